/** A spreadsheet user often sums a table up below its last row. That row must not be played. */
import { placeIn, quotedText, writing, type Findings } from './findings';
import type { Cell, Row } from './model';

const MEANS = 'average|mean|mittelwert|moyenne|平均';
const WORDS = `(?:grand |sub-?)?totals?|sum|summe|gesamt(?:summe|ergebnis)?|ergebnis|somme|totale|suma|合計|合计|总计|합계|overall|insgesamt|[Σ∑]|${MEANS}`;
/** Such a word is also the name of a setting, so only the numbers can show that it is a label. */
const MEAN = new RegExp(`^(?:${MEANS})`, 'i');
const LABEL = new RegExp(`^(?:${WORDS}) *:?$`, 'i');
/** As in "Total load", or in "A Total", which Excel's Subtotal writes. */
const PART_OF_LABEL = new RegExp(`^(?:${WORDS}) |^[^'].* (?:${WORDS}) *:?$`, 'i');
/** With an apostrophe, the word is the name of a load case, and no label. */
export const NAME_LIKE_A_LABEL = new RegExp(`^'(?:${WORDS}) *:?$`, 'i');

/** By row and column. A cell that holds no number is NaN. */
type Numbers = readonly (readonly number[])[];
type Summary = 'sum' | 'mean';

/** Gives the rows that are no totals. */
export function withoutTotals(rows: readonly Row[], findings: Findings): Row[] {
  const numbers = rows.map(({ cells }) => cells.map(numberIn));
  // 1, 2 and 3 are three mesh sizes. A sum without a label stands alone, with the first cell of its row blank.
  const firstBlank = rows.findIndex(({ cells }) => !cells[0]?.text);
  return rows.filter((row, index) => {
    if (index === 0) return true;
    const word = row.cells.find(({ text }) => LABEL.test(text))?.text;
    const has = (summary: Summary): boolean => summarises(numbers, index, summary);
    const isTotal =
      row.cells.some(({ sumsItsColumn }) => sumsItsColumn) ||
      (word !== undefined &&
        ((index === rows.length - 1 && !MEAN.test(word)) || has('sum') || has('mean'))) ||
      (row.cells.some(({ text }) => PART_OF_LABEL.test(text)) && has('sum')) ||
      (index === firstBlank && sumsAllAbove(numbers, index));
    if (!isTotal) return true;
    const otherwise =
      word === undefined
        ? 'fill in each of its cells, and give it a name without a word such as Total'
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

function numberIn({ number, text }: Cell): number {
  return parseFloat((number ?? text).replace(',', '.'));
}

function sumsAllAbove(numbers: Numbers, index: number): boolean {
  return (numbers[index] ?? []).some((own, position) => {
    const above = numbers.slice(0, index).flatMap((row) => (row[position] ? row[position] : []));
    const sum = above.reduce((total, number) => total + number, 0);
    const isLastNumber = numbers.slice(index + 1).every((row) => !row[position]);
    // 100, 200 and 300 are even steps.
    const goesOn = above.length === 2 && isClose(own, 3 * (above[0] ?? NaN));
    return above.length > 1 && isLastNumber && isClose(own, sum) && !goesOn;
  });
}

function isClose(number: number, other: number, share = 1e-6): boolean {
  return number !== 0 && Math.abs(number - other) <= share * Math.abs(number);
}

/** Whether a number of this row is the sum or the mean of two or more right above it, as that of a subtotal is. */
function summarises(numbers: Numbers, index: number, summary: Summary): boolean {
  return (numbers[index] ?? []).some((own, position) => {
    const added = new Set<number>();
    for (let [above, count, sum] = [index - 1, 0, 0]; above >= 0 && own; above--) {
      const number = numbers[above]?.[position] ?? NaN;
      if (Number.isNaN(number)) continue;
      [count, sum] = [count + 1, sum + number];
      // A value that all these rows have is their mean too, and a 0 adds nothing to a sum.
      const isTelling =
        summary === 'mean' ? added.add(number).size > 1 : number !== 0 && count > 1 && sum !== number;
      // A mean is often saved as it is shown, with few digits.
      if (isTelling && (summary === 'mean' ? isClose(own, sum / count, 0.02) : isClose(own, sum)))
        return true;
    }
    return false;
  });
}
