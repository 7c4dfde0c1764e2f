/** What `run` and `results` print. */
import { isAbsolute, relative } from 'node:path';
import { shorten } from '../base/text';
import { FileError } from '../facade/files';
import { describeFailure, resultColumnsOf, type Study } from '../facade/studies';
import type { RunRecord, StudyResults } from '../protocol/run-records';
import { fail, print, printProblem, reportError, table } from './report';

const LONGEST_CELL = 30;

/** From the current folder, if it lies there. */
export function shownPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short.startsWith('..') || isAbsolute(short) ? path : short;
}

export function say(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** Prints the mistakes in a study's table, and says whether there were any. */
export function reportMistakes({ mistakes }: Study): boolean {
  for (const { path, message, line, column } of mistakes)
    reportError(new FileError(shownPath(path), message, line, column));
  return mistakes.length > 0;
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
    for (const { row, failures, warnings } of runs) {
      for (const failure of failures) {
        const message = `Row ${row}. ${describeFailure(failure)}`;
        printProblem(
          { path: shownPath(study.macroPath), line: failure.line ?? 1, column: 1, message },
          'error',
        );
      }
      for (const warning of warnings) printWarning(study.macroPath, `Row ${row}. ${warning}`);
    }
    print(resultsFile === undefined ? summary : `${summary} The results are in ${shownPath(resultsFile)}.`);
  }
  const errors = launcherProblem === undefined ? problems : [launcherProblem, ...problems];
  for (const error of errors) say(`error: ${error}`);
  if (errors.length > 0 || runs.some(({ status }) => status !== 'passed')) fail();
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
