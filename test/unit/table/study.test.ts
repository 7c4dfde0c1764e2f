/** What only a study asks of a table: the places of its exports, `--set`, and the files around it. */
import { utimesSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { macroPathOfTable } from '../../../server/src/workspace/table/find';
import { defaultTablePath, readSettings } from '../../../server/src/workspace/table/read';
import { PARTS, STUDY } from '../batch/support';
import { studyOf, summaryOf } from './support';

it('takes a table of only mesh sizes, since each run exports to its own folder', async () => {
  const { file, runs, notes } = await studyOf(STUDY).read('size\n4\n2\n1');
  expect({ runs, notes }).toEqual({ runs: [{ size: '4' }, { size: '2' }, { size: '1' }], notes: [] });
  expect(file.runs[1]).toMatchObject({
    row: 3,
    files: [{ path: './../cad/hinge.stp' }, { path: './out/hinge.slb', hasPlace: false }],
  });
});

describe('an export', () => {
  const exporting = (fields: string) =>
    studyOf(`<Macro name="m"><ImportSlb UUID="1"><FileName Value="{{model:path=D:/in/a.slb}}"/></ImportSlb>
      <Mesh UUID="2"><Size Value="{{size=4}}"/></Mesh><ExportSlb UUID="3">${fields}</ExportSlb></Macro>`);

  it.each([
    ['<FileName Value="{{out:path=D:/a.slb}}"/>', 'out\nb.slb', true],
    ['<FileName Value="{{out:path=D:/out}}/a.slb"/>', 'out\nresults', true],
    ['<FileName Value="{{out:text=D:/out}}/a.slb"/>', 'out\nE:/results', true],
    ['<Folder Value="{{out:path=D:/out}}"/><FileName Value="a.slb"/>', 'out\nresults', true],
    ['<FileName Value="{{out:path=D:/a.slb}}"/>', 'out\nD:/a.slb', false],
    ['<FileName Value="D:/out/{{out=a}}.slb"/>', 'out\nb', false],
    ['<Folder Value="D:/out"/><FileName Value="{{out:path=a.slb}}"/>', 'out\nb.slb', false],
    ['<FileName Value="{{model}}"/>', 'model\nD:/in/b.slb', false],
  ])('%s, with the table %j, has a place: %s', async (fields, table, hasPlace) => {
    expect((await exporting(fields).read(table)).file.runs[0].files[1].hasPlace).toBe(hasPlace);
  });

  it.each([
    ['out,size\nb.slb,1\nb.slb,2', /row 2 and row 3 would export to the same file/],
    ['out\nD:/in/a.slb', /would overwrite D:\/in\/a\.slb, which row 2 reads/],
    ['out\nstudy.simlab.xml', /would overwrite the macro/],
  ])('with a place is checked as in a batch: %j', async (table, message) => {
    const { mistakes, runs } = await exporting('<FileName Value="{{out:path=D:/a.slb}}"/>').read(table);
    expect({ mistakes, runs }).toEqual({ mistakes: [expect.stringMatching(message)], runs: [] });
  });
});

it('warns of what an argument gets wrong, once for a column', async () => {
  const macro = '<SurfaceMesh UUID="1"><AverageElementSize Value="{{size=4 mm}}"/></SurfaceMesh>';
  const { runs, notes } = await studyOf(macro).read('size\n2\n2 kg\n3 kg\n4 kg');
  expect(runs).toHaveLength(4);
  expect(notes).toEqual([
    expect.stringMatching(/^row 3, column size: .*kg.* The same goes for 2 more rows\.$/),
  ]);
});

it('places each problem at its cell, whatever comes before it', async () => {
  const text = 'sep=;\r\n# 😀\r\n# why;size;layers\r\n"ü\r\n""ß""";  big;"1,5"\r\n;2;x';
  const { file } = await studyOf(STUDY).read(`\uFEFF${text}`);
  const mistakes = file.problems.filter(({ severity }) => severity === 'error');
  expect(mistakes.map(({ row, start, end }) => [row, text.slice(start, end)])).toEqual([
    [3, '  big'],
    [3, '"1,5"'],
    [4, 'x'],
  ]);
});

describe('--set', () => {
  const set = async (settings: Record<string, string>) => {
    const { pathOf } = studyOf(STUDY, PARTS);
    const macro = analyze(STUDY.replace('4 mm', '0.125').replace('suffix=', 'suffix=_a')).macros[0];
    const reading = await readSettings(
      macro,
      pathOf('study.simlab.xml'),
      Object.entries(settings),
      pathOf('cad'),
    );
    return { pathOf, ...summaryOf(reading) };
  };

  it('is one run, whose values no spreadsheet has had', async () => {
    const { runs, pathOf } = await set({ size: '125', cad_file: 'b.stp', suffix: '' });
    expect(runs).toEqual([{ size: '125', cad_file: pathOf('cad/b.stp'), suffix: '' }]);
    expect((await set({ size: '1.500' })).runs).toEqual([{ size: '1.500' }]);
  });

  it.each<[Record<string, string>, RegExp]>([
    [{ sise: '2' }, /Did you mean size\?/],
    [{ size: '' }, /must be a number/],
    [{ cad_file: '*.stp' }, /needs a table/],
    [{ suffix: '?' }, /Windows forbids/],
  ])('refuses %j', async (settings, message) => {
    expect(await set(settings)).toMatchObject({ runs: [], mistakes: [expect.stringMatching(message)] });
  });
});

describe('the files', () => {
  it('warns of a newer workbook beside the CSV file', async () => {
    const study = studyOf(STUDY, { 'study.csv': 'size\n2', 'study.xlsx': '' });
    utimesSync(study.pathOf('study.csv'), 1000, 1000);
    expect((await study.read()).notes).toEqual([
      expect.stringMatching(/^study\.xlsx is newer than study\.csv/),
    ]);
    utimesSync(study.pathOf('study.xlsx'), 999, 999);
    expect((await study.read()).notes).toEqual([]);
  });

  it('takes the workbook only where there is no CSV file', async () => {
    const tableAmong = (files: Record<string, string>) =>
      defaultTablePath(studyOf(STUDY, files).pathOf('study.simlab.xml'));
    expect(await tableAmong({})).toMatch(/study\.csv$/);
    expect(await tableAmong({ 'study.xlsx': '' })).toMatch(/study\.xlsx$/);
    expect(await tableAmong({ 'study.xlsx': '', 'study.csv': '' })).toMatch(/study\.csv$/);
  });

  it('says that a table is missing, or is a folder', async () => {
    expect((await studyOf(STUDY).read()).mistakes).toEqual(['The table is missing.']);
    expect((await studyOf(STUDY, { 'study.csv/a': '' }).read()).mistakes[0]).toMatch(
      /^The table cannot be read/,
    );
  });

  it.each([
    ['Study.CSV', 'study.simlab.xml'],
    ['study fine.xlsx', 'study.simlab.xml'],
    ['study_2_fine.csv', 'study_2.simlab.xml'],
    ['study_results.csv', undefined],
    ['studying.csv', undefined],
  ])('%s is named after %s', async (table, macro) => {
    const { pathOf } = studyOf(STUDY, { 'study_2.simlab.xml': STUDY });
    expect((await macroPathOfTable(pathOf(table)))?.replaceAll('\\', '/')).toBe(macro && pathOf(macro));
  });
});
