import { dimensionOf } from '../../guess/meaning/units';
import type { Cell } from './model';

/** What a format only prints: text in quotes, an escaped character, or a currency such as `[$kN]`. */
const LITERAL = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]/g;

export const SEVERAL_UNITS =
  'The format of this cell shows different units for different values. Give it a plain format, and type the unit into the cell.';

/**
 * A workbook's number, and the text that its format shows. Typing 101,202 as ids leaves the number 101202 with
 * the format `#,##0`, a part number may be 7 with the format `000`, and 1.5 kN may be 1.5 with the format `0.0 "kN"`.
 */
export function numberCell(value: string, format: string): Pick<Cell, 'text' | 'number' | 'flaw'> {
  const [positive = '', ...others] = sectionsOf(format);
  const code = positive
    .replace(LITERAL, '')
    .replace(/\[(?![hms]+\])[^\]]*\]|[_*].|General/gi, '')
    .trim();
  if (/[dmyhs]/i.test(code)) {
    const flaw =
      'The cell holds a date or a time. The spreadsheet may have made it from what you typed, such as 2.5 or 1-2. Format the cell as text, and type it again.';
    return { text: value, flaw };
  }
  if (code.endsWith(','))
    return {
      text: value,
      flaw: `The cell holds ${value}, but its format shows it in thousands or millions. Give it a plain format.`,
    };
  // A spreadsheet shows 15 digits, so 0.1 + 0.2 is 0.3 there.
  const rounded = (number: number): number => Number(number.toPrecision(15));
  const number = rounded(Number(value));
  if (code.includes('%')) return { text: `${rounded(number * 100)}%` };
  const [before, after] = textsAround(positive);
  const text = before + digitsOf(number, code) + after;
  const unit = unitIn(positive);
  if (others.some((section) => ![unit, undefined].includes(unitIn(section))))
    return { text, flaw: SEVERAL_UNITS };
  return { text, number: unit === undefined ? String(number) : `${number} ${unit}` };
}

/** A number that was typed as text gets the unit of a format such as `@" kN"`. */
export function shownText(text: string, format: string): string {
  const unit = unitIn(sectionsOf(format).find((section) => section.includes('@')) ?? '');
  return unit !== undefined && /^\s*[-+]?[\d.,]+\s*$/.test(text) ? `${text.trim()} ${unit}` : text;
}

/** The unit that a format prints, if it is one that we know. */
export function unitIn(format: string): string | undefined {
  const unit = textsAround(format)
    .join('')
    .trim()
    .replace(/^[[(](.*)[\])]$/, '$1');
  return /[\p{L}°]/u.test(unit) && dimensionOf(unit) !== undefined ? unit : undefined;
}

/** A format has a section each for positive numbers, negative numbers, zero and text, or one for each condition. */
function sectionsOf(format: string): string[] {
  return format.match(/(?:"[^"]*"|\\.|[^;])+/g) ?? [];
}

/** What the format prints before and after the digits. */
function textsAround(format: string): [before: string, after: string] {
  const digits = format.replace(LITERAL, (literal) => ' '.repeat(literal.length)).search(/[0#?@]|General/i);
  const printed = (part: string): string =>
    [...part.matchAll(new RegExp(`${LITERAL.source}|[_*].|( )`, 'g'))]
      .map((match) => match.slice(1).join(''))
      .join('');
  return [
    printed(format.slice(0, Math.max(0, digits))).trimStart(),
    printed(format.slice(Math.max(0, digits))).trimEnd(),
  ];
}

function digitsOf(number: number, code: string): string {
  const [, grouping, whole, decimals = ''] = /^(#,##)?(0+)(?:\.(0+))?$/.exec(code) ?? [];
  if (whole === undefined) return String(number);
  return number.toLocaleString('en-US', {
    useGrouping: grouping !== undefined,
    minimumIntegerDigits: Math.min(whole.length, 21),
    minimumFractionDigits: Math.min(decimals.length, 20),
    maximumFractionDigits: 20,
  });
}
