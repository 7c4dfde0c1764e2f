import iconv from 'iconv-lite';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { asPythonReads, codingNamed } from '../../../server/src/disk/coding-line';
import { decode, encode, isEncoding } from '../../../server/src/disk/encoding';
import { decodeSource } from '../../../server/src/disk/source';
import { compareWithShown } from '../../../server/src/workspace/editor-files';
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
      ...['latin-1-unix', 'iso-8859-1-dos', 'iso-latin-1', 'iso-8859-15', '1252', 'cp720'].map((name) =>
        script(name, 'x = "\xA4"'),
      ),
      ...['mac_roman', 'us-ascii'].map((name) => script(name, 'x = "a"')),
    ];
    const code = 'result = []\nfor each in given:\n    exec(bytes(each))\n    result.append(x)';
    const inPython = evaluate(
      folderWith(),
      code,
      scripts.map((bytes) => [...bytes]),
    );

    expect(scripts.map((bytes) => decodeSource('a.py', bytes).text.split('"')[1])).toEqual(inPython);
  });

  it('gives each character as Python reads it or is refused, under each of Python’s names', () => {
    const folder = folderWith();
    const aliases =
      'from encodings.aliases import aliases\nresult = {**aliases, **{name: name for name in aliases.values()}}';
    const names = Object.entries(evaluate(folder, aliases) as Record<string, string>).filter(
      ([name, codec]) => isEncoding(codingNamed(name).encoding) && !/^(?:utf_(?:8|16|32)|mbcs)/.test(codec),
    );
    const code = `
high = range(128, 256)
singles = [bytes([byte]) for byte in range(33, 256)]
pairs = [bytes([lead, byte]) for lead in high for byte in range(64, 255)]
triples = [bytes([0x8F, 0xA2, byte]) for byte in high]
result = {}
for codec in given:
    readings = ((each.hex(), each.decode(codec, "replace")) for each in singles + pairs + triples)
    result[codec] = [(each, text) for each, text in readings if len(text) == 1 and text != "\\ufffd"]`;
    const inPython = evaluate(folder, code, [...new Set(names.map(([, codec]) => codec))]) as Record<
      string,
      string[][]
    >;

    const misread = names.flatMap(([name, codec]) =>
      inPython[codec].flatMap(([hex, character]) => {
        const file = decode(Buffer.from(hex, 'hex'), codingNamed(name).encoding);
        if (file.text === character || file.text.includes('\uFFFD')) return [];
        const isRefused = !encode(file.text, file).equals(file.bytes);
        return isRefused || asPythonReads(`# coding: ${name}\n${file.text}`).endsWith(character)
          ? []
          : `${name} ${hex}`;
      }),
    );
    expect(names.length).toBeGreaterThan(100);
    expect(misread).toEqual([]);
  });

  it.each(['mbcs', 'ANSI', 'oem'])('may name %s, which only Windows has, in an ASCII file', (name) => {
    expect(decodeSource('a.py', script(name, 'x = 1')).text).toContain('x = 1');
  });

  it.each([
    ['mbcs', '\xE4', 'Only ASCII can be read'],
    ['mac_roman', '\xDB', 'Only ASCII can be read'],
    ['shift_jis', '\x85\x40', 'not valid shift_jis'],
    ['cp932', '\xED\x40', 'would be saved as other bytes'],
  ])('that names %s gets an error at a character that is in doubt', (name, bytes, words) => {
    expect(() => decodeSource('a.py', script(name, `x = "${bytes}"`))).toThrow(
      expect.objectContaining({ line: 2, column: 6, message: expect.stringContaining(words) }),
    );
  });
});

describe.each([
  ['shift_jis', 'shiftjis', '\x81\x60\x81\x7C', '〜−'],
  ['euc-jp', 'eucjp', '\xA1\xDD\xA1\xF1', '−¢'],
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
    expect((await compareWithShown(file, shown)).isSameText).toBe(true);
    expect((await compareWithShown(file, saved.toString())).isSameText).toBe(false);
    expect(asPythonReads(shown)).toContain(inPython);
  });
});
