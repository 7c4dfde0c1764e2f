/** The one table that is made of runs' records. The terminal, the results file and the Results view each lay it out. */
import type { RunRecord, RunStatus, StepFailure } from './run-records';

export type ColumnKind =
  | 'row'
  | 'parameter'
  | 'remark'
  | 'status'
  | 'result'
  /** A result of the last run that passed with the same arguments, before something changed. */
  | 'earlier'
  | 'changed'
  | 'failure'
  | 'warnings'
  | 'folder';

export interface ResultsColumn {
  /** Unlike the name, it tells a parameter from a result, and a mass in kg from one in g. */
  readonly id: string;
  readonly kind: ColumnKind;
  readonly name: string;
  /** Of all its values, which are shown without it. */
  readonly unit: string;
  readonly isNumeric: boolean;
  /** What is sorted and plotted. A failed run has its numbers too, which must never be shown as good ones. */
  readonly valueOf: (run: RunRecord) => number | string | undefined;
  /** With all its digits. */
  readonly textOf: (run: RunRecord) => string;
}

/** In the order in which they are listed and sorted. */
export const STATUSES: readonly RunStatus[] = ['passed', 'failed', 'unfinished', 'running', 'waiting'];

const QUANTITY = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(?:\s+([^\s,\d][^\s,]*))?$/i;

export const ROW: ResultsColumn = {
  ...textColumn('row', ({ row }) => String(row ?? '')),
  isNumeric: true,
  valueOf: ({ row }) => row,
};
const STATUS: ResultsColumn = {
  ...textColumn('status', ({ status }) => status),
  valueOf: ({ status }) => STATUSES.indexOf(status),
};
const CHANGED = textColumn('changed', ({ changed, earlier }) =>
  (changed ?? earlier?.changed ?? []).join(' '),
);
const LAST_COLUMNS = [
  textColumn('failure', ({ failures: [first] }) => (first ? describeFailure(first) : '')),
  textColumn('warnings', ({ warnings }) => warnings.join(' ')),
  textColumn('folder', ({ folder }) => folder),
];

export function resultsColumnsOf(runs: readonly RunRecord[]): ResultsColumn[] {
  return [
    ROW,
    ...givenColumns('parameter', runs, (run) => run.arguments),
    ...givenColumns('remark', runs, (run) => run.remarks),
    STATUS,
    ...resultColumns('result', runs, (run) => run),
    ...resultColumns('earlier', runs, (run) => run.earlier),
    ...(runs.some(CHANGED.textOf) ? [CHANGED] : []),
    ...LAST_COLUMNS,
  ];
}

/** Like "Mass (kg)", "earlier Mass (kg)" or "# thickness". */
export function headingOf({ kind, name, unit }: ResultsColumn): string {
  const prefix = kind === 'earlier' ? 'earlier ' : kind === 'remark' ? '# ' : '';
  return `${prefix}${name}${unit && ` (${unit})`}`;
}

/** For plain text, which cannot strike a number out: in a spreadsheet, a failed run's number would be summed as a good one. */
export function plainTextOf(run: RunRecord, column: ResultsColumn): string {
  return column.kind === 'result' && run.status !== 'passed' ? '' : column.textOf(run);
}

/** Like "Step 11, AssignMaterial: No body is selected." */
export function describeFailure(failure: StepFailure): string {
  return [failedStepOf(failure), failure.reason].filter(Boolean).join(': ');
}

/** Like "Step 10, TetMesher". Empty for a failure of no step. */
export function failedStepOf({ step, name }: StepFailure): string {
  return [step && `Step ${step}`, name].filter(Boolean).join(', ');
}

function heading(kind: ColumnKind, name: string, unit = ''): Omit<ResultsColumn, 'valueOf' | 'textOf'> {
  return { id: JSON.stringify([kind, name, unit]), kind, name, unit, isNumeric: false };
}

function textColumn(kind: ColumnKind, textOf: (run: RunRecord) => string): ResultsColumn {
  return { ...heading(kind, kind), valueOf: (run) => textOf(run) || undefined, textOf };
}

/** Values are numbers only if all have one unit: "2 mm" and "1 cm" on one axis would be drawn as 2 and 1. */
function givenColumns(
  kind: ColumnKind,
  runs: readonly RunRecord[],
  givenTo: (run: RunRecord) => RunRecord['arguments'],
): ResultsColumn[] {
  return [...new Set(runs.flatMap((run) => Object.keys(givenTo(run))))].map((name) => {
    const wholeText = (run: RunRecord): string => ownValue(givenTo(run), name) ?? '';
    const quantities = [...new Set(runs.map(wholeText))].filter(Boolean).map((text) => QUANTITY.exec(text));
    const [unit, otherUnit] = new Set(quantities.map((quantity) => quantity?.[2] ?? ''));
    if (quantities.includes(null) || otherUnit !== undefined)
      return { ...heading(kind, name), valueOf: wholeText, textOf: wholeText };
    const textOf = (run: RunRecord): string => QUANTITY.exec(wholeText(run))?.[1] ?? '';
    const valueOf = (run: RunRecord): number | undefined =>
      wholeText(run) ? Number(textOf(run)) : undefined;
    return { ...heading(kind, name, unit), isNumeric: true, valueOf, textOf };
  });
}

/** One result has two columns if its unit differs between runs. */
function resultColumns(
  kind: ColumnKind,
  runs: readonly RunRecord[],
  numbersOf: (run: RunRecord) => Pick<RunRecord, 'results' | 'units'> | undefined,
): ResultsColumn[] {
  const columns = new Map<string, ResultsColumn>();
  for (const { results, units } of runs.flatMap((run) => numbersOf(run) ?? []))
    for (const name of Object.keys(results)) {
      const unit = ownValue(units, name);
      const key = `${name}\0${unit ?? ''}`;
      if (columns.has(key)) continue;
      const valueOf = (run: RunRecord): number | undefined => {
        const numbers = numbersOf(run);
        return numbers && ownValue(numbers.units, name) === unit
          ? ownValue(numbers.results, name)
          : undefined;
      };
      const textOf = (run: RunRecord): string => String(valueOf(run) ?? '');
      columns.set(key, { ...heading(kind, name, unit), isNumeric: true, valueOf, textOf });
    }
  return [...columns.values()];
}

/** A response can be called "constructor". */
function ownValue<Value>(record: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}
