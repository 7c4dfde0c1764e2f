/** Which runs are still to be played, and getting them ready for a scheduler. */
import { resolve } from 'node:path';
import { FileError, throwAny } from '../../disk/file-error';
import type { StudyPlan } from '../../protocol/run-records';
import { folderOf } from '../../study/locations';
import { describeLongPath } from '../../study/path-length';
import { countStatuses, describePlan } from '../../study/wording';
import { attemptRun, RunBlocked, scriptOf } from './attempt';
import { placedExportsOf } from './copies';
import type { Run, Study } from './open';
import { IS_WINDOWS } from './processes';
import { currentRecords, readStates } from './records';
import { readClaimedState, type RunState } from './run-state';

export interface PlanOptions {
  readonly retryFailed?: boolean;
  /** Plays the runs that have passed again. */
  readonly again?: boolean;
}

export function isToBePlayed({ verdict, isUnreadable }: RunState, options: PlanOptions): boolean {
  if (verdict.status === 'passed') return options.again === true;
  if (verdict.status === 'failed') return options.retryFailed === true;
  return verdict.status !== 'running' && !isUnreadable;
}

/** Without the rows that repeat an earlier run. */
export function distinctRunsOf(study: Study): Run[] {
  throwAny(study.mistakes);
  const folders = new Set<string>();
  return study.runs.filter(({ folder }) => !folders.has(folder) && folders.add(folder));
}

export function requireShortPaths({ tablePath }: Study, runs: readonly Run[]): void {
  for (const { row, folder, description } of IS_WINDOWS ? runs : []) {
    const reason = describeLongPath(folder, description);
    if (reason !== undefined) throw new FileError(tablePath, `Nothing was played. Row ${row}: ${reason}`);
  }
}

export async function planStudy(study: Study, options: PlanOptions = {}): Promise<StudyPlan> {
  const distinct = distinctRunsOf(study);
  const states = await readStates(study);
  const wanted = new Set(states.filter((state) => isToBePlayed(state, options)).map(({ folder }) => folder));
  const toPlay = distinct.filter(({ folder }) => wanted.has(folder));
  requireShortPaths(study, toPlay);
  const places = toPlay
    .flatMap(placedExportsOf)
    .map(({ place, isFolder }) => folderOf({ path: place, isFolder }));
  const runs = await currentRecords(study, states);
  const plan = {
    runs,
    total: distinct.length,
    toPlay: toPlay.length,
    counts: countStatuses(runs),
    leftOut: study.leftOut,
    exportFolders: [
      ...(toPlay.some(({ description }) => description.exports.length > 0) ? [study.runsFolder] : []),
      ...new Set(places.map((place) => resolve(place))),
    ],
  };
  return { ...plan, summary: describePlan(plan) };
}

/** Gives the script of each run that is still to be played, and that no other study has. */
export async function prepareStudy(
  study: Study,
  options: PlanOptions = {},
): Promise<{ scripts: string[]; blocked: FileError[] }> {
  const prepared = { scripts: [] as string[], blocked: [] as FileError[] };
  const runs = distinctRunsOf(study);
  requireShortPaths(study, runs);
  for (const run of runs) {
    const state = await readClaimedState(run.folder, study.mayFailIn);
    try {
      if (isToBePlayed(state, options) && (await attemptRun(study, run, state)))
        prepared.scripts.push(scriptOf(run));
    } catch (thrown) {
      if (!(thrown instanceof RunBlocked)) throw thrown;
      prepared.blocked.push(thrown);
    }
  }
  return prepared;
}
