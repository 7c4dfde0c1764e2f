/** Lays the results table out for the page, and sorts it. */
import { needExponent, rounded } from '../../../server/src/protocol/numbers';
import {
  describeFailure,
  readably,
  resultsColumnsOf,
  type ResultsColumn,
} from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';

export interface SortOrder {
  readonly column: string;
  readonly isDescending: boolean;
}

const SHOWN_DIGITS = 6;
const ORDER = ['row', 'status', 'parameter', 'remark', 'result', 'earlier', 'failure'];

/** A row has room for one sentence, so the column of failures also takes what has changed, or the first warning. */
export function shownColumnsOf(runs: readonly RunRecord[]): ResultsColumn[] {
  return resultsColumnsOf(runs)
    .filter(({ kind }) => ORDER.includes(kind))
    .sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind))
    .map((column) => readably(column, runs))
    .map((column): ResultsColumn => {
      const { kind, name, valueOf, isNumeric } = column;
      if (kind === 'row' || kind === 'status')
        return { ...column, name: name.replace(/^./, (first) => first.toUpperCase()) };
      if (kind === 'failure')
        return { ...column, name: 'Note', valueOf: (run) => noteOn(run) || undefined, textOf: noteOn };
      const isResult = kind === 'result' || kind === 'earlier';
      // What was typed stays as typed, such as the part number 0071234, unless exponents mix the notations.
      if (isResult || (isNumeric && runs.some((run) => /e/i.test(column.textOf(run))))) {
        const numbers = runs.map(valueOf).filter((value) => typeof value === 'number');
        const hasExponent = needExponent(numbers);
        const format = isResult
          ? formatterFor(numbers)
          : (value: number): string => rounded(value, 15, hasExponent);
        return {
          ...column,
          textOf: (run) => (valueOf(run) === undefined ? '' : format(Number(valueOf(run)))),
        };
      }
      return column;
    });
}

export function changesOf({ changed, earlier }: RunRecord): readonly string[] {
  return changed ?? earlier?.changed ?? [];
}

function noteOn(run: RunRecord): string {
  const [failure] = run.failures;
  return failure ? describeFailure(failure) : changesOf(run).join(' ') || (run.warnings[0] ?? '');
}

/** Runs with no value come last in either direction, and the numbers of failed runs after those that can be trusted. */
export function sorted(
  runs: readonly RunRecord[],
  column: ResultsColumn,
  isDescending: boolean,
): RunRecord[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const entries = runs.map((run) => {
    const value = column.valueOf(run);
    const isDoubtful = column.kind === 'result' && run.status !== 'passed';
    return { run, value, rank: value === undefined ? 2 : Number(isDoubtful) };
  });
  entries.sort(({ value: a, rank }, { value: b, rank: otherRank }) => {
    const difference = typeof a === 'number' && typeof b === 'number' ? a - b : compare(String(a), String(b));
    return rank - otherRank || (isDescending ? -difference : difference);
  });
  return entries.map(({ run }) => run);
}

/** A row with `*` has several runs, and two rows can share a folder, so neither alone tells a run. */
export function keyOf({ row, folder }: RunRecord): string {
  return `${row ?? ''} ${folder}`;
}

/** Like "Row 4", or the name of its folder for a run that has no row. */
export function titleOf({ row, folder }: RunRecord): string {
  return row === undefined ? (/[^\\/]+(?:[\\/]attempt-\w+)?$/.exec(folder)?.[0] ?? folder) : `Row ${row}`;
}

/** One notation for all these results. Zeros at the end are kept, so that the digits of a column line up. */
export function formatterFor(results: readonly number[]): (value: number) => string {
  const hasExponent = needExponent(results);
  return (value) =>
    value === 0 ? '0' : hasExponent ? value.toExponential(SHOWN_DIGITS - 1) : value.toPrecision(SHOWN_DIGITS);
}
