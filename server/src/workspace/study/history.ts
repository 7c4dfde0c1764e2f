/** The runs in a study's folder that its table does not ask for: those of `--set`, of removed rows, and of an earlier macro or input. */
import { existsSync } from 'node:fs';
import { basename, dirname, posix } from 'node:path';
import { FileError } from '../../disk/file-error';
import { render } from '../../emit/render';
import { orRefusal } from '../../macro/argument-refused';
import type { EarlierRun } from '../../protocol/run-records';
import { changesBetween } from '../../study/changes';
import { sentArgument } from '../../study/description';
import { ATTEMPT_FOLDER } from '../../study/run-layout';
import type { RunDescription, StoredRun } from '../../study/stored-run';
import { isAbsolute, shortPath, withSlashes } from '../../study/table/paths';
import { attemptFoldersIn } from './earlier-attempts';
import type { Run, Study } from './open';
import { foldersIn, foldersOf, recordIfReadable } from './run-folders';
import { readEach, readState, type RunState } from './run-state';

const PLAYED_AGAIN = 'The run was started again.';

/** The oldest first. `revisited` are the table's own folders whose earlier attempts are wanted too. */
export async function readOtherRuns(
  runsFolder: string,
  study: Study | undefined,
  revisited: readonly string[],
): Promise<RunState[]> {
  const current = new Set(study?.runs.map(({ folder }) => folder));
  const folders = (await foldersIn(runsFolder)).filter((folder) => !current.has(folder));
  const attempts = [...folders, ...new Set(revisited)]
    .flatMap(attemptFoldersIn)
    .filter((folder) => recordIfReadable(folder)?.outcome);
  const states = await readEach([...folders, ...attempts], (folder) => readState(folder, study?.mayFailIn));
  const timeOf = ({ verdict }: RunState): string => verdict.endedAt ?? 'not yet';
  return states
    .filter(({ stored, isUnreadable }) => stored ?? isUnreadable)
    .sort((a, b) => timeOf(a).localeCompare(timeOf(b)));
}

/** Gives the last run among `others` that passed with the arguments of one of the table's runs. */
export function earlierRunFinder(
  study: Study,
  others: readonly RunState[],
): (run: Run) => EarlierRun | undefined {
  const latest = new Map<string, RunState>();
  for (const state of others) {
    const { stored, verdict } = state;
    if (!stored || verdict.status !== 'passed') continue;
    for (const run of [stored, movedWith(study.runsFolder, stored)])
      for (const key of keysOf(study, renamedIn(study, run))) latest.set(key, state);
  }
  return ({ description }) => {
    const { stored, folder, verdict } =
      keysOf(study, description)
        .map((key) => latest.get(key))
        .find(Boolean) ?? {};
    if (!stored || !verdict || folder === undefined) return undefined;
    const changed = changesOf(study, stored, description);
    const { results, units, warnings } = verdict;
    return { folder, results, units, warnings, changed: changed.length > 0 ? changed : [PLAYED_AGAIN] };
  };
}

/** A record lists the parameters in the macro's order. So a name that is gone, where a new one stands, was renamed. */
function renamedIn({ macro }: Study, run: StoredRun): StoredRun {
  const [then, today] = [Object.keys(run.arguments), [...macro.parameters.keys()]];
  if (then.length !== today.length) return run;
  const nameToday = (name: string): string => {
    const heir = today[then.indexOf(name)];
    return heir === undefined || today.includes(name) || then.includes(heir) ? name : heir;
  };
  const renamed = (values: StoredRun['given']): StoredRun['given'] =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [nameToday(name), value]));
  return { ...run, given: renamed(run.given), arguments: renamed(run.arguments) };
}

/**
 * All that the run sent. For when a default has changed since, only what its row gave. For when an input has moved
 * since, the same without folders.
 */
function keysOf({ macro }: Study, run: RunDescription): string[] {
  const given = Object.entries(run.given).map(([name, argument]) => {
    const sent = orRefusal(() => sentArgument(macro, name, argument));
    return [name, typeof sent === 'string' ? sent : argument];
  });
  const inputs = new Set(run.inputs.map(({ path }) => path));
  const keys = [
    JSON.stringify(Object.entries(run.arguments).sort()),
    `given ${JSON.stringify(given.sort())}`,
    `names ${JSON.stringify(given.map(([name, text = '']) => [name, inputs.has(text) ? posix.basename(text) : text]))}`,
  ];
  return run.id === '' ? keys.slice(1) : keys;
}

/** For each of `others`: what today's macro and inputs would do otherwise with its values. */
export async function changesSince(study: Study, others: readonly RunState[]): Promise<string[][]> {
  const today = await readEach(others, async ({ stored }) => {
    const given =
      stored && new Map(Object.entries(renamedIn(study, movedWith(study.runsFolder, stored)).given));
    if (!given || !render(study.macro, given).ok) return 'The macro no longer takes the values of this run.';
    return study.runWith(given).catch((thrown: unknown) => {
      if (thrown instanceof FileError) return thrown.message;
      throw thrown;
    });
  });
  const unproved = today.filter((_, index) => others[index]?.stored?.id === '');
  const proved = await foldersOf(
    unproved.filter((run) => typeof run !== 'string'),
    study,
  );
  return others.map(({ stored, folder }, index) => {
    const run = today[index];
    if (!stored || run === undefined) return [];
    if (typeof run === 'string') return [run];
    const changes =
      proved.get(run.description.id) === folder ? [] : changesOf(study, stored, run.description);
    return ATTEMPT_FOLDER.test(basename(folder)) ? [PLAYED_AGAIN, ...changes] : changes;
  });
}

function changesOf({ runsFolder }: Study, then: StoredRun, today: RunDescription): string[] {
  return changesBetween(then, today, (path) => shortPath(withSlashes(dirname(runsFolder)), path));
}

/** The run with its arguments' paths as they are now, if the study has moved and has taken their files along. */
export function movedWith(runsFolder: string, stored: StoredRun): StoredRun {
  const [from, to] = [stored.studyFolder, withSlashes(dirname(runsFolder))];
  if (from === '' || from === to) return stored;
  const moved = (path: string): string => {
    if (!isAbsolute(path)) return path;
    const way = posix.relative(`/${from}`, `/${path}`);
    const now = `${to.startsWith('//') ? '/' : ''}${posix.join(to, way)}`;
    return existsSync(now) || (!way.startsWith('..') && !existsSync(path)) ? now : path;
  };
  const withMoved = (values: StoredRun['given']): StoredRun['given'] =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, moved(value)]));
  return { ...stored, given: withMoved(stored.given), arguments: withMoved(stored.arguments) };
}
