import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { FollowDefaults } from '../../../server/src/protocol/tables';
import { analyze } from '../../../server/src/macro/analyze';
import { starterTable } from '../../../server/src/study/table/starter';
import { cli } from '../../support/cli';
import { folderWith, read } from '../../support/folder';
import { startServer } from '../../support/lsp';

const sized = (size: string) => `<A UUID="1" Size="{{size=${size}}}" Layers="{{layers=2}}"/>`;
const table = (...cells: string[]) => `size\n${cells.join('\n')}\n`;

function generateAfterEdit(
  before: string,
  after: string,
  files: Record<string, string | Buffer>,
  target = 'python',
) {
  const folder = folderWith({ 'job.simlab.xml': before, ...files });
  cli(folder, 'generate', 'job.simlab.xml', '--target', target);
  writeFileSync(path.join(folder, 'job.simlab.xml'), after);
  return { folder, ...cli(folder, 'generate', 'job.simlab.xml') };
}

describe('generate, after a default was edited', () => {
  const long = `D:\\${'Tür\\'.repeat(30)}`;
  const DEFAULTS = [
    ['size=4.0 mm', 'size=4.5 mm'],
    ['small=4.98100E-02', 'small=1'],
    ['in:integer=1', 'in:integer=-2'],
    ['off=OFF', 'off=ON'],
    ['on=true', 'on=false'],
    ['vector=1 mm,2 mm,3 mm', 'vector=1 mm,0 mm,3 mm'],
    ['kind:a) -> b|c=c', 'kind:a) -> b|c=a) -> b'],
    ['cad_file:path=./cad/a.stp', 'cad_file:path=./cad/b.stp'],
    [`far:path=${long}a.stp`, `far:path=${long}b.stp`],
    ['note=size = 9, &quot;b&quot;', 'note=c'],
    ["quotes=it's &quot;b&quot;", 'quotes=c'],
    ['body:names=&quot;Body 1&quot;,', 'body:names=&quot;Pin&quot;,'],
    ['bodies=&quot;a)&quot;,&quot;b\\c&quot;,', 'bodies=&quot;a&quot;,'],
    ['face:ids=7,', 'face:ids=7,8,'],
    [`faces:ids=${'1007,'.repeat(40)}`, 'faces:ids=7,'],
    ['expression:number=$a', 'expression:number=$b'],
  ];
  const [before, after] = [0, 1].map(
    (side) =>
      `<A UUID="1" R="{{required:number}}" ${DEFAULTS.map((pair, n) => `V${n}="{{${pair[side]}}}"`).join(' ')}/>`,
  );
  const starterOf = (text: string) => starterTable(analyze(text).macros[0]);

  it.each(['python', 'typescript'])('renews the reminders of each type, from the %s wrapper', (target) => {
    const { folder, stdout, stderr } = generateAfterEdit(
      before,
      after,
      { 'job.csv': starterOf(before) },
      target,
    );

    expect(stderr).toBe('');
    expect(read(folder, 'job.csv')).toBe(starterOf(after));
    expect(stdout).toContain('In job.csv, "as recorded" shows the new value of size, small, in');
  });

  it('leaves what the user typed, also between the brackets', () => {
    const rest = ['as recorded (2.2 mm)', '4 mm', '3', 'as recorded'];
    const { folder } = generateAfterEdit(sized('4 mm'), sized('5 mm'), {
      'job.csv': table('as recorded (4 mm)', '# as recorded (4 mm)', ...rest),
      'job_fine.csv': table('as recorded (4mm)'),
    });

    expect(read(folder, 'job.csv')).toBe(table('as recorded (5 mm)', '# as recorded (5 mm)', ...rest));
    expect(read(folder, 'job_fine.csv')).toBe(table('as recorded (5 mm)'));
    expect(cli(folder, 'results', 'job.simlab.xml').stderr).toContain('This cell shows "2.2 mm"');

    // The old default is now a value like any other.
    writeFileSync(path.join(folder, 'job.csv'), table('as recorded (4 mm)'));
    cli(folder, 'generate', 'job.simlab.xml');
    expect(read(folder, 'job.csv')).toBe(table('as recorded (4 mm)'));
  });

  it('makes the batch script from the renewed table', () => {
    const { folder, status } = generateAfterEdit(sized('4 mm'), sized('5 mm'), {}, 'python-batch');

    expect(status).toBe(0);
    expect(read(folder, 'job.csv')).toContain('as recorded (5 mm)');
    expect(cli(folder, 'generate', '--check', 'job.simlab.xml').status).toBe(0);
  });

  it('plays nothing while the numbers beside a reminder would get another unit', () => {
    const typed = table('as recorded (4 mm)', '2');
    const { folder, stderr } = generateAfterEdit(sized('4 mm'), sized('0.004 m'), { 'job.csv': typed });

    expect(stderr).toContain('warning: The numbers for size in job.csv will be sent in the new unit.');
    expect(read(folder, 'job.csv')).toBe(typed);
    expect(cli(folder, 'run', 'job.simlab.xml', '--prepare').status).toBe(1);
  });

  it('writes the wrapper, and says so, when the table cannot be edited', () => {
    const bytes = Buffer.from('size,# note\nas recorded (4 mm),Tür\n', 'latin1');
    const { folder, stdout, stderr } = generateAfterEdit(sized('4 mm'), sized('5 mm'), { 'job.csv': bytes });

    expect(stderr).toContain('job.csv cannot be edited, so "as recorded" still shows the old value of size');
    expect(stdout).toContain('wrote job_simlab.py');
    expect(readFileSync(path.join(folder, 'job.csv'))).toEqual(bytes);
  });
});

