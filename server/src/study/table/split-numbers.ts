/** In a table with commas, 2,5 and 1,500 are two cells each. Whoever typed them may have meant one number. */
import { replace } from '../../base/text';
import { dimensionOf } from '../../guess/meaning/units';
import { _quantity } from '../../macro/runtime';
import { isAsRecorded } from './cells';
import type { Column } from './columns';
import { placeIn, type Findings } from './findings';
import type { Cell, Row } from './model';
import { asNumeral } from './numerals';

/** A cell is out of place if the rest of its column is at least this many times as large, or as small. */
const FACTOR = 20;
/** Where other rows leave the next cell out, a row of one number too many is far more likely. */
const FACTOR_AMONG_SHORT_ROWS = 4;
const DECIMALS = /^(?:\d{1,2}|0\d+)(?: ?[a-df-z]+)?$/i;
const THOUSANDS = /^\d{3}$/;

type Cells = readonly (Cell | undefined)[];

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
    const thousands = splitThousands(rows, position, column, next);
    const rest = rows.filter((row) => !thousands.has(row));
    for (const row of [...thousands, ...splitDecimals(rest, position, column, next)]) {
      const [whole, part] = row.cells.slice(position);
      if (!whole || !part) continue;
      const both = { start: whole.start, end: part.end };
      const ones = (looksLikeThousands(row, position) ? ['', '.'] : ['.']).map(
        (mark) => whole.text + mark + part.text,
      );
      const two = `${whole.text}, ${part.text}`;
      findings.add(
        'error',
        { ...placeIn(row, position, column.name), ...both },
        `${whole.text},${part.text} is two cells here: ${column.name} is ${whole.text}, and ${nextName} is ${part.text}. For one number, write ${ones.join(' or ')}. For two, write ${whole.text}.0,${part.text} or put a space after the comma.`,
        ...ones.map((one) => ({ title: `Write ${one}, as one number`, edits: [replace(both, one)] })),
        { title: `Write ${two}, as two cells`, edits: [replace(both, two)] },
      );
    }
  }
}

function splitDecimals(rows: readonly Row[], position: number, column: Column, next?: Column): Row[] {
  const suspects = new Set(rows.filter((row) => looksLikeOneNumber(row, position, DECIMALS)));
  const others = rows.filter((row) => !suspects.has(row)).map(({ cells }) => cells[position + 1]);
  if (!next) return takesNumbers(others) ? [] : [...suspects];
  const fitsColumn = fitTestFor(others, next);
  const fits = (text: string): boolean =>
    /^\d+$/.test(text)
      ? fitsColumn(text)
      : [undefined, measureOf(next.recorded)].includes(measureOf(text)) ||
        measureOf(text) !== measureOf(column.recorded);
  return [...suspects].filter(({ cells }) => !fits(cells[position + 1]?.text ?? ''));
}

/** A size of 2 and a force of 500 is the most usual row, so here both cells must be out of place. */
function splitThousands(rows: readonly Row[], position: number, column: Column, next?: Column): Set<Row> {
  const cellsAt = (at: number, some: readonly Row[]): Cells => some.map(({ cells }) => cells[at]);
  const sizeAt = (at: number, { cells }: Row): number => Math.abs(Number(cells[at]?.text));
  const plain = rows.filter((row) => !looksLikeThousands(row, position));
  const { least } = sizesIn(cellsAt(position, plain), column);
  const isSuspect = (row: Row): boolean =>
    looksLikeThousands(row, position) && least < Infinity && sizeAt(position, row) * FACTOR <= least;
  const others = cellsAt(
    position + 1,
    rows.filter((row) => !isSuspect(row)),
  );
  if (!next && others.length > 0 && takesNumbers(others)) return new Set();
  const { most } = next ? sizesIn(others, next) : { most: 0 };
  return new Set(rows.filter((row) => isSuspect(row) && sizeAt(position + 1, row) >= most * FACTOR));
}

function looksLikeThousands(row: Row, position: number): boolean {
  return (
    /^[+-]?[1-9]\d{0,2}$/.test(row.cells[position]?.text ?? '') &&
    looksLikeOneNumber(row, position, THOUSANDS)
  );
}

/** Neither cell has quotes, and the comma has no space. */
function looksLikeOneNumber({ cells }: Row, position: number, ending: RegExp): boolean {
  const [whole, part] = cells.slice(position);
  if (!whole || !part || !/^[+-]?\d+$/.test(whole.text) || !ending.test(part.text)) return false;
  return part.end - whole.start === whole.text.length + 1 + part.text.length;
}

/** What its unit measures, such as a length. */
function measureOf(text: string): string | undefined {
  return dimensionOf(_quantity(asNumeral(text))?.unit ?? '');
}

/** In a column of remarks, a number fits among numbers, and not among words or blanks. */
function takesNumbers(remarks: Cells): boolean {
  return remarks.length === 0 || remarks.some((cell) => /^[-+.]?\d/.test(cell?.text ?? ''));
}

function fitTestFor(cells: Cells, column: Column): (text: string) => boolean {
  const { type } = column;
  if (type !== 'number' && type !== 'integer') {
    const others = textsIn(cells, column);
    return (text) =>
      /^(?:ids|flag|choice|value)$/.test(type) ||
      others.some((other) => /^\d*$/.test(other) || other === text);
  }
  const { least } = sizesIn(cells, column);
  const factor = cells.includes(undefined) ? FACTOR_AMONG_SHORT_ROWS : FACTOR;
  return (text) =>
    !/^0\d/.test(text) && (least === Infinity || Number(text) === 0 || Number(text) * factor > least);
}

/** Those that were typed, or else the recorded one. */
function textsIn(cells: Cells, column: Column): string[] {
  const typed = cells.flatMap((cell) => (cell && !isAsRecorded(cell, column) ? cell.text : []));
  return typed.length > 0 ? typed : [column.recorded];
}

/** Of the numbers other than 0, without their signs. */
function sizesIn(cells: Cells, column: Column): { least: number; most: number } {
  const sizes = textsIn(cells, column).flatMap((text) => Math.abs(parseFloat(text)) || []);
  return {
    least: sizes.reduce((a, b) => Math.min(a, b), Infinity),
    most: sizes.reduce((a, b) => Math.max(a, b), 0),
  };
}
