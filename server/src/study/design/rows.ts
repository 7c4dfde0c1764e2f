/** Puts rows below those of a CSV table, in the table's own notation. */
import { applyEdits, insert, lineEndOf } from '../../base/text';
import type { Macro } from '../../macro/model';
import { isAsRecorded } from '../table/cells';
import { columnsOf, type Column } from '../table/columns';
import { gridOfCsv, separatorToWrite } from '../table/csv';
import { editsToAddColumns, parametersWithoutColumn, runRowsIn } from '../table/edits';
import { Findings } from '../table/findings';
import { matchColumns } from '../table/header';
import { namedColumn } from '../table/headings';
import type { Grid } from '../table/model';
import { decimalMarkOf } from '../table/numerals';
import { checkSplitNumbers } from '../table/split-numbers';
import type { DesignRun } from './runs';
import { cellFor, type Folders, type Notation } from './spelling';

/** The whole new text. `varied` names the values of each run, and gets the columns that it lacks. Throws a `Mistake`. */
export function withRows(
  macro: Macro,
  table: string,
  varied: readonly Column[],
  runs: readonly DesignRun[],
  folders: Folders,
): string {
  const all = columnsOf(macro);
  const lacking = parametersWithoutColumn(macro, table).filter((name) =>
    varied.some((column) => column.name === name),
  );
  const text = applyEdits(table, editsToAddColumns(macro, table, lacking));
  const grid = gridOfCsv(text, all);
  const columns = grid.header.cells.map((cell) => namedColumn(cell.text, all));
  const notation = notationOf(text, grid, columns);
  const earlier = runRowsIn(grid, all);
  // Where the first column numbers all runs as #1, #2 and so on, a row without a # would turn the others into remarks.
  const numbered = earlier.some(({ cells }) => cells.find((cell) => cell.text)?.text.startsWith('#'))
    ? grid.header.cells.findIndex((cell) => cell.text)
    : undefined;
  const rows = runs.map((run, index) =>
    columns
      .map((column, position) => {
        if (column && varied.includes(column))
          return cellFor(run[varied.indexOf(column)], column, notation, folders);
        // A row that starts with a blank can be taken for the sum of the rows above it.
        if (column && position === 0) return 'as recorded';
        return !column && position === numbered ? `#${earlier.length + index + 1}` : '';
      })
      .join(notation.separator),
  );
  const lineEnd = lineEndOf(text);
  const end = grid.rows.at(-1)?.end ?? text.length;
  const added = rows.map((row) => lineEnd + row).join('') + (end === text.length ? lineEnd : '');
  return withNumbersApart(applyEdits(text, [insert(end, added)]), end, all);
}

/** From `start` on, writes `2, 5` where the reader would ask whether `2,5` is one number. */
function withNumbersApart(text: string, start: number, all: readonly Column[]): string {
  const grid = gridOfCsv(text, all);
  if (grid.separator !== ',') return text;
  const rows = runRowsIn(grid, all);
  const findings = new Findings();
  checkSplitNumbers(grid.header, rows, matchColumns(grid.header, rows, all, new Findings()), findings);
  const pairs = findings.problems.filter((pair) => pair.start >= start);
  return applyEdits(
    text,
    pairs.map((pair) => insert(text.indexOf(',', pair.start) + 1, ' ')),
  );
}

function notationOf(text: string, grid: Grid, columns: readonly (Column | undefined)[]): Notation {
  const separator = separatorToWrite(text, grid);
  const numbers = runRowsIn(
    grid,
    columns.flatMap((column) => column ?? []),
  ).flatMap(({ cells }) =>
    cells.flatMap((cell, position) => {
      const column = columns[position];
      return column?.type === 'number' && !isAsRecorded(cell, column) ? cell.text : [];
    }),
  );
  const readMark = decimalMarkOf(numbers, grid.separator);
  // A spreadsheet that separates with semicolons would take 2.5 for a date.
  return { separator, readMark, writtenMark: readMark ?? (separator === ';' ? ',' : '.') };
}
