/** Finds the SimLab that is playing a run, whoever has started it and by whichever path. */
import { readFileSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { errorCode } from '../../disk/file-error';
import { RUN_NOTES, RUN_SCRIPT } from '../../study/run-layout';
import type { RunNotes } from '../../study/run-script';
import { isLogCompleted, notesIn } from './evidence';
import { IS_WINDOWS, isFileHeld, linuxPids, processNameOf, type ProcessName } from './processes';

interface Sighting {
  readonly pid: number;
  /** The real path of the run.py that follows `-auto` on its command line. */
  readonly script: string | undefined;
  readonly workingFolder: string;
}

/** Reading all processes anew for each of 2,000 prepared runs would take seconds. */
const FRESH_MILLISECONDS = 200;
let last: { readonly at: number; readonly sightings: readonly Sighting[] } | undefined;

export function isThisComputer(name: string | undefined): boolean {
  return name?.toLowerCase() === hostname().toLowerCase();
}

/** Whether a SimLab has begun the run, and is still writing its log in `logFolder`. */
export function isAtWork(folder: string, notes: RunNotes | undefined, logFolder = folder): boolean {
  return keepsOpen(notes, join(folder, RUN_NOTES)) && !isLogCompleted(logFolder);
}

/** Whether the process that wrote a run's notes still has their file open. Linux tells that only of its own processes. */
export function keepsOpen(notes: RunNotes | undefined, path: string): boolean {
  if (!notes) return false;
  if (IS_WINDOWS) return isFileHeld(path);
  const { computer, pid, descriptor } = notes;
  if (!isThisComputer(computer) || pid === undefined || descriptor === undefined) return false;
  try {
    return statSync(`/proc/${pid}/fd/${descriptor}`).ino === statSync(path).ino;
  } catch (thrown) {
    // The files of another user's process cannot be looked at.
    return errorCode(thrown) === 'EACCES';
  }
}

/** A SimLab in a container cannot be seen at all, so only one that was seen at work can be missed. */
export function crashTestFor(folder: string): () => boolean {
  let wasSeen = false;
  return () => {
    const isSeen = keepsOpen(notesIn(folder), join(folder, RUN_NOTES));
    wasSeen ||= isSeen;
    return wasSeen && !isSeen && notesIn(folder)?.endedAt === undefined;
  };
}

/** The processes that were told to play this run.py, which shows a SimLab that has yet to begin. Only Linux tells. */
export function playersOf(script: string, { orInItsFolder = false, mayBeStale = false } = {}): ProcessName[] {
  if (process.platform !== 'linux') return [];
  if (!mayBeStale || !last || performance.now() - last.at > FRESH_MILLISECONDS)
    last = { sightings: linuxPids().flatMap(sightingOf), at: performance.now() };
  const candidates = last.sightings.filter((each) => orInItsFolder || each.script !== undefined);
  if (candidates.length === 0) return [];
  const real = join(realpathSync(dirname(script)), basename(script));
  return candidates
    .filter((each) => each.script === real || (orInItsFolder && each.workingFolder === dirname(real)))
    .map(({ pid }) => processNameOf(pid));
}

function sightingOf(pid: string): Sighting | [] {
  try {
    const workingFolder = readlinkSync(`/proc/${pid}/cwd`);
    const named = /\0-auto\0([^\0]+)/.exec(readFileSync(`/proc/${pid}/cmdline`, 'utf8'))?.[1];
    const isRun = named !== undefined && basename(named) === RUN_SCRIPT;
    const script = isRun ? realpathSync(resolve(workingFolder, named)) : undefined;
    return { pid: Number(pid), script, workingFolder };
  } catch {
    return [];
  }
}
