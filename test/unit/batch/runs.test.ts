/** What the batch script does with a table. What a table means is tested in ../table. */
import { spawnSync } from 'node:child_process';
import { rmSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { PYTHON } from '../../../tooling/support/programs';
import { command } from '../../support/generated';
import { batchOf, PARTS, STUDY } from './support';

it('sends each run in turn, and prints its progress', () => {
  const batch = batchOf(STUDY);
  const { calls, sent, lines } = batch.play('size,suffix\n2,_fine\n4 mm,');
  expect(sent).toBe(batch.xmlOf({ size: 2, suffix: '_fine' }, {}));
  expect(calls.filter(([name]) => name === 'newDocument')).toHaveLength(2);
  expect(lines).toEqual([
    'Run 1 of 2, row 2: size = 2; suffix = _fine',
    'Run 2 of 2, row 3: as recorded',
    expect.stringMatching(/^Sent 2 runs/),
  ]);
});

it('is a dry run outside SimLab, even on a console that has only ASCII', () => {
  expect(batchOf(STUDY).dryRun('size,suffix\n2,_ü', { PYTHONIOENCODING: 'ascii' })).toMatchObject({
    status: 0,
    lines: [
      'Run 1 of 1, row 2: size = 2; suffix = _\\xfc',
      '  would export ./out/hinge_\\xfc.slb',
      'This was a dry run outside SimLab: 1 run checked, and nothing was sent.',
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
  expect(stderr).toContain('study.csv has 6 mistakes, so nothing was sent.');
  expect(batch.dryRun()).toMatchObject({ status: 1, stderr: '', mistakes });
});

it('says that the table is missing', () => {
  const batch = batchOf(STUDY);
  rmSync(batch.pathOf('study.csv'));
  expect(batch.dryRun().mistakes).toEqual([expect.stringMatching(/^The table is missing/)]);
});

it('checks the last of 10,000 rows before it sends the first', () => {
  const rows = Array.from({ length: 9999 }, (_, index) => `${index},_${index}\n`);
  const { mistakes, calls } = batchOf(STUDY).play(`size,suffix\n${rows.join('')}x,_last`);
  expect(mistakes).toEqual([expect.stringMatching(/^row 10001, column size/)]);
  expect(calls).toEqual([]);
});

it("writes each run and step to SimLab's log, before it is taken", () => {
  const { recorded } = batchOf(STUDY).play('size,suffix,# why\n2,_ü');
  expect(recorded.map(([name, text]) => (name === 'printToLogFile' ? text : name))).toEqual([
    '[simlab-macros] note: The column "# why" is left out, because it starts with #.',
    '[simlab-macros] run 1 of 1, row 2: size = 2; suffix = _\\xfc',
    '[simlab-macros] step 1 of 4: newDocument',
    'newDocument',
    '[simlab-macros] step 2 of 4: ImportStep',
    'execute',
    '[simlab-macros] step 3 of 4: Mesh',
    'execute',
    '[simlab-macros] step 4 of 4: ExportSlb',
    'execute',
    '[simlab-macros] end',
  ]);
});

it("writes its mistakes to SimLab's log", () => {
  expect(batchOf(STUDY).play('size\nbig').recorded).toEqual([
    ['printToLogFile', expect.stringMatching(/^\[simlab-macros\] mistake: study\.csv: row 2, column size: /)],
  ]);
});

it('says which runs are left after an exception', () => {
  const failing = `hwx.simlab.execute = lambda xml: 1 / ('"2 mm"' not in xml)`;
  const { lines, recorded, stderr } = batchOf(STUDY).play('size,suffix\n1,a\n2,b\n3,c\n5,d', failing);
  const message =
    'ZeroDivisionError: division by zero. The run of row 3 is unfinished. Left to run: row 4 and row 5.';
  expect(lines.at(-1)).toBe(`Stopped by ${message}`);
  expect(recorded.at(-1)).toEqual(['printToLogFile', `[simlab-macros] stopped: ${message}`]);
  expect(stderr).toContain('ZeroDivisionError');
});

it.each(['sys.stdout.close()', 'sys.stdout = None', 'os.close(1)'])('goes on after %s', (closing) => {
  const batch = batchOf(STUDY);
  const { sent } = batch.play('suffix\na\nb', `import os, sys; ${closing}`);
  expect(sent).toBe(batch.xmlOf({ suffix: 'a' }, { suffix: 'b' }));
});

it('ends a dry run with 0 although nobody reads what it prints', () => {
  const program =
    'import os, runpy, sys; r, w = os.pipe(); os.close(r); os.dup2(w, 1); runpy.run_path(sys.argv[1])';
  const script = batchOf(STUDY).pathOf('study_batch.py');
  expect(spawnSync(PYTHON, ['-B', '-c', program, script], { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: '',
  });
});

it('says which files it will replace', () => {
  const { lines } = batchOf(STUDY, { 'out/hinge_a.slb': '' }).dryRun('suffix\n_a\n_b');
  expect(lines[0]).toBe('Note: The runs will replace 1 existing file: ./out/hinge_a.slb.');
});

it('says when several runs share one document', () => {
  const batch = batchOf(command('<Size Value="{{size=4}}"/>'));
  expect(batch.dryRun('size\n1\n2').lines[0]).toMatch(/^Note: The runs share one document/);
  expect(batch.dryRun('size\n1').lines[0]).toMatch(/^Run 1/);
});

it('says when a newer workbook lies beside the table', () => {
  const batch = batchOf(STUDY);
  writeFileSync(batch.pathOf('Study.xlsx'), '');
  utimesSync(batch.pathOf('study.csv'), 1000, 1000);
  expect(batch.dryRun().lines[0]).toMatch(/^Note: Study\.xlsx is newer than study\.csv/);
  utimesSync(batch.pathOf('Study.xlsx'), 999, 999);
  expect(batch.dryRun().lines[0]).toMatch(/^Run 1/);
});
