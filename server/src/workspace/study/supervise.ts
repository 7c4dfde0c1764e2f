/** Sees one SimLab through, from the start of its launcher until it has really ended. */
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { LAUNCHER_OUTPUT, RUN_NOTES, RUN_SCRIPT } from '../../study/run-layout';
import type { Ending } from '../../study/verdict';
import type { OwnClaim } from './claims';
import { isLogCompleted, launcherOutputIn, logPathIn, notesIn } from './evidence';
import { playScript } from './launcher';
import { crashTestFor, isAtWork, keepsOpen, playersOf } from './players';
import { endTree, IS_WINDOWS, isFileHeld, processNameOf, type ProcessName } from './processes';
import { bringHome, setStage } from './stage';

export interface LaunchLimits {
  readonly launcher: string;
  readonly timeoutMinutes?: number;
  readonly signal?: AbortSignal;
}

export const AWAIT_MILLISECONDS = 100;
/** A longer time would overflow the timer, and end the run at once. */
const LONGEST_TIMEOUT_MILLISECONDS = 2 ** 31 - 1;
/** After its log's last line, SimLab gets this long to close by itself. */
const CLOSING_MILLISECONDS = 8000;
/** After a crash, a launcher that stays gets this long to start SimLab again. */
const RESTARTING_MILLISECONDS = 120_000;
const CLOSING_POLL_MILLISECONDS = 1000;
/** A SimLab that its launcher has left behind gets this long to begin the script. */
const STARTING_MILLISECONDS = 600_000;
/** One look can miss such a SimLab: a process has no command line while it starts a program. */
const MOST_MISSES = 20;
/** Windows does not show every such SimLab, so a launcher that has ended without a word gets about a minute. */
const MOST_MISSES_IN_SILENCE = 600;

/** Plays the run.py in this folder. */
export async function supervise(
  folder: string,
  limits: LaunchLimits,
  claim?: Pick<OwnClaim, 'add'>,
): Promise<Ending> {
  if (limits.signal?.aborted) return { kind: 'prepared' };
  const stage = setStage(folder, limits.launcher);
  const [script, output] = [join(stage, RUN_SCRIPT), join(stage, LAUNCHER_OUTPUT)];
  const { signal, dispose } = interruptionOf(folder, stage, limits);
  let launcher: ProcessName | undefined;
  const onStart = (started: ProcessName): void => {
    launcher = started;
    claim?.add({ launcher, output, startedAt: Date.now() });
  };
  try {
    const request = { launcher: limits.launcher, script, graphics: false };
    const exitCode = await playScript(request, { signal, output, onStart });
    // A launcher can start SimLab in the background, and return at once.
    const hasReturnedEarly = await awaitSimLab(folder, stage, exitCode, signal);
    const ending = signal.aborted ? (signal.reason as Ending) : undefined;
    if (ending ?? notesIn(folder)?.endedAt === undefined) await endLeftovers(folder, script, launcher);
    return ending ?? { kind: 'exited', exitCode, ...(hasReturnedEarly && { hasReturnedEarly }) };
  } finally {
    dispose();
    bringHome(folder);
  }
}

/** The signal's reason is the attempt's `Ending`. */
function interruptionOf(
  folder: string,
  stage: string,
  { timeoutMinutes: minutes, signal }: LaunchLimits,
): { signal: AbortSignal; dispose: () => void } {
  const controller = new AbortController();
  const endAs = (ending: Ending) => (): void => {
    controller.abort(ending);
  };
  const stop = endAs({ kind: 'stopped' });
  signal?.addEventListener('abort', stop);
  const timeout =
    minutes === undefined
      ? undefined
      : setTimeout(
          endAs({ kind: 'timed out', minutes }),
          Math.min(minutes * 60_000, LONGEST_TIMEOUT_MILLISECONDS),
        );
  const hasCrashed = crashTestFor(folder);
  let lingering = 0;
  const poll = setInterval(() => {
    const isCompleted = isLogCompleted(stage);
    lingering = isCompleted || hasCrashed() ? lingering + CLOSING_POLL_MILLISECONDS : 0;
    if (lingering > (isCompleted ? CLOSING_MILLISECONDS : RESTARTING_MILLISECONDS))
      endAs({ kind: 'lingered' })();
  }, CLOSING_POLL_MILLISECONDS);
  return {
    signal: controller.signal,
    dispose() {
      for (const timer of [timeout, poll]) clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
    },
  };
}

/** For after the launcher has ended. False if no SimLab was left to wait for. */
async function awaitSimLab(
  folder: string,
  stage: string,
  exitCode: number | undefined,
  signal: AbortSignal,
): Promise<boolean> {
  const since = Date.now();
  let misses = 0;
  const isStarting = (): boolean => {
    if (Date.now() - since > STARTING_MILLISECONDS || isLogCompleted(stage)) return false;
    misses = isSeenIn(stage, exitCode) ? 0 : misses + 1;
    return misses < (IS_WINDOWS && exitCode === 0 && isSilent(stage) ? MOST_MISSES_IN_SILENCE : MOST_MISSES);
  };
  // SimLab may begin between the two looks, so the notes are asked for again.
  const goesOn = (): boolean =>
    (!notesIn(folder) && isStarting()) || isAtWork(folder, notesIn(folder), stage);
  let hasWaited = false;
  for (; !signal.aborted && goesOn(); hasWaited = true) await pause(AWAIT_MILLISECONDS);
  return hasWaited && notesIn(folder) !== undefined;
}

/** After an error, only a process that was told to play this script counts. Any other may be a helper that stays. */
function isSeenIn(stage: string, exitCode: number | undefined): boolean {
  return IS_WINDOWS
    ? exitCode === 0 && isFileHeld(join(stage, LAUNCHER_OUTPUT))
    : playersOf(join(stage, RUN_SCRIPT), { orInItsFolder: exitCode === 0 }).length > 0;
}

function isSilent(stage: string): boolean {
  return logPathIn(stage) === undefined && launcherOutputIn(stage).trim() === '';
}

/** A SimLab can outlive its launcher, and a solver its SimLab. Either would write into the next attempt. */
async function endLeftovers(folder: string, script: string, launcher?: ProcessName): Promise<void> {
  const notes = notesIn(folder);
  const isHolding = (): boolean => keepsOpen(notes, join(folder, RUN_NOTES));
  // On Windows the id of a launcher that has ended may be another program's by now.
  if (launcher && !IS_WINDOWS) await endTree(launcher);
  if (notes?.pid !== undefined && isHolding()) await endTree(processNameOf(notes.pid), isHolding);
  if (!notes) for (const player of playersOf(script)) await endTree(player);
}
