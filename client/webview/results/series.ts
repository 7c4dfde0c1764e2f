/** Which runs a plot shows, what colours them, and which of them a line may join. */
import { needExponent, rounded } from '../../../server/src/protocol/numbers';
import type { ResultsColumn } from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { sorted } from './columns';

export interface Series {
  /** Series with one label have one colour, and one entry in the legend. It is empty if nothing colours the runs. */
  readonly label: string;
  /** `line` runs differ in nothing but the parameter that they are plotted against. */
  readonly kind: 'line' | 'points' | 'failed';
  /** In the order of that parameter. */
  readonly runs: readonly RunRecord[];
}

type Group = [RunRecord, ...RunRecord[]];

/** A theme has no more colours for charts, apart from the red of failed runs. */
const COLOURS = 6;
/** Texts cannot be put in ranges, so each colour is used with several shapes. */
const MOST_TEXTS = 18;
const RANGES = 4;
const MOST_LINES = 60;

/** A run that has not passed is never in a series with one that has. Without `colour`, the runs choose it. */
export function seriesOf(
  runs: readonly RunRecord[],
  columns: readonly ResultsColumn[],
  x: ResultsColumn,
  y: ResultsColumn,
  colour?: ResultsColumn,
): Series[] {
  const plottable = runs.filter((run) => x.valueOf(run) !== undefined && y.valueOf(run) !== undefined);
  const inOrder = sorted(plottable, x, false);
  const isGood = ({ status }: RunRecord): boolean => status === 'passed';
  const passed = inOrder.filter(isGood);
  const failed = inOrder.filter((run) => !isGood(run));
  // A remark such as a wall thickness describes a parameter, which then is no other difference between runs.
  const isDescribedByX = (column: ResultsColumn): boolean =>
    x.kind === 'remark' && groupsOf(passed, [x, column]).length === groupsOf(passed, [x]).length;
  const others = columns.filter(
    (column) => column.kind === 'parameter' && column !== x && !isDescribedByX(column),
  );
  const series: Series[] = [
    ...passedSeries(passed, others, x, colour),
    { label: 'failed', kind: 'failed', runs: failed },
  ];
  return series.filter(({ runs }) => runs.length > 0);
}

/** The parameters that vary: numbers before texts, and then those with the most values first. */
export function byVariety(runs: readonly RunRecord[], parameters: readonly ResultsColumn[]): ResultsColumn[] {
  return parameters
    .map((column) => ({ column, count: groupsOf(runs, [column]).length }))
    .filter(({ count }) => count > 1)
    .sort((a, b) => Number(b.column.isNumeric) - Number(a.column.isNumeric) || b.count - a.count)
    .map(({ column }) => column);
}

/** Like "force = 500 N". */
export function settingOf({ name, unit }: ResultsColumn, text: string): string {
  return text ? `${name} = ${text} ${unit}`.trim() : `no ${name}`;
}

function passedSeries(
  runs: readonly RunRecord[],
  others: readonly ResultsColumn[],
  x: ResultsColumn,
  chosen: ResultsColumn | undefined,
): Series[] {
  // Face ids that go with the CAD file tell no more runs apart than the file does, so the legend leaves them out.
  const telling: ResultsColumn[] = [];
  for (const column of others)
    if (groupsOf(runs, [...telling, column]).length > groupsOf(runs, telling).length) telling.push(column);
  const lineCount = groupsOf(runs, telling).length;
  const colour = chosen ?? (lineCount > COLOURS ? byVariety(runs, telling).at(-1) : undefined);
  const labelOf = colour
    ? labellerFor(runs, colour)
    : (run: RunRecord): string => telling.map((column) => settingOf(column, column.textOf(run))).join(', ');
  const inLegendOrder = (colour ? [colour] : telling).reduceRight(
    (all, column) => sorted(all, column, false),
    runs,
  );
  const hasLines = x.isNumeric && lineCount <= MOST_LINES && lineCount < runs.length;
  return groupedBy(inLegendOrder, labelOf).flatMap((coloured): Series[] => {
    const label = labelOf(coloured[0]);
    const along = sorted(coloured, x, false);
    if (!hasLines) return [{ label, kind: 'points', runs: along }];
    return groupsOf(along, telling).map((line) => ({ label, kind: 'line', runs: line }));
  });
}

/** A number with more values than there are colours is coloured by ranges, each with about as many values. */
function labellerFor(runs: readonly RunRecord[], column: ResultsColumn): (run: RunRecord) => string {
  const values = groupsOf(sorted(runs, column, false), [column]).map(([run]) => column.valueOf(run));
  const numbers = values.filter((value) => typeof value === 'number');
  const ranks = new Map(values.map((value, rank) => [value, rank]));
  const hasExponent = needExponent(numbers);
  return (run) => {
    const value = column.valueOf(run);
    const rank = ranks.get(value) ?? 0;
    if (typeof value !== 'number' || numbers.length <= COLOURS)
      return rank < MOST_TEXTS - 1 || values.length === MOST_TEXTS || value === undefined
        ? settingOf(column, column.textOf(run))
        : `another ${column.name}`;
    const range = Math.floor((rank * RANGES) / numbers.length);
    const [start = 0, end = 0] = [range, range + 1].map((each) =>
      Math.ceil((each * numbers.length) / RANGES),
    );
    const ends = new Set(
      [numbers[start], numbers[end - 1]].map((each = NaN) => rounded(each, 6, hasExponent)),
    );
    return settingOf(column, [...ends].join(' to '));
  };
}

function groupsOf(runs: readonly RunRecord[], columns: readonly ResultsColumn[]): Group[] {
  return groupedBy(runs, (run) => JSON.stringify(columns.map((column) => column.valueOf(run))));
}

function groupedBy(runs: readonly RunRecord[], keyOf: (run: RunRecord) => string): Group[] {
  const groups = new Map<string, Group>();
  for (const run of runs) {
    const key = keyOf(run);
    const group = groups.get(key);
    if (group) group.push(run);
    else groups.set(key, [run]);
  }
  return [...groups.values()];
}
