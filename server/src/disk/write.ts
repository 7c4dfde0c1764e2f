import { access, constants, rm, stat, utimes } from 'node:fs/promises';
import { dirname } from 'node:path';
import { writeAtomically } from './atomic';
import { errorCode, explain, FileError } from './file-error';
import { isLock, readUnlocked, whenUnlocked } from './locks';

export interface Write {
  readonly path: string;
  readonly content: string | Buffer;
}

interface Written {
  readonly path: string;
  /** Undefined where there was no file. */
  readonly before: Buffer | undefined;
}

/**
 * Writes in the order given, each file atomically. If one fails, those before it are put back, and the error names
 * any that could not be.
 */
export async function writeAll(writes: readonly Write[]): Promise<void> {
  for (const { path } of writes) await assertWritable(path);
  const written: Written[] = [];
  for (const { path, content } of writes) {
    try {
      const before = await readIfPresent(path);
      await replaceFile(path, content);
      written.push({ path, before });
    } catch (thrown) {
      const stillChanged = await undo(written);
      const { message } = explain(thrown, path, 'Cannot write this file');
      throw new FileError(path, [message, ...adviceOn(thrown), ...reportOn(stillChanged)].join(' '));
    }
  }
}

/** Replacing a file needs only its folder's permission, but a read-only file is one that its owner protects. */
export async function assertWritable(path: string): Promise<void> {
  await access(dirname(path), constants.W_OK).catch((thrown: unknown) => {
    throw explain(thrown, path, 'Cannot write in the folder of this file');
  });
  await access(path, constants.W_OK).catch((thrown: unknown) => {
    if (errorCode(thrown) !== 'ENOENT') throw explain(thrown, path, 'Cannot write this file');
  });
}

export async function readIfPresent(path: string): Promise<Buffer | undefined> {
  try {
    return await readUnlocked(path);
  } catch (thrown) {
    if (errorCode(thrown) === 'ENOENT') return undefined;
    throw explain(thrown, path, 'Cannot read this file');
  }
}

/**
 * Puts files back, the last one first, and gives the paths of those that stay changed. It stops at a failure, since
 * a file may need those written before it: a converted script needs its library.
 */
async function undo(written: readonly Written[]): Promise<string[]> {
  for (const [index, { path, before }] of [...written.entries()].reverse()) {
    try {
      await (before ? replaceFile(path, before) : whenUnlocked(() => rm(path, { force: true })));
    } catch {
      return written.slice(0, index + 1).map((each) => each.path);
    }
  }
  return [];
}

function adviceOn(thrown: unknown): string[] {
  return isLock(thrown) ? ['If another program has it open, close it there and try again.'] : [];
}

function reportOn(stillChanged: readonly string[]): string[] {
  if (stillChanged.length === 0) return [];
  const subject = stillChanged.length === 1 ? 'this file stays' : 'these files stay';
  return [`Undoing the earlier writes failed too, so ${subject} changed: ${stillChanged.join(', ')}.`];
}

async function replaceFile(path: string, content: string | Buffer): Promise<void> {
  const before = await stat(path).catch(() => undefined);
  await writeAtomically(path, content);
  // The file is written by now, so a drive that refuses to set times must not count as a failed write.
  if (before && path.endsWith('.py')) await makeNewerThan(path, before.mtimeMs).catch(() => undefined);
}

/** Python trusts its bytecode cache while a file keeps its size and its time in whole seconds. */
async function makeNewerThan(path: string, milliseconds: number): Promise<void> {
  const second = Math.floor(milliseconds / 1000);
  const { atime, mtimeMs } = await stat(path);
  if (Math.floor(mtimeMs / 1000) <= second) await whenUnlocked(() => utimes(path, atime, second + 1));
}
