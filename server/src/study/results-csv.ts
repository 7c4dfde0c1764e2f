/** NAME_results.csv: a row for each run, for a spreadsheet. */
import { stringify } from 'csv-stringify/sync';
import { headingOf, plainTextOf, resultsColumnsOf } from '../protocol/results-table';
import type { RunRecord } from '../protocol/run-records';
import type { CsvForm } from './table/model';

const NUMBER = /^[+-]?(?:(?:0|[1-9]\d{0,10})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Texts that a spreadsheet would run as a formula, such as =A1, or rewrite, such as 007, 1-2 (a date) and 101,202. */
const NOT_KEPT_AS_TEXT = /^\s*[=+\-@＝＋－＠]|^[\t\r']|^[\d\s.,:/-]*[\d%]$|^(?:true|false)$/i;

/** `shownFolder` shortens a run's folder, so that the file still holds after the study has moved. */
export function resultsCsv(
  runs: readonly RunRecord[],
  form: CsvForm,
  shownFolder: (folder: string) => string,
): string {
  const columns = resultsColumnsOf(runs);
  const rows = runs.map((run) =>
    columns.map((column) => {
      const text = plainTextOf(run, column);
      if (column.kind === 'folder') return keptAsText(shownFolder(text));
      const isResult = column.kind === 'result' || column.kind === 'earlier';
      if (isResult || (column.isNumeric && NUMBER.test(text))) return text.replace('.', form.decimalMark);
      // Where the comma is the decimal mark, a spreadsheet takes 1.5 for a date.
      return form.decimalMark === ',' && NUMBER.test(text) && text.includes('.')
        ? `'${text}`
        : keptAsText(text);
    }),
  );
  return stringify([columns.map((column) => keptAsText(headingOf(column))), ...rows], {
    // Without the byte-order mark, Excel reads the file in the system's code page.
    bom: true,
    delimiter: form.separator,
    record_delimiter: 'windows',
    // A spreadsheet may be set to split at these too.
    quoted_match: /[;\t\r\n]/,
  });
}

function keptAsText(cell: string): string {
  return NOT_KEPT_AS_TEXT.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell;
}
