/** What a spreadsheet makes of a value when it opens a CSV file and saves it again. */
import type { Column } from './columns';
import { MONTH } from './numerals';

/** How an English and a German spreadsheet read a number. Each takes the other's decimal mark for thousands. */
const NOTATIONS = [
  { pattern: /^[+-]?(?:\d+(?:,\d{3,})*(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,3})?%?$/i, thousands: ',' },
  { pattern: /^[+-]?(?:\d+(?:\.\d{3,})*(?:,\d*)?|,\d+)(?:e[+-]?\d{1,3})?%?$/i, thousands: '.' },
];
const DATE_OR_TIME = /^\d{1,4}(?:[-/.:]\d{1,4}){1,2}$/;
const SAVED_DATE = new RegExp(
  String.raw`^(?:\d+[-./ ]+${MONTH}\.?|${MONTH}[-./ ]+\d+|\d+([-/.:])\d\d?\1\d\d+(?: [AP]M)?)$`,
  'i',
);
const TRUTH_VALUES = [
  ['true', 'TRUE', 'WAHR'],
  ['false', 'FALSE', 'FALSCH'],
];

/** Whether a cell is what a spreadsheet saves for the recorded value, and would send something else. */
export function isRewriting(cell: string, { type, recorded }: Column): boolean {
  if (cell === recorded) return false;
  if (type === 'number' || type === 'integer') return isOtherNumber(cell, recorded);
  if (type === 'ids' || type === 'numbers') {
    const list = recorded.replace(/,$/, '');
    return list.includes(',') && cell !== list && isSameNumber(cell, list);
  }
  if (!/^(?:text|value|printed|formatted)$/.test(type)) return false;
  const isTruthValue = TRUTH_VALUES.some(
    ([word, ...saved]) => word === recorded.toLowerCase() && saved.includes(cell),
  );
  return isTruthValue || isSameNumber(cell, recorded) || isSameDate(cell, recorded);
}

/** 125 for 0.125, or 4.98E-02 for 4.981E-02. But 0.5 for 0.50 sends what was recorded. */
function isOtherNumber(cell: string, recorded: string): boolean {
  return Number(cell.replace(',', '.')) !== Number(recorded) && isSameNumber(cell, recorded);
}

/** In either notation, and perhaps rounded as a spreadsheet rounds what it shows. */
function isSameNumber(cell: string, recorded: string): boolean {
  return NOTATIONS.some(({ pattern, thousands }) => {
    if (!pattern.test(cell) || !pattern.test(recorded) || cell.endsWith('%') !== recorded.endsWith('%'))
      return false;
    const plain = (text: string): string => text.replaceAll(thousands, '').replace(',', '.').replace('%', '');
    const [shown, exact] = [Number(plain(cell)), Number(plain(recorded))];
    const [, decimals = '', exponent] = /(?:\.(\d*))?(?:E([+-]\d+))?$/.exec(plain(cell)) ?? [];
    // A spreadsheet shows two or more decimals before an exponent, and otherwise about eleven characters.
    const mayBeRounded = exponent ? decimals.length >= 2 : decimals !== '' && cell.length >= 10;
    const lastDigit = 10 ** (Number(exponent ?? 0) - decimals.length);
    return Math.abs(shown - exact) <= (mayBeRounded ? 0.501 * lastDigit : 0);
  });
}

/** Like 02-Jan or 01/02/2025 for 1-2. Another date in the recorded form is the user's own. */
function isSameDate(cell: string, recorded: string): boolean {
  if (!DATE_OR_TIME.test(recorded) || !SAVED_DATE.test(cell)) return false;
  if (cell.replace(/\d+/g, '') === recorded.replace(/\d+/g, '')) return false;
  const partsOf = (text: string): number[] => (text.match(/\d+/g) ?? []).map((part) => Number(part) % 100);
  const lost = partsOf(recorded).filter((part) => !partsOf(cell).includes(part));
  return lost.length <= (new RegExp(MONTH, 'i').test(cell) ? 1 : 0);
}
