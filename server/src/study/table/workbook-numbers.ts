import type { Cell } from './model';

/**
 * A workbook's number, and the text that its format shows. Typing 101,202 as ids leaves the number 101202 with
 * the format `#,##0`, and a part number may be 7 with the format `000`.
 */
export function numberCell(value: string, format: string): Pick<Cell, 'text' | 'number' | 'flaw'> {
  // What is in quotes or brackets, or escaped, is only printed, like the unit in `0.0 "mm"`.
  const code = format.replace(/"[^"]*"|\[(?![hms]+\])[^\]]*\]|[\\_*].|General|;.*/gi, '').trim();
  if (/[dmyhs]/i.test(code)) {
    const flaw =
      'The cell holds a date or a time. The spreadsheet may have made it from what you typed, such as 2.5 or 1-2. Format the cell as text, and type it again.';
    return { text: value, flaw };
  }
  // A spreadsheet shows 15 digits, so 0.1 + 0.2 is 0.3 there.
  const rounded = (number: number): number => Number(number.toPrecision(15));
  const number = rounded(Number(value));
  if (code.includes('%')) return { text: `${rounded(number * 100)}%` };
  const [, grouping, whole, decimals = ''] = /^(#,##)?(0+)(?:\.(0+))?$/.exec(code) ?? [];
  if (whole === undefined) return { text: String(number), number: String(number) };
  const text = number.toLocaleString('en-US', {
    useGrouping: grouping !== undefined,
    minimumIntegerDigits: Math.min(whole.length, 21),
    minimumFractionDigits: Math.min(decimals.length, 20),
    maximumFractionDigits: 20,
  });
  return { text, number: String(number) };
}
