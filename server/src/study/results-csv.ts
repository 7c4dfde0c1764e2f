/** NAME_results.csv: a row for each run, for a spreadsheet. */
import { stringify } from 'csv-stringify/sync';
import { resultsColumnsOf, spreadsheetOf } from '../protocol/results-table';
import type { RunRecord } from '../protocol/run-records';
import type { CsvForm } from './table/model';

/** `shownFolder` shortens a run's folder, so that the file still holds after the study has moved. */
export function resultsCsv(
  runs: readonly RunRecord[],
  form: CsvForm,
  shownFolder: (folder: string) => string,
): string {
  const shown = runs.map((run) => ({ ...run, folder: shownFolder(run.folder) }));
  return stringify(spreadsheetOf(shown, resultsColumnsOf(runs), form.decimalMark), {
    // Without the byte-order mark, Excel reads the file in the system's code page.
    bom: true,
    delimiter: form.separator,
    record_delimiter: 'windows',
    // A spreadsheet may be set to split at these too.
    quoted_match: /[;\t\r\n]/,
  });
}
