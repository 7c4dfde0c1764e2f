/** Keeps what an earlier attempt wrote out of the way of a new attempt, and out of its results. */
import { mkdir, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { freePath } from '../../disk/names';
import { whenUnlocked } from '../../disk/locks';
import { ATTEMPT_FOLDER, RUN_LOGS, RUN_NOTES, RUN_RECORD, RUN_SCRIPT } from '../../study/run-layout';
import { isClaimName } from './claims';
import { namesInSync } from './sync-reading';

/** Gets its number once all is in it, so that a move which was cut short goes on in the same folder. */
const UNNUMBERED_ATTEMPT = 'attempt-earlier';

/**
 * The move can be cut short at any file. The signs of a finished run go first, because with half of its exports it
 * would look failed. The record goes last, because a run that it has sealed needs nothing else.
 */
const FIRST = [RUN_NOTES, ...RUN_LOGS];
const LAST = [RUN_SCRIPT, RUN_RECORD];

/** Moves an attempt's files into `attempt-1`, `attempt-2` and so on. A run that was only prepared has none. */
export async function setAsideAttempt(folder: string, isSealed: boolean): Promise<void> {
  const names = namesInSync(folder);
  const files = names.filter((name) => !isClaimName(name) && !ATTEMPT_FOLDER.test(name));
  if (!isSealed && files.every((name) => LAST.includes(name)) && !names.includes(UNNUMBERED_ATTEMPT)) return;
  const target = join(folder, UNNUMBERED_ATTEMPT);
  await mkdir(target, { recursive: true });
  const turnOf = (name: string): number => (FIRST.includes(name) ? -1 : LAST.indexOf(name) + 1);
  for (const name of files.sort((a, b) => turnOf(a) - turnOf(b)))
    await whenUnlocked(() => rename(join(folder, name), freePath(join(target, name))));
  const last = Math.max(0, ...names.map((name) => Number(ATTEMPT_FOLDER.exec(name)?.[1]) || 0));
  await whenUnlocked(() => rename(target, join(folder, `attempt-${last + 1}`)));
}

export function attemptFoldersIn(folder: string): string[] {
  return namesInSync(folder).flatMap((name) => (ATTEMPT_FOLDER.test(name) ? join(folder, name) : []));
}
