import iconv from 'iconv-lite';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { isShownAs, textAsPythonReads } from '../../../server/src/disk/editor-text';
import { decodeSource } from '../../../server/src/disk/source';
import { folderWith } from '../../support/folder';
import { evaluate } from '../../support/python';
import { convertAndCompare } from '../script/support';

/** `bytes` holds one character for each byte. */
const script = (coding: string, bytes: string) =>
  Buffer.from(`# -*- coding: ${coding} -*-\n${bytes}`, 'latin1');

describe('a coding line', () => {
  it('is read as Python reads it', () => {
    const scripts = [
      ...['utf-8-unix', 'UTF_8_dos', 'utf-8-sig', 'cp65001', 'U8'].map((name) =>
        script(name, 'x = "\xC3\xA4"'),
      ),
      ...[
        'latin-1-unix',
        'iso-8859-1-dos',
        'iso-latin-1',
        'iso-8859-15',
        'L9',
        '1252',
        'mac_roman',
        'cp720',
      ].map((name) => script(name, 'x = "\xA4"')),
      ...['iso2022_jp', 'euc_jis_2004', 'johab', 'us-ascii'].map((name) => script(name, 'x = "a"')),
    ];
    const code = 'result = []\nfor each in given:\n    exec(bytes(each))\n    result.append(x)';
    const inPython = evaluate(
      folderWith(),
      code,
      scripts.map((bytes) => [...bytes]),
    );

    expect(scripts.map((bytes) => decodeSource('a.py', bytes).text.split('"')[1])).toEqual(inPython);
  });

  it.each(['mbcs', 'ANSI', 'oem'])('may name %s, which only Windows has, in an ASCII file', (name) => {
    expect(decodeSource('a.py', script(name, 'x = 1')).text).toContain('x = 1');
  });

  it.each([
    ['mbcs', '\xE4', 'depends on the computer'],
    ['johab', '\x88\x61', 'cannot read this character in johab'],
    ['iso2022_jp', '\x1B$B', 'cannot read this character in iso2022_jp'],
    ['shift_jis', '\x87\x40', 'not valid shift_jis'],
    ['gb2312', '\x81\x40', 'not valid gb2312'],
  ])('that names %s gets an error at a character that is in doubt', (name, bytes, words) => {
    expect(() => decodeSource('a.py', script(name, `x = "${bytes}"`))).toThrow(
      expect.objectContaining({ line: 2, column: 6, message: expect.stringContaining(words) }),
    );
  });
});

describe.each([
  ['shift_jis', 'shiftjis', '\x81\x60\x81\x7C', '〜−'],
  ['euc-jp', 'eucjp', '\xA1\xC1\xA1\xF1', '〜¢'],
  ['gb2312', 'gb2312', '\xA1\xA4\xA1\xAA', '・―'],
  ['big5', 'cp950', '\xA1\x45\xA1\xE3', '•∼'],
])('characters that Python and the editor read differently in %s', (name, editorId, bytes, inPython) => {
  const saved = script(
    name,
    `from hwx import simlab\nsimlab.execute('<A UUID="1"><N Value="${bytes}"/></A>')\n`,
  );
  const shown = iconv.decode(saved, editorId);

  it('are sent as before after convert', () => {
    expect(convertAndCompare({ 'a.py': saved }).read('commands.simlab.xml')).toContain(inPython);
  });

  it('are no sign of a misread file, and are imported as Python reads them', async () => {
    const file = path.join(folderWith({ 'a.py': saved }), 'a.py');

    expect(shown).not.toContain(inPython);
    expect(isShownAs(decodeSource(file, saved), shown)).toBe(true);
    expect(isShownAs(decodeSource(file, saved), saved.toString())).toBe(false);
    expect(await textAsPythonReads(file, shown)).toContain(inPython);
    expect(await textAsPythonReads(file, `${shown}# unsaved`)).toMatch(new RegExp(`${inPython}[^]*unsaved`));
  });
});
