import { describe, expect, it } from 'vitest';
import { formatResult, shownColumnsOf, sorted } from '../../../client/webview/results/columns';
import { mostVaried, seriesOf } from '../../../client/webview/results/series';
import { headingOf } from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';

/** Runs from row 2 on, each as its arguments, its stress, and whatever else sets it apart. */
function study(...given: [Record<string, string>, number?, Partial<RunRecord>?][]) {
  const runs = given.map(([sent, Stress, others], index): RunRecord => ({
    row: index + 2,
    status: Stress === undefined ? 'waiting' : 'passed',
    failures: [],
    warnings: [],
    folder: `/runs/${index}`,
    arguments: sent,
    results: Stress === undefined ? {} : { Stress },
    units: {},
    remarks: {},
    inputs: {},
    ...others,
  }));
  const columns = shownColumnsOf(runs);
  const column = (label: string) => columns.find((each) => headingOf(each) === label)!;
  return {
    runs,
    columns,
    texts: (label: string) => runs.map(column(label).textOf),
    rowsBy: (label: string, isDescending = false) =>
      sorted(runs, column(label), isDescending).map(({ row }) => row),
    plot: (x: string) =>
      seriesOf(runs, columns, column(x), column('Stress')).map(
        ({ kind, label, runs }) => `${kind} "${label}": ${runs.map(({ row }) => row).join()}`,
      ),
  };
}
const FAILED = { status: 'failed' } as const;

describe('the columns of the results page', () => {
  it('sort quantities as numbers, under their unit', () => {
    const { texts, rowsBy } = study([{ size: '10 mm' }], [{ size: '2.5e-1 mm' }], [{ size: '-3 mm' }]);
    expect(texts('size (mm)')).toEqual(['10', '2.5e-1', '-3']);
    expect(rowsBy('size (mm)')).toEqual([4, 3, 2]);
  });

  it.each([
    ['2 mm', '1 cm'],
    ['2 mm', '1'],
    ['31,', '7,9,'],
    ['2 mm', '$size'],
  ])('keep %s and %s as text', (first, second) => {
    const { texts, plot } = study([{ size: first }, 1], [{ size: second }, 2]);
    expect(texts('size')).toEqual([first, second]);
    expect(plot('size')).toEqual([expect.stringMatching(/^points/)]);
  });

  it('never mix the units of a result', () => {
    const mass = (Mass: number, unit: string) => ({ results: { Mass }, units: { Mass: unit } });
    const { texts } = study([{}, 1, mass(0.157, 'kg')], [{}, 1, mass(157, 'g')]);
    expect([texts('Mass (kg)'), texts('Mass (g)')]).toEqual([
      ['0.157000', ''],
      ['', '157.000'],
    ]);
  });

  it('leave out only the folder that all paths share', () => {
    const texts = (...paths: string[]) =>
      study(...paths.map((cad): [{ cad: string }] => [{ cad }])).texts('cad');
    expect(texts('D:/cad/a/x.stp', 'D:/cad/ab/x.stp')).toEqual(['a/x.stp', 'ab/x.stp']);
    expect(texts('./../cad/x.stp', '/cad/x.stp')).toEqual(['./../cad/x.stp', '/cad/x.stp']);
    expect(texts('Steel/S235', 'Steel/S355')).toEqual(['Steel/S235', 'Steel/S355']);
  });

  it("never sort a failed run's number to the top", () => {
    const { rowsBy } = study([{}], [{}, 0, FAILED], [{}, 20], [{}, 999, FAILED], [{}, 10]);
    expect(rowsBy('Stress')).toEqual([6, 4, 3, 5, 2]);
    expect(rowsBy('Stress', true)).toEqual([4, 6, 5, 3, 2]);
  });

  it('show six digits, and no small number as 0', () => {
    expect([241.730552, 0.1 + 0.2, 7.85e-9, 0, -2.1e11].map(formatResult)).toEqual([
      '241.731',
      '0.300000',
      '7.85000e-9',
      '0',
      '-2.10000e+11',
    ]);
  });
});

describe('the plot', () => {
  it('keeps failed runs off the line', () => {
    const { plot } = study(
      [{ size: '4' }, 1],
      [{ size: '3' }, 0, FAILED],
      [{ size: '2' }, 3],
      [{ size: '1' }],
    );
    expect(plot('size')).toEqual(['line "passed": 4,2', 'failed "failed": 3']);
  });

  it('joins only runs that differ in nothing else, and names each line by what tells it apart', () => {
    const run = (cad: string, faces: string, size: string): [Record<string, string>, number] => [
      { cad, faces, size, load: '5 N' },
      1,
    ];
    const { plot, runs, columns } = study(
      run('lever', '12', '4'),
      run('hinge', '31', '4'),
      run('lever', '12', '2'),
      run('hinge', '31', '1'),
    );
    expect(plot('size')).toEqual(['line "hinge": 5,3', 'line "lever": 4,2']);
    expect(mostVaried(runs, columns.slice(2, -2))?.name).toBe('size');
  });

  it('joins the parts along a remark that describes them', () => {
    const wall = (text: string) => ({ remarks: { wall: text } });
    const { plot } = study([{ cad: 'a' }, 1, wall('3')], [{ cad: 'b' }, 2, wall('1.5')]);
    expect(plot('# wall')).toEqual(['line "passed": 3,2']);
  });

  it('draws no line through runs that all differ in something else', () => {
    const runs = [...'1234567'].map((each): [Record<string, string>, number] => [
      { size: each, load: each },
      1,
    ]);
    expect(study(...runs).plot('size')).toEqual(['points "passed": 2,3,4,5,6,7,8']);
  });
});