describe('saving a macro that has no wrapper', () => {
  async function editing(cells: string) {
    const folder = folderWith({ 'job.simlab.xml': sized('4 mm'), 'job.csv': cells });
    const server = await startServer(folder);
    await server.open('job.simlab.xml', sized('4 mm'));
    const save = (text: string, unsavedTable?: string) =>
      server.request(FollowDefaults.method, {
        uri: server.uriOf('job.simlab.xml'),
        text,
        unsavedTables: unsavedTable ? [{ uri: server.uriOf('job.csv'), text: unsavedTable }] : [],
        renewsWrappers: true,
      });
    return { folder, save };
  }

  it('follows a default through the states that auto-save catches', async () => {
    const { folder, save } = await editing(table('as recorded (4 mm)', '2'));
    for (const text of [sized('4 mm').replace('}}', '}'), sized(''), sized('5'), sized('5 m')]) {
      await save(text);
      expect(read(folder, 'job.csv')).toBe(table('as recorded (4 mm)', '2'));
    }
    for (const size of ['5 mm', '5.5 mm', '4 mm']) {
      await save(sized(size));
      expect(read(folder, 'job.csv')).toBe(table(`as recorded (${size})`, '2'));
    }
  });

  it('leaves a table with unsaved changes to the editor', async () => {
    const { folder, save } = await editing(table('as recorded (4 mm)'));

    expect(await save(sized('5 mm'), table('3', 'as recorded (4 mm)'))).toMatchObject({
      value: { tableEdits: [{ edits: [{ start: 7, end: 25, text: 'as recorded (5 mm)' }] }] },
    });
    expect(read(folder, 'job.csv')).toBe(table('as recorded (4 mm)'));
  });
});

it.each([
  ['extract', 'job.simlab.xml'],
  ['import', 'more.simlab.xml', '--into', 'job.simlab.xml'],
  ['update', 'job.simlab.xml', 'again.simlab.xml', '--write'],
  ['run', 'job.simlab.xml', '--prepare'],
])('%s also follows a default that was edited, and warns of its new unit', (...args) => {
  const folder = folderWith({
    'job.simlab.xml': sized('4 mm'),
    'job.csv': 'size,layers\n2,as recorded (2)\n',
    'more.simlab.xml': '<B UUID="2"/>',
    'again.simlab.xml': '<A UUID="1" Size="0.005 m" Layers="3"/>',
  });
  cli(folder, 'generate', 'job.simlab.xml');
  writeFileSync(path.join(folder, 'job.simlab.xml'), sized('0.004 m').replace('layers=2', 'layers=3'));

  const { status, stderr } = cli(folder, ...args);

  expect(status).toBe(0);
  expect(stderr).toMatch(/job\.simlab\.xml:1:1: warning: .*unit/);
  expect(read(folder, 'job.csv')).toBe('size,layers\n2,as recorded (3)\n');
});
