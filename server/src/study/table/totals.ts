/** A spreadsheet user often sums a table up below its last row. That row must not be played. */
import { placeIn, quotedText, writing, type Findings } from './findings';
import type { Cell, Row } from './model';

const WORDS =
  '(?:grand |sub-?)?totals?|sum|average|mean|summe|gesamt(?:summe|ergebnis)?|ergebnis|mittelwert|somme|moyenne|totale|suma|合計|合计|总计|平均|합계';
const LABEL = new RegExp(`^(?:${WORDS}) *:?$`, 'i');
/** With an apostrophe, the word is the name of a load case, and no label. */
export const NAME_LIKE_A_LABEL = new RegExp(`^'(?:${WORDS}) *:?$`, 'i');

/** Gives the rows that are no totals. */
export function withoutTotals(rows: readonly Row[], findings: Findings): Row[] {
  return rows.filter((row, index) => {
    const label = row.cells.findIndex(({ text }) => LABEL.test(text));
    const isLast = index === rows.length - 1;
    const isFormula = row.cells.some(({ sumsItsColumn }) => sumsItsColumn);
    if (index === 0 || !(isFormula || label >= 0 || isLast)) return true;
    const above = rows.slice(0, index);
    const sums = row.cells.some((cell, position) =>
      isSum(
        cell,
        above.map(({ cells }) => cells[position]),
      ),
    );
    const isTotal = isFormula || (label >= 0 ? isLast || sums : sums && isBlankBelowFilled(row, above));
    if (!isTotal) return true;
    const word = row.cells[label]?.text;
    const otherwise =
      word === undefined
        ? 'fill in each of its cells with a value'
        : `write ${quotedText(`'${word}`)} (in a spreadsheet, type the apostrophe twice)`;
    const first = placeIn(row, 0);
    findings.add(
      'error',
      placeIn(row),
      `This row seems to sum up the rows above it. To leave it out, start it with #. If it is a run, ${otherwise}.`,
      { ...writing(`# ${row.cells[0]?.text ?? ''}`.trim(), first), title: 'Leave this row out' },
    );
    return false;
  });
}

function isSum(cell: Cell, above: readonly (Cell | undefined)[]): boolean {
  const numberIn = (each: Cell | undefined): number =>
    parseFloat((each?.number ?? each?.text ?? '').replace(',', '.'));
  const numbers = above.map(numberIn).filter(Number.isFinite);
  const sum = numbers.reduce((total, number) => total + number, 0);
  return numbers.length > 1 && sum !== 0 && Math.abs(numberIn(cell) - sum) <= 1e-6 * Math.abs(sum);
}

/** 1, 2 and 3 are three mesh sizes. A sum without a label stands alone, with the first cell of its row blank. */
function isBlankBelowFilled(row: Row, above: readonly Row[]): boolean {
  return !row.cells[0]?.text && above.every(({ cells }) => cells[0]?.text);
}
