/** The runs as columns of values, which the table shows and sorts and the plot draws. */
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { STATUSES } from '../../src/study/wording';

export interface ResultsColumn {
  /** Unlike the name, it tells a parameter from a result, and a mass in kg from one in g. */
  readonly id: string;
  readonly kind: 'row' | 'status' | 'parameter' | 'result' | 'reason';
  readonly name: string;
  /** Of all its values, which are shown without it. */
  readonly unit: string;
  readonly isNumeric: boolean;
  /** What is sorted and plotted. */
  readonly valueOf: (run: RunRecord) => number | string | undefined;
  readonly textOf: (run: RunRecord) => string;
}

export interface SortOrder {
  readonly column: string;
  readonly isDescending: boolean;
}

const QUANTITY = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(?:\s+(\S+))?$/i;
const SHOWN_DIGITS = 6;

export const ROW: ResultsColumn = {
  ...heading('row', 'Row'),
  isNumeric: true,
  valueOf: ({ row }) => row,
  textOf: ({ row }) => String(row),
};
const STATUS: ResultsColumn = {
  ...heading('status', 'Status'),
  valueOf: ({ status }) => STATUSES.indexOf(status),
  textOf: ({ status }) => status,
};
const REASON: ResultsColumn = {
  ...heading('reason', 'First failure'),
  valueOf: (run) => REASON.textOf(run) || undefined,
  textOf: ({ failures: [first], warnings }) =>
    first ? [failedStepOf(first), first.reason].filter(Boolean).join(': ') : (warnings[0] ?? ''),
};

export function resultsColumnsOf(runs: readonly RunRecord[]): ResultsColumn[] {
  const parameters = new Set(runs.flatMap((run) => Object.keys(run.arguments)));
  const results = new Map<string, ResultsColumn>();
  for (const run of runs) {
    for (const name of Object.keys(run.results)) {
      const column = resultColumn(name, unitOf(run, name));
      if (!results.has(column.id)) results.set(column.id, column);
    }
  }
  return [
    ROW,
    STATUS,
    ...[...parameters].map((name) => parameterColumn(name, runs)),
    ...results.values(),
    REASON,
  ];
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
  return `${row} ${folder}`;
}

export function headingOf({ name, unit }: ResultsColumn): string {
  return unit ? `${name} (${unit})` : name;
}

/** Like "Step 10, TetMesher". Empty for a failure of no step. */
export function failedStepOf({ step, name }: RunRecord['failures'][number]): string {
  return [step && `Step ${step}`, name].filter(Boolean).join(', ');
}

/** Zeros at the end are kept, so that the digits of a column line up. */
export function formatResult(value: number): string {
  if (value === 0) return '0';
  return Math.abs(value) < 1e-3 ? value.toExponential(SHOWN_DIGITS - 1) : value.toPrecision(SHOWN_DIGITS);
}

function heading(
  kind: ResultsColumn['kind'],
  name: string,
  unit = '',
): Omit<ResultsColumn, 'valueOf' | 'textOf'> {
  return { id: JSON.stringify([kind, name, unit]), kind, name, unit, isNumeric: false };
}

/** A response can be called "constructor". */
function unitOf({ units }: RunRecord, name: string): string {
  return (Object.hasOwn(units, name) ? units[name] : undefined) ?? '';
}

function resultColumn(name: string, unit: string): ResultsColumn {
  const valueOf = (run: RunRecord): number | undefined =>
    Object.hasOwn(run.results, name) && unitOf(run, name) === unit ? run.results[name] : undefined;
  const textOf = (run: RunRecord): string => {
    const value = valueOf(run);
    return value === undefined ? '' : formatResult(value);
  };
  return { ...heading('result', name, unit), isNumeric: true, valueOf, textOf };
}

/** Values are numbers only if all have one unit: "2 mm" and "1 cm" on one axis would be drawn as 2 and 1. */
function parameterColumn(name: string, runs: readonly RunRecord[]): ResultsColumn {
  const sentBy = (run: RunRecord): string => run.arguments[name] ?? '';
  const quantities = runs
    .map(sentBy)
    .filter(Boolean)
    .map((text) => QUANTITY.exec(text));
  const [unit, otherUnit] = new Set(quantities.map((quantity) => quantity?.[2] ?? ''));
  if (quantities.includes(null) || otherUnit !== undefined) {
    const { length } = sharedFolder(runs.map(sentBy));
    const textOf = (run: RunRecord): string => sentBy(run).slice(length);
    return { ...heading('parameter', name), valueOf: textOf, textOf };
  }
  const textOf = (run: RunRecord): string => QUANTITY.exec(sentBy(run))?.[1] ?? '';
  const valueOf = (run: RunRecord): number | undefined => (sentBy(run) ? Number(textOf(run)) : undefined);
  return { ...heading('parameter', name, unit), isNumeric: true, valueOf, textOf };
}

/** The folder that all these paths start with, such as "D:/study/cad/". It would push their names out of sight. */
function sharedFolder(texts: readonly string[]): string {
  let folder = /^(?:[a-z]:|\.*)[\\/](?:.*[\\/])?(?=.)/i.exec(texts[0] ?? '')?.[0] ?? '';
  while (!texts.every((text) => text.startsWith(folder))) folder = folder.replace(/[^\\/]*[\\/]$/, '');
  return folder;
}
