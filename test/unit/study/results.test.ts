import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { isResultsTable, resultsTable } from '../../../server/src/study/results-table';
import { endedVerdict } from '../../../server/src/study/verdict';
import { sample } from '../../support/samples';

const ENDED = { hasEnded: true, lastStep: undefined, failures: [], warnings: [] };
const verdictOn = (...texts: string[]) =>
  endedVerdict(
    ENDED,
    texts.map((text, index) => ({
      step: index + 1,
      tag: 'ExportResponses',
      name: 'a.csv',
      size: text.length,
      text,
    })),
  );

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

  it('keep two responses of one name apart', () => {
    const { results } = verdictOn('Response, value\n"A", 1\n,\nB, top, 2', 'Response, value\r\nA, 3\r\n');
    expect(results).toEqual({ A: 1, 'B, top': 2, 'A, step 2': 3 });
  });

  it.each([
    ['Response, value\nA, NaN', 'A is "NaN", which is no number.'],
    ['Response, value\nA,', 'A is "", which is no number.'],
    ['Response, value\nA, 2,41E+02', 'A is "2,41E+02", which is no number.'],
    ['Response, value\n', 'SimLab exported no response.'],
    ['Name;Result\nA;1', 'a.csv has a form that is not known, so its numbers are left out.'],
  ])('give a warning and no number for %j', (text, warning) => {
    const { results, warnings } = verdictOn(text);
    expect([results, warnings]).toEqual([{}, [warning]]);
  });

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
    },
    ...changes,
  });
  const cellsOf = (...runs: RunRecord[]): string[][] => parse(resultsTable(runs, String), { bom: true });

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

  it("is told from a user's file, also after a spreadsheet has saved it", () => {
    const text = resultsTable([run({})], String);
    expect(
      [text, text.replaceAll(',', ';'), text.replace('folder', 'folder,mine'), 'size\n1'].map(isResultsTable),
    ).toEqual([true, true, false, false]);
  });
});
