/** NAME_results.csv: a row for each run, for a spreadsheet. */
import { stringify } from 'csv-stringify/sync';
import type { RunRecord } from '../protocol/run-records';
import { describeFailure } from './wording';

interface CsvColumn {
  /** Like "Mass (kg)". */
  readonly title: string;
  valueIn(run: RunRecord): number | string | undefined;
}

const NUMBER = /^[+-]?(?:(?:0|[1-9]\d{0,10})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Texts that a spreadsheet would run as a formula, such as =A1, or rewrite, such as 007, 1-2 (a date) and 101,202. */
const NOT_KEPT_AS_TEXT = /^\s*[=+\-@＝＋－＠]|^[\t\r']|^[\d\s.,:/-]*[\d%]$|^(?:true|false)$/i;

/** Our header, also after a spreadsheet has saved it with other separators and quotes. */
const HEADER = /^\uFEFF?"?row\W.*\Wfailure\W+warnings\W+folder"?(?:[\r\n]|$)/;

export function isResultsTable(text: string): boolean {
  return HEADER.test(text);
}

/**
 * One result has two columns if its unit differs between runs. Only a run that has passed fills them: in a
 * spreadsheet, any number would be plotted and summed as a good one.
 */
export function resultColumnsOf(runs: readonly RunRecord[]): CsvColumn[] {
  const columns = new Map<string, CsvColumn>();
  for (const { results, units } of runs)
    for (const name of Object.keys(results)) {
      const unit = ownValue(units, name);
      const title = unit === undefined ? name : `${name} (${unit})`;
      if (columns.has(title)) continue;
      const valueIn = (run: RunRecord): number | undefined =>
        run.status === 'passed' && ownValue(run.units, name) === unit
          ? ownValue(run.results, name)
          : undefined;
      columns.set(title, { title, valueIn });
    }
  return [...columns.values()];
}

/** `shownFolder` shortens a run's folder, so that the file still holds after the study has moved. */
export function resultsTable(runs: readonly RunRecord[], shownFolder: (folder: string) => string): string {
  const parameters = Object.keys(runs[0]?.arguments ?? {}).map((name) => parameterColumn(name, runs));
  const results = resultColumnsOf(runs);
  const header = [
    'row',
    ...parameters.map(({ title }) => title),
    'status',
    ...results.map(({ title }) => title),
  ];
  const rows = runs.map((run) => [
    run.row,
    ...parameters.map((column) => column.valueIn(run)),
    run.status,
    ...results.map((column) => column.valueIn(run)),
    run.failures[0] && describeFailure(run.failures[0]),
    run.warnings.join(' '),
    shownFolder(run.folder),
  ]);
  return stringify([[...header, 'failure', 'warnings', 'folder'], ...rows], {
    // Without the byte-order mark, Excel reads the file in the system's code page.
    bom: true,
    record_delimiter: 'windows',
    // A spreadsheet may be set to split at these too.
    quoted_match: /[;\t\r\n]/,
    cast: { string: keptAsText },
  });
}

/** A unit that all runs share goes into the title, so that a spreadsheet can plot the numbers. */
function parameterColumn(name: string, runs: readonly RunRecord[]): CsvColumn {
  const textIn = (run: RunRecord): string => run.arguments[name] ?? '';
  const unit = / ([^\s,\d][^\s,]*)$/.exec(runs[0] ? textIn(runs[0]) : '')?.[1];
  const numberIn = (run: RunRecord): string => textIn(run).slice(0, -` ${unit ?? ''}`.length);
  const isShared =
    unit !== undefined && runs.every((run) => textIn(run).endsWith(` ${unit}`) && NUMBER.test(numberIn(run)));
  return isShared ? { title: `${name} (${unit})`, valueIn: numberIn } : { title: name, valueIn: textIn };
}

function keptAsText(cell: string): string {
  return NOT_KEPT_AS_TEXT.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell;
}

/** A response can be called "constructor". */
function ownValue<Value>(record: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}
