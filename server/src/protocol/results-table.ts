/** The one table that is made of runs' records. The terminal, the results file and the Results view each lay it out. */
import type { RunRecord, RunStatus, StepFailure } from './run-records';
import { converted } from './unit-scales';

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

const NUMBER = /^[+-]?(?:(?:0|[1-9]\d{0,10})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Texts that a spreadsheet would run as a formula, such as =A1, or rewrite, such as 007, 1-2 (a date) and 101,202. */
const NOT_KEPT_AS_TEXT = /^\s*[=+\-@＝＋－＠]|^[\t\r']|^[\d\s.,:/-]*[\d%]$|^(?:true|false)$/i;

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

/** With numbers in one unit, and paths without the folder that all share. The results file keeps them as they were sent. */
export function readably(column: ResultsColumn, runs: readonly RunRecord[]): ResultsColumn {
  if (column.isNumeric || (column.kind !== 'parameter' && column.kind !== 'remark')) return column;
  const texts = [...new Set(runs.map(column.textOf))].filter(Boolean);
  const units = texts.map((text) => QUANTITY.exec(text)?.[2] ?? '');
  const usesOf = (unit: string): number => units.filter((each) => each === unit).length;
  const [unit = ''] = [...new Set(units)].sort((a, b) => usesOf(b) - usesOf(a));
  const numbers = new Map(
    texts.map((text) => {
      const [, numeral, ownUnit = ''] = QUANTITY.exec(text) ?? [];
      return [text, converted(Number(numeral), ownUnit, unit)];
    }),
  );
  if (![...numbers.values()].every(Number.isFinite)) {
    const { length } = sharedFolder(texts);
    const shortText = (run: RunRecord): string => column.textOf(run).slice(length);
    return { ...column, valueOf: shortText, textOf: shortText };
  }
  const valueOf = (run: RunRecord): number | undefined => numbers.get(column.textOf(run));
  const textOf = (run: RunRecord): string => String(valueOf(run) ?? '');
  return { ...heading(column.kind, column.name, unit), isNumeric: true, valueOf, textOf };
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

/** The headings and the rows, as a spreadsheet must get them to keep a text as text. */
export function spreadsheetOf(
  runs: readonly RunRecord[],
  columns: readonly ResultsColumn[],
  decimalMark: string,
): string[][] {
  const keptAsText = (cell: string): string =>
    NOT_KEPT_AS_TEXT.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell;
  const ofQuantities = new Set(
    columns.filter(({ textOf }) =>
      runs.every((run) => textOf(run) === '' || QUANTITY.exec(textOf(run))?.[2]),
    ),
  );
  const rows = runs.map((run) =>
    columns.map((column) => {
      const text = plainTextOf(run, column);
      const isResult = column.kind === 'result' || column.kind === 'earlier';
      if (isResult || (column.isNumeric && NUMBER.test(text))) return text.replace('.', decimalMark);
      if (ofQuantities.has(column)) return keptAsText(text.replace(/(?<=^[-+]?\d*)\.(?=\d)/, decimalMark));
      if (column.kind === 'remark' && decimalMark === ',' && /^\d+,\d\d?$/.test(text)) return text;
      // Where the comma is the decimal mark, a spreadsheet takes 1.5 for a date.
      return decimalMark === ',' && NUMBER.test(text) && text.includes('.') ? `'${text}` : keptAsText(text);
    }),
  );
  return [columns.map((column) => keptAsText(headingOf(column))), ...rows];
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

/** The folder that all these paths start with, such as "D:/study/cad/". It would push their names out of sight. */
function sharedFolder(texts: readonly string[]): string {
  let folder = /^(?:[a-z]:|\.*)[\\/](?:.*[\\/])?(?=.)/i.exec(texts[0] ?? '')?.[0] ?? '';
  while (!texts.every((text) => text.startsWith(folder))) folder = folder.replace(/[^\\/]*[\\/]$/, '');
  return folder;
}

/** A response can be called "constructor". */
function ownValue<Value>(record: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}
