/** Which runs a plot shows, and which of them a line may join. */
import type { ResultsColumn } from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { sorted } from './columns';

export interface Series {
  readonly label: string;
  /** `line` runs differ in nothing but the parameter that they are plotted against. */
  readonly kind: 'line' | 'points' | 'failed';
  /** In the order of that parameter. */
  readonly runs: readonly RunRecord[];
}

/** A theme has no more colours for charts, apart from the red of failed runs. */
const MOST_SERIES = 6;

/** A run that has not passed is never in a series with one that has. */
export function seriesOf(
  runs: readonly RunRecord[],
  columns: readonly ResultsColumn[],
  x: ResultsColumn,
  y: ResultsColumn,
): Series[] {
  const plottable = runs.filter((run) => x.valueOf(run) !== undefined && y.valueOf(run) !== undefined);
  const inOrder = sorted(plottable, x, false);
  // An earlier number is that of a run that passed, whatever has become of its row since.
  const isGood = ({ status }: RunRecord): boolean => status === 'passed' || y.kind === 'earlier';
  const passed = inOrder.filter(isGood);
  const failed = inOrder.filter((run) => !isGood(run));
  // A remark such as a wall thickness describes a parameter, which then is no other difference between runs.
  const isDescribedByX = (column: ResultsColumn): boolean =>
    x.kind === 'remark' && groupsOf(passed, [x, column]).length === groupsOf(passed, [x]).length;
  const others = columns.filter(
    (column) => column.kind === 'parameter' && column !== x && !isDescribedByX(column),
  );
  const series: Series[] = [
    ...passedSeries(passed, others, x),
    { label: 'failed', kind: 'failed', runs: failed },
  ];
  return series.filter(({ runs }) => runs.length > 0);
}

/** The parameter to plot against until the user chooses: the number, or else the text, with the most values. */
export function mostVaried(
  runs: readonly RunRecord[],
  parameters: readonly ResultsColumn[],
): ResultsColumn | undefined {
  const varied = parameters
    .map((column) => ({ column, count: groupsOf(runs, [column]).length }))
    .filter(({ count }) => count > 1)
    .sort((a, b) => Number(b.column.isNumeric) - Number(a.column.isNumeric) || b.count - a.count);
  return varied[0]?.column ?? parameters[0];
}

function passedSeries(
  runs: readonly RunRecord[],
  others: readonly ResultsColumn[],
  x: ResultsColumn,
): Series[] {
  // Face ids that go with the CAD file tell no more runs apart than the file does, so the legend leaves them out.
  const telling: ResultsColumn[] = [];
  for (const column of others)
    if (groupsOf(runs, [...telling, column]).length > groupsOf(runs, telling).length) telling.push(column);
  const groups = groupsOf(runs, telling);
  if (groups.length > MOST_SERIES) return [{ label: 'passed', kind: 'points', runs }];
  const series = groups.map((group): Series => {
    const values = telling.map(({ name, unit, isNumeric, textOf }) =>
      `${isNumeric ? name : ''} ${textOf(group[0])} ${unit}`.trim(),
    );
    return { label: values.join(', ') || 'passed', kind: x.isNumeric ? 'line' : 'points', runs: group };
  });
  return series.sort((a, b) => a.label.localeCompare(b.label, 'en', { numeric: true }));
}

function groupsOf(
  runs: readonly RunRecord[],
  columns: readonly ResultsColumn[],
): [RunRecord, ...RunRecord[]][] {
  const groups = new Map<string, [RunRecord, ...RunRecord[]]>();
  for (const run of runs) {
    const key = JSON.stringify(columns.map((column) => column.valueOf(run)));
    const group = groups.get(key);
    if (group) group.push(run);
    else groups.set(key, [run]);
  }
  return [...groups.values()];
}
