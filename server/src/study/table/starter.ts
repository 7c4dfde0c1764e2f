/** The first version of a table: the names of the parameters, and one run that is as recorded. */
import type { Macro } from '../../macro/model';
import { columnsOf, type Column } from './columns';

export function starterTable(macro: Macro): string {
  const columns = columnsOf(macro);
  const rows = [columns.map(({ name }) => name), columns.map(asRecordedCell)];
  // Without the byte-order mark, Excel reads and saves the file in the system's code page.
  return `\uFEFF${rows.map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('')}`;
}

/**
 * Like `as recorded (0.125)`, where the value is only a reminder. A bare 0.125 would be rewritten by a
 * spreadsheet, and would still be sent after the macro has changed.
 */
export function asRecordedCell({ recorded, type, isRequired }: Column): string {
  if (isRequired) return '';
  if (recorded === '') return 'as recorded';
  return `as recorded (${type === 'ids' ? recorded.replace(/^\d+$/, '$&,') : recorded})`;
}

/** Any of the three separators is quoted, because a spreadsheet may be set to split at each. */
export function csvCell(text: string): string {
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
