/** One attempt at a run: claiming it, making its folder ready, and playing it. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { explain, FileError } from '../../disk/file-error';
import { folderOf, type FileLocation } from '../../study/locations';
import { commandsOf } from '../../study/run-commands';
import { LAUNCHER_OUTPUT, RUN_SCRIPT } from '../../study/run-layout';
import { runScript } from '../../study/run-script';
import { withSlashes } from '../../study/table/paths';
import type { Ending } from '../../study/verdict';
import { isHeld, latestClaim, takeClaim, type Claim, type OwnClaim } from './claims';
import { ledgerOf, setAsideAttempt, takePlace } from './earlier-files';
import { readInput } from './inputs';
import { playScript } from './launcher';
import type { Run, Study } from './open';
import { endTree, IS_WINDOWS, isGroupAlive, isGroupPlaying, type ProcessName } from './processes';
import { loggedRunOf } from './run-state';

export interface AttemptOptions {
  readonly launcher: string;
  readonly timeoutMinutes?: number;
  readonly signal?: AbortSignal;
}

/** A longer time would overflow the timer, and end the run at once. */
const LONGEST_TIMEOUT_MILLISECONDS = 2 ** 31 - 1;
export const AWAIT_MILLISECONDS = 100;

export function scriptOf({ folder }: Run): string {
  return join(folder, RUN_SCRIPT);
}

/**
 * The exports that the run's row sends elsewhere than its folder. A doubtful one may be an input, which must not be
 * moved aside. `D:/out` is no place on Linux.
 */
export function placesOf({ locations }: Run): FileLocation[] {
  return locations.filter(
    ({ kind, source, path }) =>
      kind === 'placed' &&
      source.access === 'write' &&
      !source.isDoubtful &&
      (IS_WINDOWS || path.startsWith(sep)),
  );
}

/**
 * Makes the folder ready, and then does `play`, if given. False if another study has the run, or one of its places.
 * `lapsed` is the claim that was read with the run's status, so the status still holds if the next claim is ours.
 */
export async function attemptRun(
  study: Study,
  run: Run,
  lapsed: Claim,
  play?: (claim: Pick<OwnClaim, 'add'>) => Promise<Ending>,
): Promise<boolean> {
  const places = [...new Set(placesOf(run).flatMap(({ path, isFolder }) => (isFolder ? [] : path)))].sort();
  const claims: OwnClaim[] = [];
  let ending: Ending = { kind: 'prepared' };
  try {
    await requireSameInputs(study, run);
    // The run comes last: a claim on it tells other studies that it has been attempted.
    for (const folder of [...places.map(ledgerOf), run.folder]) {
      const last = folder === run.folder ? lapsed : latestClaim(folder);
      const claim = isHeld(last) ? undefined : takeClaim(folder, last);
      if (!claim) return false;
      claims.push(claim);
    }
    await setAsideAttempt(run.folder);
    for (const place of places) await takePlace(run.folder, place);
    writeScript(study, run);
    const add: OwnClaim['add'] = (facts) => {
      for (const claim of claims) claim.add(facts);
    };
    if (play) ending = await play({ add });
    return true;
  } catch (thrown) {
    const { path = run.folder } = thrown as NodeJS.ErrnoException;
    throw explain(thrown, path, `Cannot get the run of row ${run.row} ready`);
  } finally {
    for (const claim of claims) claim.release(ending);
  }
}

/** The results of the new file would be kept under the id of the old. */
async function requireSameInputs({ digests }: Study, { locations }: Run): Promise<void> {
  for (const { kind, path } of locations)
    if (kind === 'input' && (await readInput(path)).digest !== digests.get(path))
      throw new FileError(
        path,
        'This file has changed since the study began, which makes new runs. Run the study again.',
      );
}

function writeScript({ macro }: Study, run: Run): void {
  const pathOf = ({ kind, path }: FileLocation): string =>
    kind === 'own' ? withSlashes(resolve(run.folder, path)) : path;
  const own = run.locations.filter(({ kind, source }) => kind === 'own' && source.access === 'write');
  for (const folder of new Set([...own, ...placesOf(run)].map(folderOf)))
    if (folder !== '.') mkdirSync(resolve(run.folder, folder), { recursive: true });
  const script = runScript(macro, run, commandsOf(macro, run.arguments, run.locations, pathOf));
  // A scheduler may be about to read one that was prepared earlier.
  if (!existsSync(scriptOf(run)) || readFileSync(scriptOf(run), 'utf8') !== script)
    writeFileSync(scriptOf(run), script);
}

export async function playRun(
  run: Run,
  claim: Pick<OwnClaim, 'add'>,
  { launcher, timeoutMinutes: minutes, signal }: AttemptOptions,
): Promise<Ending> {
  if (signal?.aborted) return { kind: 'prepared' };
  const output = join(run.folder, LAUNCHER_OUTPUT);
  const interruption = new AbortController();
  const stop = (): void => {
    interruption.abort({ kind: 'stopped' } satisfies Ending);
  };
  const timer =
    minutes === undefined
      ? undefined
      : setTimeout(
          () => {
            interruption.abort({ kind: 'timed out', minutes } satisfies Ending);
          },
          Math.min(minutes * 60_000, LONGEST_TIMEOUT_MILLISECONDS),
        );
  signal?.addEventListener('abort', stop);
  let started: ProcessName | undefined;
  try {
    const onStart = (process: ProcessName): void => {
      started = process;
      claim.add({ launcher: process, output, startedAt: Date.now() });
    };
    const request = { launcher, script: scriptOf(run), graphics: false };
    const exitCode = await playScript(request, { signal: interruption.signal, output, onStart });
    // A launcher can start SimLab in the background, and return at once.
    if (started && exitCode === 0 && !loggedRunOf(run))
      while (!interruption.signal.aborted && isGroupPlaying(started, request.script))
        await pause(AWAIT_MILLISECONDS);
    // A SimLab that crashed can leave its solver behind, which would write into the next attempt.
    if (started && !IS_WINDOWS && isGroupAlive(started) && !loggedRunOf(run)?.hasEnded)
      await endTree(started);
    return interruption.signal.aborted
      ? (interruption.signal.reason as Ending)
      : { kind: 'exited', exitCode };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', stop);
  }
}
