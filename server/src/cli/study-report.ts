/** What `run` and `results` print. */
import { isAbsolute, relative } from 'node:path';
import { groupBy } from '../base/collections';
import { shorten } from '../base/text';
import { FileError, FileErrors } from '../disk/file-error';
import type { RunRecord, StudyResults } from '../protocol/run-records';
import { resultColumnsOf } from '../study/results-table';
import { describeFailure } from '../study/wording';
import { openStudy, type Study, type StudyRequest } from '../workspace/study/open';
import { fail, print, printProblem, reportError, table } from './report';

const LONGEST_CELL = 30;
const MOST_ROWS_NAMED = 10;

/** From the current folder, if it lies there. */
export function shownPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short.startsWith('..') || isAbsolute(short) ? path : short;
}

export function say(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** Opens a study and prints its warnings, or throws its mistakes. */
export async function openAndWarn(request: StudyRequest): Promise<Study> {
  const study = await openStudy(request);
  for (const { path, message, line, column } of study.warnings) printWarning(path, message, line, column);
  const [first, ...others] = study.mistakes;
  if (first) throw new FileErrors([first, ...others]);
  return study;
}

/** As `attempt`, but a study's errors have full paths, which are shortened. */
export function attemptStudy(work: () => Promise<void>): Promise<void> {
  return work().catch((thrown: unknown) => {
    if (!(thrown instanceof FileError)) throw thrown;
    for (const { path, message, line, column } of thrown instanceof FileErrors ? thrown.all : [thrown])
      reportError(new FileError(shownPath(path), message, line, column));
  });
}

export function printWarning(path: string, message: string, line = 1, column = 1): void {
  printProblem({ path: shownPath(path), line, column, message }, 'warning');
}

export function printRecords(records: readonly object[]): void {
  print(
    records.length === 0
      ? '[]'
      : `[\n${records.map((record) => `  ${JSON.stringify(record)}`).join(',\n')}\n]`,
  );
}

export function printResults(study: Study, results: StudyResults, isJson = false): void {
  const { runs, summary, resultsFile, problems, launcherProblem } = results;
  if (isJson) printRecords(runs);
  else {
    print(runsTable(runs));
    for (const { row, failures } of runs) {
      for (const failure of failures) {
        const message = `Row ${row}. ${describeFailure(failure)}`;
        printProblem(
          { path: shownPath(study.macroPath), line: failure.line ?? 1, column: 1, message },
          'error',
        );
      }
    }
    printWarningsOf(study, runs);
    print(resultsFile === undefined ? summary : `${summary} The results are in ${shownPath(resultsFile)}.`);
  }
  const errors = launcherProblem === undefined ? problems : [launcherProblem, ...problems];
  for (const error of errors) say(`error: ${error}`);
  if (errors.length > 0 || runs.some(({ status }) => status !== 'passed')) fail();
}

/** Each once, since all runs tend to have the same. */
function printWarningsOf({ macroPath }: Study, runs: readonly RunRecord[]): void {
  const all = runs.flatMap(({ row, warnings }) => warnings.map((warning) => ({ row, warning })));
  for (const [warning, each] of groupBy(all, (one) => one.warning)) {
    const rows = [...new Set(each.map(({ row }) => row))];
    const more = rows.length > MOST_ROWS_NAMED ? ` and ${rows.length - MOST_ROWS_NAMED} more` : '';
    printWarning(
      macroPath,
      `Row${rows.length > 1 ? 's' : ''} ${rows.slice(0, MOST_ROWS_NAMED).join(', ')}${more}. ${warning}`,
    );
  }
}

function runsTable(runs: readonly RunRecord[]): string {
  const parameters = Object.keys(runs[0]?.arguments ?? {});
  const columns = resultColumnsOf(runs);
  const rows = runs.map((run) => [
    String(run.row),
    ...parameters.map((name) => shownArgument(run.arguments[name] ?? '')),
    run.status,
    ...columns.map((column) => String(column.valueIn(run) ?? '')),
  ]);
  return table([['row', ...parameters, 'status', ...columns.map(({ title }) => title)], ...rows]);
}

/** The end of a long path says more than its start. */
function shownArgument(text: string): string {
  const shown = text.length > LONGEST_CELL ? text.replace(/^.*\//, '…/') : text;
  return shorten(shown.replace(/\s+/g, ' '), LONGEST_CELL);
}
