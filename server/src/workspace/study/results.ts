/** Gathers what became of each run, and keeps NAME_results.csv up to date. */
import { basename, dirname } from 'node:path';
import { writeAtomically } from '../../disk/atomic';
import { decode } from '../../disk/encoding';
import { explain, FileError, throwAny } from '../../disk/file-error';
import { isLock } from '../../disk/locks';
import { inTurn } from '../../disk/turns';
import { assertWritable, readIfPresent } from '../../disk/write';
import type { RunRecord, StudyResults } from '../../protocol/run-records';
import { isResultsTable, resultsTable } from '../../study/results-table';
import { describeStatuses } from '../../study/wording';
import type { Study } from './open';
import { readStates } from './run-state';

export async function readResults(study: Study, { write = true } = {}): Promise<StudyResults> {
  throwAny(study.mistakes);
  const runs = (await readStates(study)).map(({ record }) => record);
  const results = { runs, summary: describeStatuses(runs), problems: [] };
  const path = study.resultsPath;
  if (!write || path === undefined) return results;
  try {
    await writeResults(path, runs);
    return { ...results, resultsFile: path };
  } catch (thrown) {
    const { message } = explain(thrown, path, 'Cannot write this file');
    const advice = isLock(thrown) ? ' If Excel has it open, close it there.' : '';
    const problem = `${basename(path)} is out of date. ${message}${advice} No result is lost: ask for the results again.`;
    return { ...results, problems: [problem] };
  }
}

async function writeResults(path: string, runs: readonly RunRecord[]): Promise<void> {
  const text = resultsTable(runs, (folder) => `${basename(dirname(folder))}/${basename(folder)}`);
  const present = await readIfPresent(path);
  if (present?.equals(Buffer.from(text))) return;
  if (present && present.length > 0 && !isResultsTable(decode(present).text))
    throw new FileError(
      path,
      'It has other columns than we write, so it is taken to be your own. Rename it.',
    );
  await assertWritable(path);
  await inTurn([path], () => writeAtomically(path, text));
}
