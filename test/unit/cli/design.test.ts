import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../../support/cli';
import { folderWith, read, snapshot } from '../../support/folder';
import { MACRO } from '../design/support';

function study(files: Record<string, string | Uint8Array> = {}) {
  const folder = folderWith({ 'study.simlab.xml': MACRO, ...files });
  const design = (...args: string[]) => cli(folder, 'design', 'study.simlab.xml', ...args);
  return { folder, design, bytes: () => readFileSync(path.join(folder, 'study.csv')) };
}

describe('design', () => {
  it('prints the table, and writes it only when told to', () => {
    const { folder, design } = study();
    const before = snapshot(folder);

    expect(design('--vary', 'size=2,3')).toEqual({
      status: 0,
      stdout: 'size\r\n2\r\n3\r\n',
      stderr: '2 new runs. That makes 2 runs in all. To write the table, add --write.\n',
    });
    expect(snapshot(folder)).toEqual(before);
    expect(design('--vary', 'size=2,3', '--write').stdout).toBe('wrote study.csv\n');
    expect(read(folder, 'study.csv')).toBe('\uFEFFsize\r\n2\r\n3\r\n');
    expect(design('--vary', 'size=2,3', '--write')).toMatchObject({ status: 0, stdout: '' });
  });

  it.each([
    ['utf8', '', []],
    ['utf8', '\uFEFF', []],
    ['utf16le', '\uFEFF', []],
    ['latin1', '', ['--encoding', 'windows-1252']],
  ] as const)('keeps a table in %s as it is encoded', (encoding, mark, flags) => {
    const { design, bytes } = study({ 'study.csv': Buffer.from(`${mark}label\nTür\n`, encoding) });

    expect(design('--vary', 'label=Öse', '--write', ...flags).status).toBe(0);
    expect(bytes()).toEqual(Buffer.from(`${mark}label\nTür\nÖse\n`, encoding));
  });

  it.each([
    [['--vary', 'label=支', '--encoding', 'windows-1252'], 1, 'cannot be written in windows-1252'],
    [['--vary', 'label=a'], 1, 'study.csv:2:2: error: This character is not UTF-8'],
    [['--vary', 'size'], 1, 'Try --vary size=5.66,4,2.83,2'],
    [['--table', 'b.csv', '--vary', 'size=1', '--vary', 'Size=2'], 1, 'size is varied twice'],
    [['--table', 'b.csv', '--vary', 'size=1..2', '--sample', '10001'], 1, 'The limit is 10000'],
    [['--vary', 'size=1..2', '--sample', '0'], 2, 'a whole number from 1'],
    [['--vary', 'size=1,2', '--seed', '3'], 2, '--seed is for --sample'],
    [[], 2, '--vary'],
  ])('refuses %j, and changes nothing', (args, status, message) => {
    const { folder, design } = study({ 'study.csv': Buffer.from('label\nTür\n', 'latin1') });
    const before = snapshot(folder);

    expect(design(...args, '--write')).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(snapshot(folder)).toEqual(before);
  });

  it('offers a second table for a workbook, and writes no CSV file that would be read in its place', () => {
    const { folder, design } = study({ 'study.xlsx': 'PK' });

    for (const table of [[], ['--table', 'study.csv']])
      expect(design('--vary', 'size=2', '--write', ...table)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('--table study_more.csv'),
      });
    expect(design('--vary', 'size=2', '--write', '--table', 'study_more.csv').status).toBe(0);
    expect(Object.keys(snapshot(folder)).sort()).toEqual([
      'study.simlab.xml',
      'study.xlsx',
      'study_more.csv',
    ]);
  });
});
