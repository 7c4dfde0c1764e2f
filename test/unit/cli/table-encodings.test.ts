import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { decode } from '../../../server/src/disk/encoding';
import { readLog } from '../../../server/src/study/log/read';
import { cli } from '../../support/cli';
import { folderWith, snapshot } from '../../support/folder';

const MACRO = '<Rename UUID="1"><NewName Value="{{name=Lid}}"/></Rename>';
const tableOf = (name: string) => `name\r\n${name}\r\n`;
const studyWith = (table: Buffer) => folderWith({ 'a.simlab.xml': MACRO, 'a.csv': table });
const prepare = (folder: string, ...args: string[]) =>
  cli(folder, 'run', 'a.simlab.xml', '--prepare', '--json', ...args);
const argumentsIn = ({ stdout }: { stdout: string }) =>
  JSON.parse(stdout).map((run: { arguments: unknown }) => run.arguments);

describe('a table that Excel saved in a code page', () => {
  it.each([
    ['windows-1252', 'Gehäuse €'],
    ['Shift_JIS', 'ソ表支持'],
  ])('is read with --encoding %s', (encoding, name) => {
    const folder = studyWith(iconv.encode(tableOf(name), encoding));

    expect(argumentsIn(prepare(folder, '--encoding', encoding))).toEqual([{ name }]);
    expect(argumentsIn(cli(folder, 'results', 'a.simlab.xml', '--json', '--encoding', encoding))).toEqual([
      { name },
    ]);
  });

  it('is named as the cause where generate --check cannot read it', () => {
    const folder = studyWith(iconv.encode(tableOf('Tür'), 'cp1252'));
    cli(folder, 'generate', 'a.simlab.xml', '--target', 'python-batch', '--encoding', 'cp1252');

    expect(cli(folder, 'generate', '.', '--check').stderr).toMatch(/a\.csv:2:2: error: .*--encoding/);
    expect(cli(folder, 'generate', '.', '--check', '--encoding', 'cp1252').status).toBe(0);
  });

  it('is read by its byte-order mark once it is UTF-8, whatever --encoding says', () => {
    const folder = studyWith(Buffer.from(`\uFEFF${tableOf('Tür')}`));

    expect(argumentsIn(prepare(folder, '--encoding', 'cp1252'))).toEqual([{ name: 'Tür' }]);
  });

  it.each([
    [[], iconv.encode(tableOf('Tür'), 'cp1252'), /a\.csv:2:2: error: .*not UTF-8.*Excel.*--encoding/],
    [[], Buffer.from('\xEF\xBB\xBFname\nT\xFCr', 'latin1'), /a\.csv:2:2: error: .*Type it again/],
    [
      ['--encoding', 'shift_jis'],
      iconv.encode(tableOf('Café'), 'cp1252'),
      /:2:4: error: .*not valid shift_jis/,
    ],
    [['--encoding', 'cp1252'], Buffer.from(tableOf('Tür')), /valid UTF-8.*Leave out --encoding/],
    [['--encoding', 'ansi'], Buffer.from(tableOf('Lid')), /Give an encoding such as/],
  ])('is refused with the cause and the cure: %j, case %#', (args, table, message) => {
    const folder = studyWith(table);
    const before = snapshot(folder);

    const { status, stderr } = prepare(folder, ...args);

    expect(stderr).toMatch(message);
    expect(status).not.toBe(0);
    expect(snapshot(folder)).toEqual(before);
  });
});

describe("a stray byte in SimLab's log", () => {
  const statusesIn = (log: string) =>
    readLog(decode(Buffer.from(log, 'latin1')).text).entries.flatMap(({ statuses }) => statuses);

  it('loses no status, wherever it stands', () => {
    const log = `${'Import'.padEnd(50, '-')} Passed\n${'Mesh'.padEnd(50, '-')} Failed\n No body.\n${'L'.repeat(52)} Passed\n`;
    for (const byte of ['\xE4', '\x83', '\xF0'])
      for (let at = 0; at <= log.length; at++)
        expect(statusesIn(log.slice(0, at) + byte + log.slice(at))).toEqual(['passed', 'failed', 'passed']);
  });

  it('loses no status where it is the whole name', () => {
    expect(statusesIn(`${'\xBB\xB2'.padEnd(50, '-')} Failed\n`)).toEqual(['failed']);
  });
});
