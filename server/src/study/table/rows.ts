/** Which rows are runs, and whether each of their cells is sure to stand below its own heading. */
import type { Column } from './columns';
import { SPREADSHEET_ERROR } from './cells';
import { SEPARATORS, splitRows } from './csv';
import { placeIn, quotedText, type Findings } from './findings';
import { widthOf } from './header';
import { namedColumn } from './headings';
import type { Grid, Row } from './model';

const SEVERAL_AS_RECORDED = /^as recorded *\(.*\)[,;\t]/is;

/** The rows below the header that start with `#`. */
export function remarksIn({ header, rows }: Grid, columns: readonly Column[]): Row[] {
  const below = rows.filter(({ number }) => number > header.number);
  const first = header.cells.findIndex(({ text }) => text);
  const heading = header.cells[first]?.text ?? '';
  // Where a colour such as #FF0000 was recorded, only "# " starts a remark.
  const start = namedColumn(heading, columns)?.recorded.startsWith('#') ? /^#(?:[\s#]|$)/ : /^#/;
  const remarks = below.filter(({ cells }) => {
    const text = cells.slice(0, first + 1).find((cell) => cell.text)?.text ?? '';
    return start.test(text) && !SPREADSHEET_ERROR.test(text);
  });
  // A column of remarks may number the runs as #1, #2 and so on.
  return heading.startsWith('#') && remarks.length === below.length ? [] : remarks;
}

export function hasSoundShape(row: Row, grid: Grid, first: Column | undefined, findings: Findings): boolean {
  const { header, separator } = grid;
  const width = widthOf(header);
  const stray = row.cells.findIndex(({ text }, position) => text && position >= width);
  const refuse = (message: string, position?: number): false => {
    findings.add('error', placeIn(row, position), message);
    return false;
  };
  if (row.hasBrokenQuotes)
    return refuse(
      'A quote (") is not closed, or text follows it. Inside a quoted cell, write each quote twice.',
    );
  if (
    row.cells.length === header.cells.length &&
    row.cells.every(({ text }, at) => text === header.cells[at]?.text)
  )
    return refuse('This row repeats the column names.');
  if (stray >= 0) {
    const quoting = separator ? ` If a cell holds a ${quotedText(separator)}, put the cell in quotes.` : '';
    return refuse(
      `${quotedText(row.cells[stray]?.text ?? '')} has no column name above it.${quoting} Name a column of remarks #.`,
      stray,
    );
  }
  if (separator && isUnsplit(row, header.cells.length, first)) {
    return refuse(
      `The whole row seems to be in its first cell. Separate the cells as in the header. If it is one cell, end the row with ${quotedText(separator)}.`,
    );
  }
  return true;
}

/** Whether a row is one cell that a separator would split into as many as the header has. */
function isUnsplit({ cells: [cell, second] }: Row, width: number, first: Column | undefined): boolean {
  if (!cell || second || width === 1 || !first) return false;
  // Only types that take any text need this check. The others refuse such a cell, or have commas of their own.
  const takesAnyText = /text|value|path/.test(first.type);
  if (!takesAnyText && !SEVERAL_AS_RECORDED.test(cell.text)) return false;
  return SEPARATORS.some((separator) => splitRows(cell.text, separator)[0]?.cells.length === width);
}
