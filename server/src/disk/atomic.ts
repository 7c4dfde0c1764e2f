import { randomUUID } from 'node:crypto';
import { chmod, chown, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { whenUnlocked } from './locks';
import { targetOf } from './names';

/**
 * A reader sees the old content or the new, never a part. The file keeps its mode and owner, and a link stays a
 * link. The write-file-atomic package does not check that all bytes were written, which a full disk needs.
 */
export async function writeAtomically(path: string, content: string | Buffer): Promise<void> {
  const target = await targetOf(path);
  const before = await stat(target).catch(() => undefined);
  const temporary = join(dirname(target), `.simlab-${randomUUID()}.tmp`);
  try {
    await writeFile(temporary, content, { flag: 'wx', flush: true });
    if (before) {
      // Only an administrator may give a file away, and some network drives have no modes.
      await chown(temporary, before.uid, before.gid).catch(() => undefined);
      await chmod(temporary, before.mode).catch(() => undefined);
    }
    await whenUnlocked(() => rename(temporary, target));
  } catch (thrown) {
    // A failure to tidy up must not hide the failure to write.
    await whenUnlocked(() => rm(temporary, { force: true })).catch(() => undefined);
    throw thrown;
  }
}
