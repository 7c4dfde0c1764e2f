/** Which runs are still to be played, and getting them ready for a scheduler. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { counted } from '../../base/text';
import { throwAny } from '../../disk/file-error';
import type { StudyPlan } from '../../protocol/run-records';
import { folderOf } from '../../study/locations';
import { countStatuses, describePlan } from '../../study/wording';
import { attemptRun, placesOf, scriptOf } from './attempt';
import type { Run, Study } from './open';
import { readStates, type RunState } from './run-state';

export interface PlanOptions {
  readonly retryFailed?: boolean;
}

export interface KnownRun {
  readonly run: Run;
  readonly state: RunState;
}

export function isToBePlayed(
  { record: { status }, isUnreadable }: RunState,
  { retryFailed }: PlanOptions,
): boolean {
  if (isUnreadable) return false;
  return status === 'waiting' || status === 'unfinished' || (status === 'failed' && retryFailed === true);
}

/** Each run with its state, and the same without the rows that repeat an earlier run. */
export async function surveyStudy(study: Study): Promise<{ states: RunState[]; distinct: KnownRun[] }> {
  throwAny(study.mistakes);
  const states = await readStates(study);
  const distinct = new Map<string, KnownRun>();
  for (const [index, run] of study.runs.entries()) {
    const state = states[index];
    if (state && !distinct.has(run.id)) distinct.set(run.id, { run, state });
  }
  return { states, distinct: [...distinct.values()] };
}

export async function planStudy(study: Study, options: PlanOptions = {}): Promise<StudyPlan> {
  const { states, distinct } = await surveyStudy(study);
  const toPlay = distinct.filter(({ state }) => isToBePlayed(state, options)).map(({ run }) => run);
  const places = toPlay.flatMap(placesOf);
  const exportsToOwnFolder = toPlay.some(({ locations }) => locations.some(({ kind }) => kind === 'own'));
  const runs = states.map(({ record }) => record);
  const plan = {
    runs,
    total: runs.length,
    toPlay: toPlay.length,
    counts: countStatuses(runs),
    leftOut: study.leftOut,
    exportFolders: [
      ...(exportsToOwnFolder ? [study.runsFolder] : []),
      ...new Set(places.map((place) => resolve(folderOf(place)))),
    ],
  };
  const taken = places.filter(({ path, isFolder }) => !isFolder && existsSync(path)).length;
  const renaming = taken > 0 ? ` ${counted(taken, 'file')} in the way will be kept under another name.` : '';
  return { ...plan, summary: describePlan(plan) + renaming };
}

/** Gives the script of each run that is still to be played, and that no other study has. */
export async function prepareStudy(study: Study, options: PlanOptions = {}): Promise<string[]> {
  const scripts: string[] = [];
  for (const { run, state } of (await surveyStudy(study)).distinct)
    if (isToBePlayed(state, options) && (await attemptRun(study, run, state.claim)))
      scripts.push(scriptOf(run));
  return scripts;
}
