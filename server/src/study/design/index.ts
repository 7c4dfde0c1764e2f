/** Adds the runs of a design to the text of a table. The macro must be free of errors. */
import { dirname } from 'node:path';
import { groupBy } from '../../base/collections';
import { counted } from '../../base/text';
import type { Macro } from '../../macro/model';
import type { Design } from '../../protocol/design';
import { readTable } from '../table';
import { columnsOf, type Column } from '../table/columns';
import { gridIfAny } from '../table/csv';
import { runRowsIn } from '../table/edits';
import { describeProblem, Mistake, withoutRepeatedWarnings } from '../table/findings';
import type { TableContext, TableProblem, TableReading } from '../table/model';
import { starterTable } from '../table/starter';
import { withRows } from './rows';
import { everyCombination, latinHypercube } from './runs';
import { meaningOf, type Folders } from './spelling';
import { readVariation, type DesignValue, type Variation } from './variations';

export interface DesignedTable {
  readonly text: string;
  readonly summary: string;
  /** About the new rows, with their places in the new text. */
  readonly warnings: readonly TableProblem[];
}

/** The runs that a table has so far, or its mistakes. A table that has no rows yet has neither. */
export async function readBeforeAdding(
  macro: Macro,
  text: string,
  surroundings: TableContext,
): Promise<Pick<TableReading, 'runs' | 'problems'>> {
  const columns = columnsOf(macro);
  const grid = gridIfAny(text, columns);
  const hasRows = grid ? runRowsIn(grid, columns).length > 0 : !isBlank(text);
  if (!hasRows || isUnfilledStarter(macro, text)) return { runs: [], problems: [] };
  const { runs, problems } = await readTable(macro, text, surroundings);
  return { runs, problems: problems.filter(({ severity }) => severity === 'error') };
}

/** `earlier` are the runs that `text` has. Throws a `Mistake`. */
export async function addDesign(
  macro: Macro,
  { text, earlier }: { readonly text: string; readonly earlier: TableReading['runs'] },
  design: Design,
  surroundings: TableContext,
): Promise<DesignedTable> {
  const columns = columnsOf(macro);
  const variations = await variationsOf(design, columns, surroundings);
  const varied = variations.map(({ column }) => column);
  const folders: Folders = { table: surroundings.folder, macro: dirname(surroundings.macroPath) };
  const keyOf = (valueOf: (column: Column) => DesignValue): string =>
    JSON.stringify(columns.map((column) => meaningOf(valueOf(column), column, folders)));
  const keysOf = (runs: TableReading['runs']): string[] =>
    runs.map((run) => keyOf(({ name }) => run.arguments.get(name)));

  const wanted = design.sample ? latinHypercube(variations, design.sample) : everyCombination(variations);
  const distinct = groupBy(wanted, (run) => keyOf((column) => run[varied.indexOf(column)]));
  const earlierKeys = keysOf(earlier);
  const known = new Set(earlierKeys);
  const added = [...distinct].flatMap(([key, [run]]) => (run && !known.has(key) ? { key, run } : []));
  const summary =
    summaryOf(added.length, distinct.size - added.length, known.size + added.length) +
    (design.sample && distinct.size < wanted.length
      ? ` The sample is smaller than ${wanted.length}, because some of its runs were the same.`
      : '');
  if (added.length === 0) return { text, summary, warnings: [] };

  const designed = withRows(
    macro,
    startOf(macro, text, varied),
    varied,
    added.map(({ run }) => run),
    folders,
  );
  const { runs, problems } = await readTable(macro, designed, surroundings);
  const mistake = problems.find(({ severity }) => severity === 'error');
  if (mistake)
    throw new Mistake(`With these runs, the table would have a mistake in ${describeProblem(mistake)}`);
  // Each cell was tried alone. But new rows could also change how the reader sees the table as a whole.
  if (keysOf(runs).join() !== [...earlierKeys, ...added.map(({ key }) => key)].join())
    throw new Mistake('The rows of this table would be misread beside these runs. Add them to a new table.');
  const lastRow = earlier.at(-1)?.row ?? 0;
  const warnings = problems.filter(({ severity, row = 0 }) => severity === 'warning' && row > lastRow);
  return { text: designed, summary, warnings: withoutRepeatedWarnings(warnings) };
}

async function variationsOf(
  design: Design,
  columns: readonly Column[],
  surroundings: TableContext,
): Promise<Variation[]> {
  const variations: Variation[] = [];
  const isVaried = (column: Column): boolean => variations.some((each) => each.column === column);
  for (const typed of design.variations) {
    const variation = await readVariation(typed, columns, surroundings);
    if (isVaried(variation.column))
      throw new Mistake(`${variation.column.name} is varied twice. Give all its values in one list.`);
    variations.push(variation);
  }
  const lacking = columns.find((column) => column.isRequired && !isVaried(column));
  if (lacking) throw new Mistake(`${lacking.name} has no default, so give it one value or more.`);
  return variations;
}

/** The text that the rows are added to. */
function startOf(macro: Macro, text: string, varied: readonly Column[]): string {
  if (isBlank(text)) return `${varied.map(({ name }) => name).join(',')}\r\n`;
  return isUnfilledStarter(macro, text) ? text.replace(/(?<=\n)[^]*/, '') : text;
}

function isBlank(text: string): boolean {
  return text.trim() === '';
}

/** The starter's row is the recorded run, and stays. But where a parameter has no default, that row is no run. */
function isUnfilledStarter(macro: Macro, text: string): boolean {
  return columnsOf(macro).some(({ isRequired }) => isRequired) && starterTable(macro).trim() === text.trim();
}

function summaryOf(added: number, repeated: number, total: number): string {
  if (added === 0) return `The table has ${repeated === 1 ? 'this run' : `these ${repeated} runs`} already.`;
  const others = repeated === 0 ? '' : `, and ${repeated} that the table has already`;
  return `${counted(added, 'new run')}${others}. That makes ${counted(total, 'run')} in all.`;
}
