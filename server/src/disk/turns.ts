/** Two of our processes take turns in a folder, so that neither writes between the other's check and write. */
import { dirname, join } from 'node:path';
import { removeLeftovers } from './atomic';
import { errorCode, explain, FileError } from './file-error';
import { fileKeyOf, targetOf } from './names';

/** The lock of a process that was killed counts for this long. A live process keeps renewing its lock. */
const STALE_MILLISECONDS = 5000;
const PATIENCE = { retries: 100, minTimeout: 10, maxTimeout: 100, randomize: true };

const ignore = (): void => undefined;

/** Runs `work` while no other write of ours goes on in the folders of these files. */
export async function inTurn(paths: readonly string[], work: () => Promise<void>): Promise<void> {
  const fileByFolder = new Map<string, string>();
  for (const path of paths) {
    const target = await targetOf(path);
    fileByFolder.set(await fileKeyOf(dirname(target)), target);
  }
  const releases: (() => Promise<void>)[] = [];
  try {
    // In one order for all processes, or two could each wait for the other's folder.
    for (const [, path] of [...fileByFolder].sort(([a], [b]) => (a < b ? -1 : 1))) {
      releases.push(await lockFolderOf(path));
      await removeLeftovers(dirname(path));
    }
    await work();
  } finally {
    for (const release of releases) await release().catch(ignore);
  }
}

async function lockFolderOf(path: string): Promise<() => Promise<void>> {
  const { lock } = await import('proper-lockfile');
  // proper-lockfile would end the process when a file grows past its limit, before the write is undone.
  process.off('SIGXFSZ', ignore).on('SIGXFSZ', ignore);
  return lock(dirname(path), {
    lockfilePath: join(dirname(path), '.simlab-lock'),
    realpath: false,
    stale: STALE_MILLISECONDS,
    retries: PATIENCE,
    // A lost lock loses no data, because each write checks once more that its file has not changed.
    onCompromised: ignore,
  }).catch((thrown: unknown) => {
    throw errorCode(thrown) === 'ELOCKED'
      ? new FileError(
          path,
          'Another SimLab Macros command is writing in this folder. Try again when it has ended.',
        )
      : explain(thrown, path, 'Cannot write in the folder of this file');
  });
}
