/** In a table with commas, 2,5 is two cells. Whoever writes decimal commas has meant one number. */
import { replace } from '../../base/text';
import { isAsRecorded } from './cells';
import type { Column } from './columns';
import { placeIn, type Findings } from './findings';
import type { Row } from './model';

/** A cell is out of place if the rest of its column is at least this many times as large. */
const FACTOR = 20;
const DECIMALS = /^\d{1,2}$|^0\d+$/;

/** Asks about each pair whose second cell does not fit its own column. */
export function checkSplitNumbers(
  rows: readonly Row[],
  columns: ReadonlyMap<number, Column>,
  findings: Findings,
): void {
  for (const [position, column] of columns) {
    const next = columns.get(position + 1);
    if (column.type !== 'number' || !next) continue;
    const suspects = new Set(rows.filter((row) => looksLikeOneNumber(row, position)));
    const others = rows
      .filter((row) => !suspects.has(row))
      .flatMap(({ cells }) => cells[position + 1] ?? [])
      .filter((cell) => !isAsRecorded(cell, next))
      .map(({ text }) => text);
    const fits = fitTestFor(others.length > 0 ? others : [next.recorded], next);
    for (const row of suspects) {
      const [whole, decimals] = row.cells.slice(position);
      if (!whole || !decimals || fits(decimals.text)) continue;
      const both = { start: whole.start, end: decimals.end };
      const [one, two] = [`${whole.text}.${decimals.text}`, `${whole.text}, ${decimals.text}`];
      findings.add(
        'error',
        { ...placeIn(row, position, column.name), ...both },
        `${whole.text},${decimals.text} is two cells here: ${column.name} is ${whole.text}, and ${next.name} is ${decimals.text}. For one number, write ${one}. For two, write ${whole.text}.0,${decimals.text} or put a space after the comma.`,
        { title: `Write ${one}, as one number`, edits: [replace(both, one)] },
        { title: `Write ${two}, as two cells`, edits: [replace(both, two)] },
      );
    }
  }
}

/** Neither cell has quotes or a space. */
function looksLikeOneNumber({ cells }: Row, position: number): boolean {
  const [whole, decimals] = cells.slice(position);
  if (!whole || !decimals || !/^[+-]?\d+$/.test(whole.text) || !DECIMALS.test(decimals.text)) return false;
  return decimals.end - whole.start === whole.text.length + 1 + decimals.text.length;
}

function fitTestFor(others: readonly string[], { type }: Column): (text: string) => boolean {
  const isNumeric = type === 'number' || type === 'integer';
  if (!isNumeric)
    return (text) =>
      /^(?:ids|flag|choice|value)$/.test(type) ||
      others.some((other) => /^\d*$/.test(other) || other === text);
  const least = others.reduce((min, other) => Math.min(min, Math.abs(parseFloat(other)) || min), Infinity);
  return (text) =>
    !/^0\d/.test(text) && (least === Infinity || Number(text) === 0 || Number(text) * FACTOR > least);
}
