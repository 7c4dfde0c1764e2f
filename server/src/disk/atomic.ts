import { randomUUID } from 'node:crypto';
import { chmod, chown, open, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { errorCode } from './file-error';
import { whenUnlocked } from './locks';
import { fileNamesIn, targetOf } from './names';

/** What fsync answers when the bytes did not reach the disk. Any other error says that the drive has no fsync. */
const LOST_BYTES = ['ENOSPC', 'EDQUOT', 'EIO'];
const TEMPORARY_NAME = /^\.simlab-[\da-f-]{36}\.tmp$/;

/**
 * A reader sees the old content or the new, never a part. The file keeps its mode and owner, and a link stays a
 * link. The write-file-atomic package does not check that all bytes were written, which a full disk needs.
 * `lastCheck` runs just before the file is replaced, and throws to leave it as it is.
 */
export async function writeAtomically(
  path: string,
  content: string | Buffer,
  lastCheck?: () => Promise<void>,
): Promise<void> {
  const target = await targetOf(path);
  const before = await stat(target).catch(() => undefined);
  const temporary = join(dirname(target), `.simlab-${randomUUID()}.tmp`);
  try {
    await writeThrough(temporary, content);
    if (before) {
      // Only an administrator may give a file away, and some network drives have no modes.
      await chown(temporary, before.uid, before.gid).catch(() => undefined);
      await chmod(temporary, before.mode).catch(() => undefined);
    }
    await whenUnlocked(async () => {
      await lastCheck?.();
      await rename(temporary, target);
    });
  } catch (thrown) {
    // A failure to tidy up must not hide the failure to write.
    await whenUnlocked(() => rm(temporary, { force: true })).catch(() => undefined);
    throw thrown;
  }
}

/** Deletes the temporary files of writes that were killed. No write may be going on in the folder. */
export async function removeLeftovers(folder: string): Promise<void> {
  for (const name of (await fileNamesIn(folder)).filter((each) => TEMPORARY_NAME.test(each)))
    await rm(join(folder, name)).catch(() => undefined);
}

async function writeThrough(path: string, content: string | Buffer): Promise<void> {
  const file = await open(path, 'wx');
  try {
    await file.writeFile(content);
    await file.sync().catch((thrown: unknown) => {
      if (LOST_BYTES.includes(errorCode(thrown) ?? '')) throw thrown;
    });
  } finally {
    await file.close();
  }
}
