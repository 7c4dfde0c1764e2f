/** Numbers as people and spreadsheets write them, with a point or a comma. */
import { dimensionOf } from '../../guess/meaning/units';
import { Mistake, quotedText } from './findings';

/** Undefined if a table's numbers show both marks, or if nothing tells. */
export type DecimalMark = '.' | ',' | undefined;

/** The digits with their points and commas, and then any exponent and unit. */
const NUMERAL = /^([+-]?[\d.,]*\d)((?:[eE][+-]?\d+)?(?: +[^\d ].*| +1\/.*)?)$/;
/** 1,234 is about one in Germany, and over a thousand in England. 1.234 is the other way round. */
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}(?: .*)?$/;
export const MONTH = '(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])';
/** A German spreadsheet takes 2.5 for a date, and saves "02. Mai". That would pass for 2 in the unit "Mai". */
const DATE = new RegExp(
  String.raw`^(?:\d{1,2}[-./ ]+${MONTH}\.?|${MONTH}[-./ ]+\d+|\d{1,2}([./])\d{1,2}\1\d{4})$`,
  'i',
);

export function decimalMarkOf(cells: readonly string[], separator: string | undefined): DecimalMark {
  const marks = new Set(
    cells
      .map(asNumeral)
      .map((cell) => (MAYBE_THOUSANDS.test(cell) ? '' : marksIn(cell)))
      .filter((found) => found === '.' || found === ','),
  );
  // Spreadsheets separate with semicolons where the comma is the decimal mark, but people do so anywhere.
  if (marks.size === 0) return separator === ';' ? undefined : '.';
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** With a decimal point. What is not a number is left for the parameter's own check to refuse. */
export function readNumber(typed: string, decimalMark: DecimalMark): string {
  const cell = asNumeral(typed);
  if (DATE.test(cell))
    throw new Mistake(
      `${quotedText(cell)} is a date. The spreadsheet may have made it from a number such as 2.5.`,
    );
  const [, digits, rest = ''] = NUMERAL.exec(cell) ?? [];
  if (digits === undefined) return cell;
  const mark = marksIn(cell);
  if (mark.length > 1)
    throw new Mistake(
      `${quotedText(cell)} has more than one point or comma. Leave out thousands separators.`,
    );
  if (MAYBE_THOUSANDS.test(cell) && mark !== decimalMark) {
    const whole = digits.replace(mark, '');
    // Suggests 1,2340 for 1,234 and 1,5 for 1,500: only three decimals can be taken for thousands.
    const fraction = digits.endsWith('0') ? digits.replace(/[.,]?0+$/, '') : `${digits}0`;
    throw new Mistake(
      `${quotedText(cell)} is ambiguous: ${quotedText(mark)} may be a decimal mark or a thousands separator. Write ${fraction} or ${whole}.`,
      fraction + rest,
      whole + rest,
    );
  }
  return digits.replace(',', '.') + rest;
}

/** NumPy writes the integer 3 as 3.000e+00. */
export function asWholeNumber(text: string): string {
  return /^[+-]?[\d.]+e[+-]?\d+$/i.test(text) && Number.isSafeInteger(Number(text))
    ? String(Number(text))
    : text;
}

/** `2.2mm` is `2.2 mm`. Letters that are no known unit may be a slip, as in `2O`, and are left to be refused. */
export function asNumeral(typed: string): string {
  const cell = withPlainSigns(typed);
  const apart = withUnitApart(cell);
  return apart !== cell && dimensionOf(apart.slice(apart.lastIndexOf(' ') + 1)) !== undefined ? apart : cell;
}

/** `2mm` as `2 mm`. An "e" starts an exponent, and no unit. */
export function withUnitApart(text: string): string {
  return text.replace(/(?<=^\s*[+-]?[\d.,]*\d(?:e[+-]?\d+)?)(?=[a-df-z°µ]\S*$)/i, ' ');
}

export function hasDecimalComma(cell: string): boolean {
  return marksIn(cell) === ',';
}

/** The points and commas among a number's digits. */
function marksIn(cell: string): string {
  return NUMERAL.exec(cell)?.[1]?.replace(/[^.,]/g, '') ?? '';
}

/** Word processors put in a true minus sign and no-break spaces, and East Asian keyboards type wide digits. */
function withPlainSigns(cell: string): string {
  return cell
    .replace(/[\u00A0\u202F\uFF0B-\uFF19]/g, (sign) => sign.normalize('NFKC'))
    .replaceAll('\u2212', '-');
}
