/** Gathers what became of a study's runs. */
import { existsSync } from 'node:fs';
import { basename, dirname, relative } from 'node:path';
import { explain, FileError, FileErrors, throwAny } from '../../disk/file-error';
import { isLock } from '../../disk/locks';
import type { RunRecord, StudyResults } from '../../protocol/run-records';
import { resultsCsv } from '../../study/results-csv';
import { withSlashes } from '../../study/table/paths';
import { describeStatuses } from '../../study/wording';
import { placeCopies } from './copies';
import { findStudy, openStudy, type Study, type StudyRequest } from './open';
import { outputsOf } from './places';
import { allRecords, currentRecords, readStates, renewRecords } from './records';
import { writeResultsFile } from './results-file';

/** Of the table's runs. With `write`, the results file and the copies of placed exports are brought up to date. */
export async function readResults(study: Study, { write = true } = {}): Promise<StudyResults> {
  throwAny(study.mistakes);
  const states = await readStates(study);
  await renewRecords(study, states);
  const runs = await currentRecords(study, states);
  const results = { runs, summary: describeStatuses(runs), problems: [] as string[], notes: [] as string[] };
  if (!write) return results;
  for (const [index, run] of study.runs.entries())
    if (runs[index]?.status === 'passed') results.problems.push(...(await placeCopies(run)));
  if (!study.isFromTable) return results;

  const { resultsPath: path, runsFolder } = study;
  try {
    const shown = (folder: string): string => withSlashes(relative(dirname(runsFolder), folder));
    const kept = await writeResultsFile(path, runsFolder, resultsCsv(runs, study.form, shown));
    if (kept !== undefined)
      results.notes.push(
        `${basename(path)} was not as this study had left it, so it is kept as ${basename(kept)}.`,
      );
    return { ...results, resultsFile: path };
  } catch (thrown) {
    const { message } = explain(thrown, path, 'Cannot write this file');
    const advice = isLock(thrown) ? ' If Excel has it open, close it there.' : '';
    results.problems.push(
      `${basename(path)} is out of date. ${message}${advice} No result is lost: ask for the results again.`,
    );
    return results;
  }
}

export interface AllRuns {
  readonly runs: readonly RunRecord[];
  /** What keeps the macro or the table from being read. No run is current then. */
  readonly mistakes: readonly FileError[];
  /** Absent if the macro cannot be read. */
  readonly study?: Study;
}

/** Every run in the study's folder. Each folder speaks for itself, so this needs neither the macro nor the table. */
export async function readAllRuns(request: StudyRequest): Promise<AllRuns> {
  const { tablePath } = await findStudy(request);
  const { runsFolder } = outputsOf(tablePath);
  try {
    // A study that has only been run with --set has no table.
    const study = await openStudy(request, { mayLackTable: existsSync(runsFolder), isForResults: true });
    return { runs: await allRecords(runsFolder, study), mistakes: study.mistakes, study };
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    const mistakes = thrown instanceof FileErrors ? thrown.all : [thrown];
    return { runs: await allRecords(runsFolder, undefined), mistakes };
  }
}
