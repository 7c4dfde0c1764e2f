import { describe, expect, it } from 'vitest';
import { formatterFor, shownColumnsOf, sorted } from '../../../client/webview/results/columns';
import { tabSeparated } from '../../../client/webview/results/copy-table';
import { byVariety, seriesOf } from '../../../client/webview/results/series';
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
    plot: (x: string, colour = '') =>
      seriesOf(runs, columns, column(x), column('Stress'), column(colour)).map(
        ({ kind, label, runs }) => `${kind} "${label}": ${runs.map(({ row }) => row).join()}`,
      ),
  };
}
const FAILED = { status: 'failed' } as const;

describe('the columns of the results page', () => {
  it('sort quantities as numbers, under their unit', () => {
    const { texts, rowsBy } = study([{ size: '10 mm' }], [{ size: '2.5e-1 mm' }], [{ size: '-3 mm' }]);
    expect(texts('size (mm)')).toEqual(['10', '0.25', '-3']);
    expect(rowsBy('size (mm)')).toEqual([4, 3, 2]);
  });

  it.each([
    ['2 mm', '1 N'],
    ['2 mm', '1'],
    ['31,', '7,9,'],
    ['2 mm', '$size'],
  ])('keep %s and %s as text', (first, second) => {
    const { texts, plot } = study([{ size: first }, 1], [{ size: second }, 2]);
    expect(texts('size')).toEqual([first, second]);
    expect(plot('size')).toEqual([expect.stringMatching(/^points/)]);
  });

  it('keep a part number as it was typed', () => {
    expect(study([{ part: '0071234' }], [{ part: '4711001' }]).texts('part')).toEqual(['0071234', '4711001']);
  });

  it('put 1 cm beyond 2 mm', () => {
    const { texts, plot } = study([{ size: '2 mm' }, 1], [{ size: '1 cm' }, 2], [{ size: '0.125 in' }, 3]);
    expect(texts('size (mm)')).toEqual(['2', '10', '3.175']);
    expect(plot('size (mm)')).toEqual(['line "": 2,4,3']);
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

  it('show six digits, in one notation for a column', () => {
    const shown = (...values: number[]) => values.map(formatterFor(values));
    expect(shown(241.730552, 0.1 + 0.2, 0)).toEqual(['241.731', '0.300000', '0']);
    expect(shown(0.002, 0.0005, -2.1e11)).toEqual(['2.00000e-3', '5.00000e-4', '-2.10000e+11']);
  });

  it("are copied for a spreadsheet: texts as text, its decimal mark, and no failed run's number", () => {
    const { runs } = study(
      [{ size: '1.5 mm', name: '=A1' }, 0.25],
      [{ size: '1 cm', name: 'a\t"b"' }, 7, FAILED],
    );
    expect(tabSeparated(runs, ',').split('\r\n')).toEqual([
      'row\tsize (mm)\tname\tstatus\tStress\tfailure\twarnings\tfolder',
      expect.stringMatching(/^2\t1,5\t'=A1\tpassed\t0,25\t/),
      expect.stringMatching(/^3\t10\t"a\t""b"""\tfailed\t\t/),
      '',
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
    expect(plot('size')).toEqual(['line "": 4,2', 'failed "failed": 3']);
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
    expect(plot('size')).toEqual(['line "cad = hinge": 5,3', 'line "cad = lever": 4,2']);
    expect(byVariety(runs, columns.slice(2, -2))[0].name).toBe('size');
  });

  it('joins the parts along a remark that describes them', () => {
    const wall = (text: string) => ({ remarks: { wall: text } });
    const { plot } = study([{ cad: 'a' }, 1, wall('3')], [{ cad: 'b' }, 2, wall('1.5')]);
    expect(plot('# wall')).toEqual(['line "": 3,2']);
  });

  it('draws no line through runs that all differ in something else', () => {
    const runs = [...'1234567'].map((each): [Record<string, string>, number] => [
      { size: each, load: each },
      1,
    ]);
    expect(study(...runs).plot('size')).toEqual([
      'points "load = 1 to 2": 2,3',
      'points "load = 3 to 4": 4,5',
      'points "load = 5 to 6": 6,7',
      'points "load = 7": 8',
    ]);
  });

  it('keeps the lines and a legend for a grid of more than six lines, and colours by what the user chooses', () => {
    const runs = ['a', 'b', 'c'].flatMap((cad) =>
      ['1000 N', '500 N', '2 kN'].flatMap((load) =>
        ['1', '2'].map((size): [Record<string, string>, number] => [{ size, cad, load }, 1]),
      ),
    );
    const legend = (colour?: string) =>
      study(...runs)
        .plot('size', colour)
        .map((line) => line.replace(/: \d+,\d+$/, ''));
    const thrice = (...labels: string[]) => labels.flatMap((label) => Array(3).fill(`line "${label}"`));
    expect(legend()).toEqual(thrice('cad = a', 'cad = b', 'cad = c'));
    expect(legend('load (N)')).toEqual(thrice('load = 500 N', 'load = 1000 N', 'load = 2000 N'));
  });
});
