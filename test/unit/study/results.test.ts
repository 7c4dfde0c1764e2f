import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { resultsCsv } from '../../../server/src/study/results-csv';
import type { RunDescription } from '../../../server/src/study/stored-run';
import { PLAIN_FORM } from '../../../server/src/study/table/model';
import { judged, outcomeOf } from '../../../server/src/study/verdict';
import { sample } from '../../support/samples';

function verdictOn(...texts: string[]) {
  const run = {
    steps: texts.map(() => ({ name: 'ExportResponses', digest: '' })),
  } as unknown as RunDescription;
  const exports = texts.map((text, index) => ({
    step: index + 1,
    path: 'a.csv',
    state: text === '' ? ('empty' as const) : ('there' as const),
    text,
  }));
  return judged(outcomeOf(run, { failures: [], warnings: [] }, exports), []);
}

describe('exported results', () => {
  it('are the responses, and the overall mass and volume with their units', () => {
    expect(verdictOn(sample('responses.csv'), sample('mass_properties.csv'))).toEqual({
      status: 'passed',
      failures: [],
      warnings: [],
      results: { Stress: 241.730552, Tip: 0.3182, Mass: 0.157, Volume: 20000 },
      units: { Mass: 'kg', Volume: 'mm3' },
    });
  });

  it('keep the responses of one name apart', () => {
    const { results } = verdictOn(
      'Response, value\n"A", 1\n,\nB, top, 2\n',
      'Response, value\r\nA, 3\r\nA, 4\r\n',
    );
    expect(results).toEqual({ A: 1, 'B, top': 2, 'A, step 2': 3, 'A, step 2 (2)': 4 });
    expect(verdictOn('Response, value\nLoad, 2, 3.00000000E+00').results).toEqual({ 'Load, 2': 3 });
  });

  it.each([
    [sample('faults/runs/cut_off.csv'), 'Stress is "2.41730552E+0", which looks cut off.'],
    [sample('faults/runs/decimal_comma.csv'), 'Stress is "2,41730552E+02", which has a decimal comma.'],
    [sample('faults/runs/not_a_number.csv'), 'Stress is "-nan(ind)", which is no number.'],
    ['Response, value\nA, 241,7\n', 'decimal comma'],
    ['Response, value\nA, 1.00000000E+999', 'no number'],
    ['Response, value\nA, 1.#INF0000E+00', 'no number'],
    ['Response, value\nA, 1.241,73\n', 'no number'],
    ['Response, value\nA, 2.41730552E+02, 3.00000000E+00', 'no number'],
    ['Response, value\nA, 2.41730552E+02 (not converged)', 'no number'],
    ['Response, value\nA,', 'A has no value.'],
    ['Response, value\n', 'It has no response.'],
    ['Name;Result\nA;1', 'a.csv has a form that is not known'],
  ])('fail the run, and give no number, for %j', (text, reason) => {
    expect(verdictOn(text)).toEqual(
      expect.objectContaining({
        status: 'failed',
        results: {},
        failures: [expect.objectContaining({ reason: expect.stringContaining(reason) })],
      }),
    );
  });

  it.each(['responses.csv', 'mass_properties.csv'])(
    'never give another number, wherever %s is cut',
    (name) => {
      const text = sample(name);
      const whole = verdictOn(text).results;
      for (let length = 1; length < text.length; length++)
        expect(whole).toMatchObject(verdictOn(text.slice(0, length)).results);
    },
  );

  it('warn of a mass of 0, and fail the run if they are empty', () => {
    expect(verdictOn(sample('mass_properties.csv').replaceAll('1.570000e-01', '0')).warnings[0]).toContain(
      'mass is 0',
    );
    expect(verdictOn('')).toMatchObject({
      status: 'failed',
      failures: [{ step: 1, reason: 'The export a.csv is empty.' }],
    });
  });
});

describe('the results file', () => {
  const run = (changes: Partial<RunRecord>): RunRecord => ({
    ...{
      row: 2,
      status: 'passed',
      failures: [],
      warnings: [],
      folder: 'f',
      arguments: {},
      results: {},
      units: {},
      remarks: {},
      inputs: {},
    },
    ...changes,
  });
  const cellsOf = (...runs: RunRecord[]): string[][] =>
    parse(resultsCsv(runs, PLAIN_FORM, String), { bom: true });

  it('has the numbers of passed runs alone, and never two units in a column', () => {
    const mass = (value: number, unit: string) => ({ results: { Mass: value }, units: { Mass: unit } });
    expect(
      cellsOf(
        run({ arguments: { size: '-2 mm' }, ...mass(-1.5, 'kg') }),
        run({ arguments: { size: '3 mm' }, ...mass(7, 'g') }),
        run({
          arguments: { size: '4 mm' },
          ...mass(9, 'kg'),
          status: 'failed',
          failures: [{ step: 3, name: 'Mesh', reason: 'Bad.' }],
        }),
      ),
    ).toEqual([
      ['row', 'size (mm)', 'status', 'Mass (kg)', 'Mass (g)', 'failure', 'warnings', 'folder'],
      ['2', '-2', 'passed', '-1.5', '', '', '', 'f'],
      ['2', '3', 'passed', '', '7', '', '', 'f'],
      ['2', '4', 'failed', '', '', 'Step 3, Mesh: Bad.', '', 'f'],
    ]);
  });

  it.each(['=A1', '+a', '-a', '@a', ' =A1', '007', '1-2', '101,202', '123456789012345'])(
    'keeps %j as text',
    (text) => {
      const [header, row] = cellsOf(
        run({ arguments: { a: text }, results: { [`${text}\t`]: 1 }, failures: [{ reason: text }] }),
      );
      expect([row[1], row[4]]).toEqual([`'${text}`, `'${text}`]);
      expect(header[3]).not.toMatch(/^\s*[=+@-]/);
    },
  );
});
