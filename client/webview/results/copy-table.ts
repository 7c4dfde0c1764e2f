/** The table as a spreadsheet takes it from the clipboard. */
import { resultsColumnsOf, spreadsheetOf, readably } from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';

/** With all digits, and the columns of the results file. A number of a run that has not passed is left out. */
export function tabSeparated(runs: readonly RunRecord[], decimalMark: string): string {
  const columns = resultsColumnsOf(runs).map((column) => readably(column, runs));
  const quoted = (cell: string): string =>
    /["\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return spreadsheetOf(runs, columns, decimalMark)
    .map((row) => `${row.map(quoted).join('\t')}\r\n`)
    .join('');
}
