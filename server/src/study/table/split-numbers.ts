/** In a table with commas, 2,5 is two cells. Whoever writes decimal commas has meant one number. */
import { replace } from '../../base/text';
import { dimensionOf } from '../../guess/meaning/units';
import { _quantity } from '../../macro/runtime';
import { isAsRecorded } from './cells';
import type { Column } from './columns';
import { placeIn, type Findings } from './findings';
import type { Cell, Row } from './model';
import { asNumeral } from './numerals';

/** A cell is out of place if the rest of its column is at least this many times as large. */
const FACTOR = 20;
const DECIMALS = /^(?:\d{1,2}|0\d+)(?: ?[a-df-z]+)?$/i;

/** Asks about each pair whose second cell does not fit its own column. */
export function checkSplitNumbers(
  header: Row,
  rows: readonly Row[],
  columns: ReadonlyMap<number, Column>,
  findings: Findings,
): void {
  for (const [position, column] of columns) {
    const next = columns.get(position + 1);
    const nextName = next?.name ?? header.cells[position + 1]?.text;
    if (column.type !== 'number' || !nextName) continue;
    const suspects = new Set(rows.filter((row) => looksLikeOneNumber(row, position)));
    const others = rows.filter((row) => !suspects.has(row)).map(({ cells }) => cells[position + 1]);
    const fitsColumn = next ? fitTestFor(others, next) : fitTestForRemarks(others);
    const fits = (text: string): boolean =>
      /^\d+$/.test(text) || !next
        ? fitsColumn(text)
        : [undefined, measureOf(next.recorded)].includes(measureOf(text)) ||
          measureOf(text) !== measureOf(column.recorded);
    for (const row of suspects) {
      const [whole, decimals] = row.cells.slice(position);
      if (!whole || !decimals || fits(decimals.text)) continue;
      const both = { start: whole.start, end: decimals.end };
      const [one, two] = [`${whole.text}.${decimals.text}`, `${whole.text}, ${decimals.text}`];
      findings.add(
        'error',
        { ...placeIn(row, position, column.name), ...both },
        `${whole.text},${decimals.text} is two cells here: ${column.name} is ${whole.text}, and ${nextName} is ${decimals.text}. For one number, write ${one}. For two, write ${whole.text}.0,${decimals.text} or put a space after the comma.`,
        { title: `Write ${one}, as one number`, edits: [replace(both, one)] },
        { title: `Write ${two}, as two cells`, edits: [replace(both, two)] },
      );
    }
  }
}

/** Neither cell has quotes, and the comma has no space. */
function looksLikeOneNumber({ cells }: Row, position: number): boolean {
  const [whole, decimals] = cells.slice(position);
  if (!whole || !decimals || !/^[+-]?\d+$/.test(whole.text) || !DECIMALS.test(decimals.text)) return false;
  return decimals.end - whole.start === whole.text.length + 1 + decimals.text.length;
}

/** What its unit measures, such as a length. */
function measureOf(text: string): string | undefined {
  return dimensionOf(_quantity(asNumeral(text))?.unit ?? '');
}

/** A number fits among numbers, and not among words or blanks. */
function fitTestForRemarks(others: readonly (Cell | undefined)[]): () => boolean {
  const fits = others.length === 0 || others.some((cell) => /^[-+.]?\d/.test(cell?.text ?? ''));
  return () => fits;
}

function fitTestFor(cells: readonly (Cell | undefined)[], column: Column): (text: string) => boolean {
  const { type, recorded } = column;
  const typed = cells.flatMap((cell) => (cell && !isAsRecorded(cell, column) ? cell.text : []));
  const others = typed.length > 0 ? typed : [recorded];
  const isNumeric = type === 'number' || type === 'integer';
  if (!isNumeric)
    return (text) =>
      /^(?:ids|flag|choice|value)$/.test(type) ||
      others.some((other) => /^\d*$/.test(other) || other === text);
  const least = others.reduce((min, other) => Math.min(min, Math.abs(parseFloat(other)) || min), Infinity);
  return (text) =>
    !/^0\d/.test(text) && (least === Infinity || Number(text) === 0 || Number(text) * FACTOR > least);
}
