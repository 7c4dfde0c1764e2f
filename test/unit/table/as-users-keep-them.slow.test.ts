import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { analyze } from '../../../server/src/macro/analyze';
import { readCell } from '../../../server/src/study/table/cells';
import { columnsOf } from '../../../server/src/study/table/columns';
import { editsToAddColumns } from '../../../server/src/study/table/edits';
import { numberCell } from '../../../server/src/study/table/workbook-numbers';
import { cli } from '../../support/cli';
import { read } from '../../support/folder';
import { command } from '../../support/generated';
import { sample, sampleBytes } from '../../support/samples';
import { standInLauncher } from '../../support/stand-in';
import { plateStudy } from '../study/support';
import { studyOf } from './support';

const JOB = sample('tables/job.simlab.xml');
const readFault = (name: string) =>
  studyOf(JOB).read(sampleBytes(`tables/${name}`), name.replace(/^\w+/, 'study'));

describe('a workbook', () => {
  it.each([
    ['merged_cells.xlsx', ['2 500', '2 800'], []],
    ['unit_in_the_format.xlsx', ['2 1.5 kN'], []],
    ['hidden_row.xlsx', ['2 500'], [expect.stringMatching(/^row 3 .*hidden or filtered out/)]],
  ])('such as %s is read as its user sees it', async (name, expected, warnings) => {
    const { runs, notes } = await readFault(name);
    expect([runs.map((run) => `${run.mesh_size} ${run.force}`), notes]).toEqual([expected, warnings]);
  });

  it.each([
    ['0.0\\ \\k\\N', { text: '1.5 kN', number: '1.5 kN' }],
    ['General" N/mm2";-General', { text: '1.5 N/mm2', number: '1.5 N/mm2' }],
    ['0.00\\ [$kN]', { text: '1.50 kN', number: '1.5 kN' }],
    ['"LC"0.0', { text: 'LC1.5', number: '1.5' }],
    ['0.0_)', { text: '1.5', number: '1.5' }],
    ['0.0,"kN"', { flaw: expect.stringContaining('in thousands') }],
    ['0.0;[Red]\\-0.0', { number: '1.5' }],
    ['0.0 "N";\\-0.0 "N";"-"', { number: '1.5 N' }],
    ['0.0" (kN)"', { number: '1.5 kN' }],
    ['[<1]0.0" N";0.0" kN"', { flaw: expect.stringContaining('different units') }],
  ])('shows 1.5 in the format %s as %j', (format, cell) => {
    expect(numberCell('1.5', format)).toMatchObject(cell);
  });
});

it.each([
  [
    'formula_never_calculated.xlsx',
    /^row 3, column force \(sheet "Sheet1", cell C3\): This formula has no result/,
  ],
  ['total_row.xlsx', /^row 4 \(sheet "Sheet1"\): This row seems to sum up/],
  ['total_row.csv', /^row 4: This row seems to sum up/],
  ['decimal_comma_splits.csv', /^row 4, column mesh_size: 2,5 is two cells here/],
])('refuses %s with its place and cause', async (name, message) => {
  expect(await readFault(name)).toMatchObject({ runs: [], mistakes: [expect.stringMatching(message)] });
});

it.each([
  ['#,mesh_size,force\na,2,500\nb,4,800\nSumme:,6,1300', 1],
  ['load_case,force\nA,500\nB,800\n,1300', 1],
  ['load_case,force\nA,500\nB,800\nSubtotal,1300\nC,100', 1],
  ["load_case,force\nA,500\nB,800\n'Total,1300", 0],
  ['load_case,force\nA,500\nB,800\nTotal load,1300', 1],
  ['load_case,force\nA,500\nB,800\nA Total,1300\nC,100', 1],
  ['load_case,force\nA,500\nB,800\nC,100\nD,200\nSubtotal,300\nE,50', 1],
  ['load_case,force\nA,500\nB,800\nAverage,650\nC,800', 1],
  ['load_case,force\nA,500\nB,800\n,1300\nChecked,', 1],
  ['load_case,force\nA,500\nB,800\nTotal load,900', 0],
  ['load_case,force\nmax,500\nmin,500\nmean,500\nmax,800', 0],
  ['mesh_size,force\n2,500\n2,5 mm', 1],
  ['mesh_size,force\n2,500\n2,5 kN', 0],
  ['mesh_size,# why\n4,coarse\n2,5', 1],
  ['mesh_size,# wall\n4,3\n2,5', 0],
  ['mesh_size,force\n8,250\n4,250\n2,250\n,500\n,1000', 0],
  ['# note,mesh_size\ncoarse,1\nfine,2\n,3\n,4', 0],
  ['force,# why\n500,a\n500,b\n1000,twice the mean load', 0],
  ['load_case,force\nMaximum,500\nMinimum,500\nAverage,500', 0],
  ['load_case,force\nA,500\nB,800\nC,801\nAverage,700.3', 1],
  ['load_case,force\nTotal,500\nB,800', 0],
  ['mesh_size,force\n1,100\n2,200\n3,300', 0],
  ['mesh_size,force\n2,500\n1,5\n2,25', 2],
  ['mesh_size,force\n2,5', 1],
  ['mesh_size,force\n2,100\n4,200\n,300', 0],
  ['mesh_size,force\n4,800\n3\n2,75', 1],
  ['mesh_size,force\n4,100\n3\n2,75', 0],
  ['force,# note\n800,first\n1,500', 1],
  ['force,# wall\n800,450\n1000,3\n1,500', 0],
  ['force,mesh_size\n800,4\n500,3\n1,200', 1],
  ['force,mesh_size\n800,40\n1,200', 0],
  ['load_case,force\nA,500\nB,800\nΣ,1300', 1],
  ['load_case,mesh_size\nAll,1\nAll,2\nAll,3', 0],
  ['force,# note\n800,first\n1,000\n1,500', 2],
  ['force,# case\n2,101\n50,102\n80,103', 0],
  ['force,mesh_size\n0,100\n450,100\n900,200', 0],
  ['mesh_size,load_case\n2,A\n2,5', 1],
  ['mesh_size,force\n2,500\n2, 5\n2.0,6', 0],
  ['mesh_size,force\n2,10\n2,20\n2,100\n3,0', 0],
])('finds in %j %i totals or split numbers', async (table, count) => {
  expect((await studyOf(JOB).read(table)).mistakes).toHaveLength(count);
});

