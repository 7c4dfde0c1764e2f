/** Which row is the header, and which parameter each of its cells stands for. */
import type { Column } from './columns';
import { takes } from './cells';
import { columnLetter, Mistake, placeIn, quotedText, writing, type Findings } from './findings';
import { isMisspelt, namedColumn, similarColumns, type ColumnName } from './headings';
import type { Row } from './model';

/** How far the header is looked for. */
export const ROWS_SEARCHED = 50;
const CELLS_SEARCHED = 20;

/** The candidate that gives the most column names. Of equals, the first row wins. Throws a `Mistake` if none gives any. */
export function bestHeader<Candidate extends { readonly header: Row }>(
  candidates: readonly Candidate[],
  columns: readonly ColumnName[],
): Candidate {
  const [best] = candidates
    .map((candidate) => ({ candidate, rank: rankOf(candidate.header, columns) }))
    .sort((a, b) => b.rank - a.rank || a.candidate.header.number - b.candidate.header.number);
  const names = namesOf(columns);
  if (!best)
    throw new Mistake(`The table is empty. Its first row must name some of these columns: ${names}.`);
  if (best.rank > 0) return best.candidate;
  const [first] = candidates
    .map(({ header }) => header)
    .sort((a, b) => a.number - b.number || a.cells.length - b.cells.length);
  throw new Mistake(
    `No row names a column. The first is ${quotedText(first?.cells.map(({ text }) => text).join() ?? '')}. Put a header above the runs, with commas, semicolons or tabs between some of these names: ${names}.`,
  );
}

/**
 * How much a row looks like the header: 1 for each column's name, and 0.5 for a similar name. It stops at 2, so a later
 * row with more names does not win.
 */
export function rankOf({ cells }: Row, columns: readonly ColumnName[]): number {
  const headings = cells.filter(({ text }) => text).slice(0, CELLS_SEARCHED);
  const likeness = (heading: string): number => {
    if (namedColumn(heading, columns)) return 1;
    return similarColumns(heading, columns).length > 0 ? 0.5 : 0;
  };
  return Math.min(
    2,
    headings.reduce((sum, { text }) => sum + likeness(text), 0),
  );
}

/** The column at each position of a row. */
export function matchColumns(
  header: Row,
  rows: readonly Row[],
  columns: readonly Column[],
  findings: Findings,
): Map<number, Column> {
  const named = header.cells.map(({ text }) => namedColumn(text, columns));
  const matched = new Map<number, Column>();
  const isMatched = (column: Column): boolean => [...matched.values()].includes(column);
  for (const [position, { text: heading }] of header.cells.entries()) {
    const column = named[position];
    if (column && isMatched(column))
      findings.add('error', placeIn(header, position), `${quotedText(heading)} is there twice.`);
    else if (column) matched.set(position, column);
    else {
      const cells = rows.flatMap((row) => row.cells[position] ?? []).filter(({ text }) => text);
      const [meant, other] = similarColumns(heading, columns).filter(
        (each) => !named.includes(each) && !isMatched(each) && takes(each, cells),
      );
      const unknown = {
        header,
        position,
        columns,
        meant: other ? undefined : meant,
        hasCells: cells.length > 0,
      };
      // The cells under a misspelt heading are checked too, so that the user sees all mistakes at once.
      if (reportUnknown(unknown, findings) && unknown.meant) matched.set(position, unknown.meant);
    }
  }
  for (const { name } of columns.filter((column) => column.isRequired && !isMatched(column)))
    findings.add('error', placeIn(header), `${name} has no default, so it needs a column.`);
  return matched;
}

interface UnknownColumn {
  readonly header: Row;
  readonly position: number;
  readonly columns: readonly Column[];
  /** The one parameter without a column that the heading and the cells fit. */
  readonly meant: Column | undefined;
  readonly hasCells: boolean;
}

/** Returns whether the column is a mistake. */
function reportUnknown(
  { header, position, columns, meant, hasCells }: UnknownColumn,
  findings: Findings,
): boolean {
  const heading = header.cells[position]?.text ?? '';
  const place = placeIn(header, position);
  if (heading === '') {
    if (!hasCells || position >= widthOf(header)) return false;
    const message = `Column ${columnLetter(position)} has no name. If it only numbers the rows or holds remarks, name it #.`;
    findings.add('error', place, message, writing('#', place));
  } else if (heading.startsWith('#')) {
    if (!meant || !hasCells || namedColumn(heading.replace(/^#+/, ''), columns) !== meant) return false;
    const unused = `# unused ${meant.name}`;
    const message = `${quotedText(heading)} would be left out, because it starts with #. To use its cells, name it ${meant.name}. To leave them out, name it ${quotedText(unused)}.`;
    findings.add('error', place, message, writing(meant.name, place), writing(unused, place));
  } else {
    const overview = `The parameters are ${namesOf(columns)}. For a column of remarks, start its name with #.`;
    const message = `${quotedText(heading)} is not a parameter. ${meant ? `Did you mean ${meant.name}?` : overview}`;
    const fixes = meant && isMisspelt(heading, meant.name) ? [writing(meant.name, place)] : [];
    findings.add('error', place, message, ...fixes);
  }
  return true;
}

/** The number of the header's cells, up to the last that is not blank. */
export function widthOf(header: Row): number {
  return header.cells.findLastIndex(({ text }) => text) + 1;
}

function namesOf(columns: readonly ColumnName[]): string {
  return columns.map(({ name }) => name).join(', ');
}
