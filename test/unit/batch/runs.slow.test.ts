/** What the batch script does with a table. What a table means is tested in ../table. */
import { cpSync, existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../../support/cli';
import { folderWith, read } from '../../support/folder';
import { command } from '../../support/generated';
import { play } from '../../support/python';
import { sampleBytes } from '../../support/samples';
import { batchOf, PARTS, STUDY } from './support';

it('sends each run in turn, and prints its progress', () => {
  const batch = batchOf(STUDY);
  const { calls, sent, lines } = batch.play('size,suffix\n2,_fine\n4 mm,');
  expect(sent).toBe(batch.xmlOf({ size: 2, suffix: '_fine' }, {}));
  expect(calls.filter(([name]) => name === 'newDocument')).toHaveLength(2);
  expect(lines).toEqual([
    'Run 1 of 2, row 2: size = 2; suffix = _fine',
    'Run 2 of 2, row 3: as recorded',
    expect.stringMatching(/^All runs were sent/),
  ]);
});

it('is a dry run outside SimLab, even on a console that has only ASCII', () => {
  expect(batchOf(STUDY).dryRun('size,suffix\n2,_ü', { PYTHONIOENCODING: 'ascii' })).toMatchObject({
    status: 0,
    lines: [
      'Run 1 of 1, row 2: size = 2; suffix = _\\xfc',
      '  would export ./out/hinge_\\xfc.slb',
      'This was a dry run outside SimLab, and nothing was sent.',
    ],
  });
});

it('lists all mistakes by the row that a spreadsheet shows, and sends nothing', () => {
  const batch = batchOf(STUDY, PARTS);
  const table =
    'Title\n\ncad_file,sise,layers,suffix\n,1,1,"two\nlines"\ncad/*.stp,x,1.5\n\ncad/*.igs\ncad/b.stp';
  const { mistakes, calls, stderr } = batch.play(table);
  expect(mistakes.map((mistake) => mistake.split(':')[0])).toEqual([
    'row 3, column B',
    'row 4, column suffix',
    'row 5, column size',
    'row 5, column layers',
    'row 7, column cad_file',
    'row 8, column cad_file and suffix',
  ]);
  expect(calls).toEqual([]);
  expect(stderr).toContain('RuntimeError: Nothing was sent.');
  expect(batch.dryRun()).toMatchObject({ status: 1, mistakes });
  expect(batch.generate()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('study.csv:3:10: error: row 3'),
  });
});

it('is one plain call for each run, the same wherever the project lies', () => {
  const batch = batchOf(STUDY, { ...PARTS, 'study.csv': 'cad_file,size\ncad/*.stp,2\nD:/x/lid.stp,' });
  expect(read(batch.folder, 'study_batch.py')).toContain(`
    study(cad_file=_here("cad/a [2].stp"), size="2")  # row 2
    study(cad_file=_here("cad/b.stp"), size="2")  # row 2
    study(cad_file="D:/x/lid.stp")  # row 3
`);
  const moved = path.join(folderWith(), 'R&D [1]');
  cpSync(batch.folder, moved, { recursive: true });
  expect(cli(moved, 'generate', '.', '--check').status).toBe(0);
  expect(play(path.join(moved, 'study_batch.py'))[1][1]).toContain('R&amp;D [1]/cad/a [2].stp');
});

it('takes a workbook', () => {
  const macro = command(`<A a="{{part_name=Leaf}}" b="{{mesh_size=4 mm}}" c="{{smooth=OFF}}" d="{{note=}}"/>
    <Face>{{faces=3,}}</Face><E v="{{axis=0,0,1}}"/>`);
  const batch = batchOf(macro, { 'study.xlsx': sampleBytes('tables/sizes.xlsx') });
  expect(batch.play().sent).toContain('a="Lid" b="0.3 mm"');
  expect(existsSync(batch.pathOf('study.csv'))).toBe(false);
});