it('plays no fence of a table that was copied from Markdown', async () => {
  expect((await studyOf(JOB).read('```csv\nload_case\nA\n```\n')).runs).toEqual([{ load_case: 'A' }]);
});

it.each([
  ['45 deg', '30 °', '30'],
  ['20 C', '30 °C', '30'],
  ['20 C', '30 °F', '30 °F'],
  ['45 deg', '1 rad', '1 rad'],
])('keeps the spelling of the recorded %s where a format shows %s', (recorded, shown, argument) => {
  const [column] = columnsOf(analyze(command(`<A v="{{a=${recorded}}}"/>`)).macros[0]);
  expect(readCell({ start: 0, end: 0, text: shown, number: shown }, column, '.')).toBe(argument);
});

it('offers both meanings of a split number', async () => {
  const study = studyOf(JOB);
  const table = sample('tables/decimal_comma_splits.csv');
  const [{ fixes }] = (await study.read(table)).file.problems;
  const last = async ({ edits }: (typeof fixes)[number]) =>
    (await study.read(applyEdits(table, edits))).runs.at(-1);
  expect([await last(fixes[0]), await last(fixes[1])]).toEqual([
    { mesh_size: '2.5' },
    { mesh_size: '2', force: '5' },
  ]);
});

it.each([
  ['mesh_size\n4\n2.5\n', 'mesh_size,force\n4,as recorded (100 N)\n2.5,as recorded (100 N)\n'],
  ['mesh_size\n4\n2,5\n', 'mesh_size;force\n4;as recorded (100 N)\n2,5;as recorded (100 N)\n'],
])('adds a column to %j with a comma, unless it has decimal commas', (table, added) => {
  expect(applyEdits(table, editsToAddColumns(analyze(JOB).macros[0], table, ['force']))).toBe(added);
});

it("takes a unit without its space, and NumPy's integers", async () => {
  const study = studyOf(command('<A size="{{size=4 mm}}" layers="{{layers:integer=2}}"/>'));
  expect((await study.read('size;layers\n2,2mm;3.000e+00\n1,5cm;1e1')).runs).toEqual([
    { size: '2.2 mm', layers: '3' },
    { size: '1.5 cm', layers: '10' },
  ]);
  expect((await study.read('size;layers\n2O;2.5e+00')).mistakes).toHaveLength(2);
});

it('asks which value is meant where a reminder is not what the macro has', async () => {
  const { mistakes, file } = await studyOf(JOB).read('mesh_size\nas recorded (2.2 mm)');
  expect(mistakes).toEqual([expect.stringContaining('This cell shows "2.2 mm"')]);
  expect(file.problems[0].fixes.map(({ title }) => title)).toEqual([
    'Write 2.2 mm',
    'Write as recorded (4 mm)',
  ]);
});

describe('a study', () => {
  it('underlines a repeated row, and plays and counts it once', () => {
    const study = plateStudy('size\n3\n3.0\n3 mm\n2');
    const { stdout, stderr } = study.run();
    expect([stdout, study.played()]).toEqual([expect.stringContaining('\n2 passed.'), ['3mm', '2mm']]);
    expect(stderr).toContain('plate.csv:3:1: warning: row 3: This repeats row 2');
  });

  it("writes its results in the table's own form", () => {
    const study = plateStudy('size;# why\n2,5;a, b');
    study.run();
    expect(read(study.folder, 'plate_results.csv')).toMatch(
      /^\uFEFFrow;size \(mm\);.*\r\n2;2,5;a, b;passed;237,746174;/,
    );
  });

  it('keeps the decimal comma of a remark beside words, and of a number beside another unit', () => {
    const study = plateStudy('size;# wall\n2,5;1,5\n0,3 cm;open\n5;1. try');
    study.run();
    expect(read(study.folder, 'plate_results.csv')).toMatch(
      /\n2;2,5 mm;1,5;passed.*\r\n3;0,3 cm;open;.*\r\n4;5 mm;1\. try;/,
    );
  });

  it('needs --table where a CSV file and a workbook differ, and keeps their results apart', async () => {
    const { folder, read: write } = studyOf(JOB, { 'study.xlsx': sampleBytes('tables/merged_cells.xlsx') });
    const run = (...args: string[]) =>
      cli(folder, 'run', 'study.simlab.xml', '--launcher', standInLauncher(folder), ...args);
    await write('load_case,mesh_size,force\nA,2.0,500');
    expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining('Name one with --table') });
    expect(run('--table', 'study.xlsx').stdout).toContain(
      '2 passed. The results are in study_xlsx_results.csv.',
    );
    await write('load_case,mesh_size,force\nA,2,500\nB,2,800');
    expect(run().stdout).toContain('2 passed. The results are in study_results.csv.');
  });
});
