/** What `run` and `results` print. */
import { basename, dirname, isAbsolute, relative } from 'node:path';
import { groupBy } from '../base/collections';
import { counted, shorten } from '../base/text';
import { FileError, FileErrors, throwAny } from '../disk/file-error';
import {
  describeFailure,
  headingOf,
  plainTextOf,
  resultsColumnsOf,
  type ColumnKind,
} from '../protocol/results-table';
import type { RunRecord, StudyResults } from '../protocol/run-records';
import { describeStatuses } from '../study/wording';
import { findUnfollowedRename } from '../workspace/move/left-behind';
import { openStudy, type OpenOptions, type Study, type StudyRequest } from '../workspace/study/open';
import type { AllRuns } from '../workspace/study/results';
import { fail, print, printProblem, reportError, table } from './report';

const LONGEST_CELL = 30;
const LONGEST_SENTENCE = 80;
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
export async function openAndWarn(request: StudyRequest, options?: OpenOptions): Promise<Study> {
  const study = await openStudy(request, options);
  for (const { path, message, line, column } of study.warnings) printWarning(path, message, line, column);
  throwAny(study.mistakes);
  return study;
}

/** Before a study seems to have no table, or no runs. False if there was nothing to note. */
export async function noteUnfollowedRename(request: StudyRequest): Promise<boolean> {
  const rename = request.set ? undefined : await findUnfollowedRename(request);
  if (!rename) return false;
  const [former = '', now = ''] = [rename.formerPath, rename.path].map((path) =>
    basename(path).replace(/(?:\.simlab)?\.\w+$/i, ''),
  );
  say(
    `note: ${basename(rename.path)} seems to have been renamed. To keep its study, rename what is left of ${former}.csv and ${former}_runs to ${now}.csv and ${now}_runs.`,
  );
  return true;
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
  const { runs, summary, resultsFile, problems, notes, launcherProblem } = results;
  if (isJson) printRecords(runs);
  else {
    print(runsTable(runs, ['changed', 'failure', 'warnings', 'folder']));
    for (const { row = 1, failures } of runs) {
      for (const failure of failures) {
        const message = `Row ${row}. ${describeFailure(failure)}`;
        printProblem(
          { path: shownPath(study.macroPath), line: failure.line ?? 1, column: 1, message },
          'error',
        );
      }
    }
    for (const warning of onceWithRows(runs, ({ warnings }) => warnings))
      printWarning(study.macroPath, warning);
    const changes = onceWithRows(runs, ({ earlier }) => earlier?.changed ?? []);
    if (changes.length > 0) print(['The earlier numbers do not hold for today:', ...changes].join('\n  '));
    print(resultsFile === undefined ? summary : `${summary} The results are in ${shownPath(resultsFile)}.`);
  }
  for (const note of notes) say(`note: ${note}`);
  const errors = launcherProblem === undefined ? problems : [launcherProblem, ...problems];
  for (const error of errors) say(`error: ${error}`);
  if (launcherProblem !== undefined) say('To learn more about this launcher, run "simlab-macros doctor".');
  if (errors.length > 0 || runs.some(({ status }) => status !== 'passed')) fail();
}

/** A mistake in the table keeps no run from being listed, so here it is a warning. */
export function printAllRuns({ runs, mistakes }: AllRuns, isJson = false): void {
  if (runs.length === 0) throwAny(mistakes);
  for (const { path, message, line, column } of mistakes) printWarning(path, message, line, column);
  const current = runs.filter((run) => run.current);
  if (current.some(({ status }) => status !== 'passed')) fail();
  if (isJson) {
    printRecords(runs);
    return;
  }
  const runsFolder = dirname(runs[0]?.folder ?? '');
  print(
    runsTable(
      runs.map((run) => ({ ...run, folder: relative(runsFolder, run.folder), earlier: undefined })),
      [],
    ),
  );
  if (current.length > 0) print(`In the table: ${describeStatuses(current)}`);
  print(
    `${counted(runs.length - current.length, 'run')} without a row, which the table does not ask for today.`,
  );
}

/** Each sentence once, since all runs tend to have the same. */
function onceWithRows(
  runs: readonly RunRecord[],
  sentencesOf: (run: RunRecord) => readonly string[],
): string[] {
  const all = runs.flatMap((run) => sentencesOf(run).map((sentence) => ({ row: run.row, sentence })));
  return [...groupBy(all, (one) => one.sentence)].map(([sentence, each]) => {
    const rows = [...new Set(each.map(({ row }) => row))];
    const more = rows.length > MOST_ROWS_NAMED ? ` and ${rows.length - MOST_ROWS_NAMED} more` : '';
    return `Row${rows.length > 1 ? 's' : ''} ${rows.slice(0, MOST_ROWS_NAMED).join(', ')}${more}. ${sentence}`;
  });
}

function runsTable(runs: readonly RunRecord[], leftOut: readonly ColumnKind[]): string {
  const isSentence = (kind: ColumnKind): boolean => ['changed', 'failure', 'warnings'].includes(kind);
  const columns = resultsColumnsOf(runs)
    .filter(({ kind, textOf }) => !leftOut.includes(kind) && (!isSentence(kind) || runs.some(textOf)))
    .sort((a, b) => Number(isSentence(a.kind)) - Number(isSentence(b.kind)));
  const rows = runs.map((run) =>
    columns.map((column) => {
      const text = plainTextOf(run, column);
      if (isSentence(column.kind)) return shorten(text.replace(/\s+/g, ' '), LONGEST_SENTENCE);
      return column.kind === 'folder' ? text : shownArgument(text);
    }),
  );
  return table([columns.map(headingOf), ...rows]);
}

/** The end of a long path says more than its start. */
function shownArgument(text: string): string {
  const shown = text.length > LONGEST_CELL ? text.replace(/^.*\//, '…/') : text;
  return shorten(shown.replace(/\s+/g, ' '), LONGEST_CELL);
}
