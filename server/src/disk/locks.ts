/** On Windows a virus scanner, the search indexer or a sync client often holds a file for a moment. */
import { readFile } from 'node:fs/promises';
import { setTimeout as pause } from 'node:timers/promises';
import { errorCode } from './file-error';

const PATIENCE_MILLISECONDS = 10_000;
const LONGEST_PAUSE_MILLISECONDS = 100;

/** Whether this is what Windows answers when asked to change a file that another program holds. */
export function isLock(thrown: unknown): boolean {
  const code = errorCode(thrown);
  return code === 'EPERM' || code === 'EACCES' || code === 'EBUSY';
}

/** Waits only on EBUSY. For a reader the other two codes mean a lack of permission, which no wait cures. */
export function readUnlocked(path: string): Promise<Buffer> {
  return whenUnlocked(
    () => readFile(path),
    (thrown) => errorCode(thrown) === 'EBUSY',
  );
}

/** Tries `work` again while it meets a lock, and gives up with its last error. */
export async function whenUnlocked<Result>(
  work: () => Promise<Result>,
  isWorthWaiting = isLock,
): Promise<Result> {
  for (let waited = 0; ;) {
    try {
      return await work();
    } catch (thrown) {
      if (waited >= PATIENCE_MILLISECONDS || !isWorthWaiting(thrown)) throw thrown;
    }
    const milliseconds = Math.min(waited + 10, LONGEST_PAUSE_MILLISECONDS);
    // An uneven pause, so that two processes that wait for each other do not keep trying at the same moment.
    await pause(milliseconds * (0.5 + Math.random()));
    waited += milliseconds;
  }
}