describe('after the script was made', () => {
  const made = () => batchOf(STUDY, { ...PARTS, 'study.csv': 'cad_file,size\ncad/*.stp,2\n' });

  it.each([
    ['study.csv', 'cad_file,size\ncad/*.stp,3\n', 'study.csv has changed'],
    ['cad/D.STP', '', 'cad/*.stp now matches other files'],
  ])('another %s keeps it from sending, until it is renewed', (name, content, words) => {
    const batch = made();
    batch.write(name, content);
    expect(batch.play()).toMatchObject({
      calls: [],
      stderr: expect.stringMatching(/RuntimeError: .*simlab-macros generate/),
    });
    expect(batch.dryRun()).toMatchObject({ status: 1, lines: [expect.stringContaining(words)] });
    expect(batch.generate('--check').status).toBe(1);
    batch.generate();
    expect(batch.play().sent).toContain('ImportStep');
  });

  it('a workbook with other rows keeps it from sending, until one table is left', () => {
    const batch = made();
    batch.write('study.xlsx', 'a workbook');
    expect(batch.dryRun()).toMatchObject({
      status: 1,
      lines: [expect.stringContaining('study.xlsx has changed')],
    });
    expect(batch.generate().stderr).toContain('it is not clear which is the table');
    expect(batch.play().calls).toEqual([]);
  });

  it('a wrapper of another macro keeps it from sending', () => {
    const batch = made();
    batch.write('study.simlab.xml', STUDY.replace('{{cad_file.stem}}', 'same'));
    cli(batch.folder, 'generate', '.', '--target', 'python');
    expect(batch.play()).toMatchObject({
      calls: [],
      lines: [expect.stringContaining('study_simlab.py has changed')],
    });
  });

  it('other line ends, a lock file or a table that is gone change nothing', () => {
    const batch = made();
    const { sent } = batch.play();
    batch.write('study.csv', 'cad_file,size\r\ncad/*.stp,2\r\n');
    batch.write('cad/~$a.stp', '');
    expect(batch.play().sent).toBe(sent);
    rmSync(batch.pathOf('study.csv'));
    expect([batch.play().sent, sent.match(/<ImportStep/g)?.length]).toEqual([sent, 2]);
  });
});

it('says in which row an exception has stopped it', () => {
  const failing = `hwx.simlab.execute = lambda xml: 1 / ('"2 mm"' not in xml)`;
  const { lines, stderr } = batchOf(STUDY).play('size,suffix\n1,a\n2,b\n3,c', failing);
  expect(lines.at(-1)).toMatch(/^Stopped in the run of row 3/);
  expect(stderr).toContain('ZeroDivisionError');
});

it.each(['sys.stdout.close()', 'sys.stdout = None', 'os.close(1)'])('goes on after %s', (closing) => {
  const batch = batchOf(STUDY);
  const { sent } = batch.play('suffix\na\nb', `import os, sys; ${closing}`);
  expect(sent).toBe(batch.xmlOf({ suffix: 'a' }, { suffix: 'b' }));
});

it('says which files it would replace', () => {
  const { lines } = batchOf(STUDY, { 'out/hinge_a.slb': '' }).dryRun('suffix\n_a\n_b');
  expect([lines[1], lines[3]]).toEqual([
    '  would export ./out/hinge_a.slb, in place of the file there',
    '  would export ./out/hinge_b.slb',
  ]);
});

it.each([
  [STUDY.replace('<Call function="newDocument"/>', ''), 2],
  [STUDY.replace('<Call function="newDocument"/>', '<Rename UUID="9"><Model>open.gda</Model></Rename>'), 0],
  [STUDY, 2],
  [command('<Size Value="{{size=4}}"/><A b="{{suffix=}}"/>'), 0],
])('starts one new document for each run that imports a model', (macro, count) => {
  const { calls } = batchOf(macro).play('size,suffix\n1,a\n2,b');
  expect(calls.filter(([name]) => name === 'newDocument')).toHaveLength(count);
  expect(calls[0][0]).toBe(count > 0 ? 'newDocument' : 'execute');
});
