import iconv from 'iconv-lite';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../../support/cli';
import { folderWith, snapshot } from '../../support/folder';
import { evaluate } from '../../support/python';

const recordingOf = (name: string) =>
  `<Rename UUID="1">\n\t<!-- ${name} -->\n\t<NewName Value="${name}"/>\n</Rename>`;
const declaring = (encoding: string) => (text: string) =>
  iconv.encode(`<?xml version="1.0" encoding="${encoding}"?>\n${text}`, encoding);
const withBom = (encoding: string) => (text: string) => iconv.encode(text, encoding, { addBOM: true });

describe('a file gives the same function, and keeps its form when it is marked', () => {
  it.each<[string, string, (text: string) => Buffer]>([
    ['UTF-8', '支持🔩', (text) => Buffer.from(text)],
    ['UTF-8 with a BOM', '支持🔩', withBom('utf-8')],
    ['UTF-16 LE', '支持🔩', withBom('utf-16le')],
    ['UTF-16 BE', '支持🔩', withBom('utf-16be')],
    ['UTF-16 LE without a BOM', '支持🔩', declaring('UTF-16LE')],
    ['UTF-16 BE without a BOM', '支持🔩', declaring('UTF-16BE')],
    [
      'UTF-8 that still declares UTF-16',
      'ä',
      (text) => Buffer.from(`<?xml version="1.0" encoding="utf-16"?>${text}`),
    ],
    ['Shift-JIS', 'ソ表支持', declaring('Shift_JIS')],
    ['Windows-1252', 'Gehäuse €', declaring('windows-1252')],
    ['GBK', '支架', declaring('GBK')],
    ['EUC-KR', '지지대', declaring('EUC-KR')],
    ['CRLF', 'a', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', 'a', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
    ['blank lines around the root', 'a', (text) => Buffer.from(`\n \n${text}\n\n`)],
    ['a true replacement character', '\uFFFD', (text) => Buffer.from(text)],
  ])('in %s', (_, name, save) => {
    const file = path.join('my files ü', 'Part One.SIMLAB.XML');
    const folder = folderWith({ [file]: save(recordingOf(name)) });

    expect(cli(folder, 'extract', '.').stderr).toBe('');

    const code = 'from Part_One_simlab import *\nresult = [rename_xml(), rename.__kwdefaults__]';
    expect(evaluate(path.join(folder, 'my files ü'), code)).toEqual([recordingOf(name), { new_name: name }]);
    expect(readFileSync(path.join(folder, file))).toEqual(
      save(recordingOf(name).replace(`"${name}"`, `"{{new_name=${name}}}"`)),
    );
  });
});

it('reads a file that would be saved as other bytes, and refuses to edit it', () => {
  const longEuro = Buffer.from(
    '<?xml version="1.0" encoding="GBK"?><A UUID="1" x="\xA2\xE3"><Model>m</Model></A>',
    'latin1',
  );
  const folder = folderWith({ 'a.simlab.xml': longEuro });
  const before = snapshot(folder);

  expect(cli(folder, 'render', 'a.simlab.xml').stdout).toBe('<A UUID="1" x="€"><Model>m</Model></A>\n');
  expect(cli(folder, 'extract', '.').stderr).toContain(
    ':1:52: error: This character has an unusual form in GBK',
  );
  expect(snapshot(folder)).toEqual(before);
});

it.each([
  [
    'a byte that its code page lacks',
    Buffer.from('<?xml version="1.0" encoding="windows-1252"?><A x="\x9D"/>', 'latin1'),
    'not valid windows-1252',
  ],
  [
    'an undeclared code page',
    iconv.encode(recordingOf('Gehäuse'), 'windows-1252'),
    ':2:10: error: This file is not UTF-8, and does not say',
  ],
  [
    'an unknown name',
    Buffer.from(`<?xml version="1.0" encoding="klingon"?>${recordingOf('a')}`),
    ':1:1: error: The encoding "klingon" is unknown',
  ],
  [
    'a false claim',
    iconv.encode(`<?xml version="1.0" encoding="UTF-8"?>${recordingOf('支持')}`, 'shift_jis'),
    ':2:7: error: This text is not valid utf-8',
  ],
])('refuses %s, and never writes a garbled name', (_, bytes, words) => {
  const folder = folderWith({ 'a.simlab.xml': bytes });
  const before = snapshot(folder);

  expect(cli(folder, 'extract', '.')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
  expect(snapshot(folder)).toEqual(before);
});
