/** Keeps a CSV table in step with its macro. A text without a header gets no edits. */
import { withoutCopiedQuotes } from '../../base/file-names';
import { insert, replace, type Edit } from '../../base/text';
import { columnsOf, type Column } from './columns';
import { asRecordedCell, csvCell } from './starter';
import type { Macro } from '../../macro/model';
import { AS_RECORDED_CELL, TEXT_MARK } from './cells';
import { gridIfAny, separatorToWrite } from './csv';
import { widthOf } from './header';
import { namedColumn, type ColumnName } from './headings';
import type { Cell, Grid, Row } from './model';
import { remarksIn } from './rows';

/** Whether most of a header's names are the macro's parameters. The macro may have errors. */
export function isMeantFor(macro: Macro, text: string): boolean {
  const columns = columnNamesOf(macro);
  const headings = gridIfAny(text, columns)?.header.cells.filter((cell) => /^[^#]/.test(cell.text)) ?? [];
  return (
    headings.filter((cell) => namedColumn(cell.text, columns)).length * 2 >= Math.max(1, headings.length)
  );
}

/** The macro may have errors. */
export function editsToRenameColumn(macro: Macro, text: string, oldName: string, newName: string): Edit[] {
  const columns = columnNamesOf(macro);
  const headings = gridIfAny(text, columns)?.header.cells ?? [];
  return headings
    .filter((cell) => namedColumn(cell.text, columns)?.name === oldName)
    .map((cell) => replace(cell, newName));
}

/** The parameters that the header does not name. */
export function parametersWithoutColumn(macro: Macro, text: string): string[] {
  const columns = columnsOf(macro);
  const named = gridIfAny(text, columns)?.header.cells.map((cell) => namedColumn(cell.text, columns));
  return named ? columns.filter((column) => !named.includes(column)).map(({ name }) => name) : [];
}

/** Adds columns after the last one, in which every run is as recorded. */
export function editsToAddColumns(macro: Macro, text: string, names: readonly string[]): Edit[] {
  const all = columnsOf(macro);
  const added = all.filter(({ name }) => names.includes(name));
  const grid = gridIfAny(text, all);
  if (!grid || added.length === 0) return [];
  const { header } = grid;
  const separator = separatorToWrite(text, grid);
  const width = widthOf(header);
  return [header, ...runRowsIn(grid, all)].flatMap((row) => {
    const last = row.cells.slice(0, width).at(-1);
    const cells = added.map((column) => (row === header ? column.name : csvCell(asRecordedCell(column))));
    const gap = separator.repeat(Math.max(0, width - row.cells.length) + 1);
    return last ? insert(last.end, gap + cells.join(separator)) : [];
  });
}

/** For a table that moves to another folder. `mend` gives what a path must become there, or undefined if it is right. */
export function editsForMove(macro: Macro, text: string, mend: (path: string) => string | undefined): Edit[] {
  return givenCellsOf(macro, text).flatMap(({ cell, column }) => {
    if (!['path', 'output path'].includes(column.type)) return [];
    const moved = mend(withoutCopiedQuotes(cell.text).replace(TEXT_MARK, ''));
    return moved === undefined ? [] : replace(cell, csvCell(moved));
  });
}

/** Each filled cell of a run, with its column's heading. A table of one column needs no such help. */
export function namedCellsOf(macro: Macro, text: string): { cell: Cell; name: string }[] {
  const all = columnNamesOf(macro);
  const grid = gridIfAny(text, all);
  if (!grid || grid.header.cells.length < 2) return [];
  return runRowsIn(grid, columnsOf(macro)).flatMap(({ cells }) =>
    cells.flatMap((cell, position) => {
      const name = grid.header.cells[position]?.text;
      return name && cell.text ? { cell, name } : [];
    }),
  );
}

/** The cells that spell out a value. */
function givenCellsOf(macro: Macro, text: string): { cell: Cell; column: Column }[] {
  const all = columnsOf(macro);
  const grid = gridIfAny(text, all);
  if (!grid) return [];
  const columns = grid.header.cells.map((cell) => namedColumn(cell.text, all));
  return runRowsIn(grid, all).flatMap(({ cells }) =>
    cells.flatMap((cell, position) => {
      const column = columns[position];
      return column && cell.text && !AS_RECORDED_CELL.test(cell.text) ? { cell, column } : [];
    }),
  );
}

export function runRowsIn(grid: Grid, columns: readonly Column[]): Row[] {
  const remarks = new Set(remarksIn(grid, columns));
  return grid.rows.filter((row) => row.number > grid.header.number && !remarks.has(row));
}

function columnNamesOf({ parameters }: Macro): ColumnName[] {
  return [...parameters.values()].map(({ name, type }) => ({ name, type: type.name }));
}
