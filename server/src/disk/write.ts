import { access, constants, rm, stat, utimes } from 'node:fs/promises';
import { dirname } from 'node:path';
import { writeAtomically } from './atomic';
import { errorCode, explain, FileError } from './file-error';
import { isLock, readUnlocked, whenUnlocked } from './locks';
import { inTurn } from './turns';

/** A file as it was read. */
export interface FileAsRead {
  readonly path: string;
  /** Undefined where there was no file. */
  readonly expected: Buffer | undefined;
}

export interface Write extends FileAsRead {
  readonly content: string | Buffer;
}

/**
 * Writes in the order given, each file atomically, unless one of the files, or of those that they were worked out
 * from, has changed since it was read. If one fails, those before it are put back, and the error names any that
 * could not be.
 */
export async function writeAll(writes: readonly Write[], basis: readonly FileAsRead[] = []): Promise<void> {
  const paths = writes.map(({ path }) => path);
  for (const path of paths) await assertWritable(path);
  await inTurn(paths, async () => {
    for (const reading of new Set([...basis, ...writes])) await assertUnchanged(reading);
    for (const [index, write] of writes.entries()) {
      try {
        await replaceFile(write);
      } catch (thrown) {
        const stillChanged = await undo(writes.slice(0, index));
        const { message } = explain(thrown, write.path, 'Cannot write this file');
        throw new FileError(write.path, [message, ...adviceOn(thrown), ...reportOn(stillChanged)].join(' '));
      }
    }
  });
}

async function assertUnchanged({ path, expected }: FileAsRead): Promise<void> {
  const present = await readIfPresent(path);
  if (present && expected ? present.equals(expected) : present === expected) return;
  throw new FileError(
    path,
    'This file has changed since it was read, so nothing was written over it. Try again.',
  );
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
async function undo(written: readonly Write[]): Promise<string[]> {
  for (const [index, write] of [...written.entries()].reverse()) {
    try {
      await putBack(write);
    } catch {
      return written.slice(0, index + 1).map(({ path }) => path);
    }
  }
  return [];
}

async function putBack({ path, content, expected }: Write): Promise<void> {
  const written = { path, expected: Buffer.from(content) };
  if (expected) return replaceFile({ ...written, content: expected });
  await assertUnchanged(written);
  await whenUnlocked(() => rm(path, { force: true }));
}

function adviceOn(thrown: unknown): string[] {
  return isLock(thrown) ? ['If another program has it open, close it there and try again.'] : [];
}

function reportOn(stillChanged: readonly string[]): string[] {
  if (stillChanged.length === 0) return [];
  const subject = stillChanged.length === 1 ? 'this file stays' : 'these files stay';
  return [`Undoing the earlier writes failed too, so ${subject} changed: ${stillChanged.join(', ')}.`];
}

async function replaceFile({ path, content, expected }: Write): Promise<void> {
  const before = await stat(path).catch(() => undefined);
  // Other programs do not take turns with us, so an editor's save is looked for once more.
  await writeAtomically(path, content, () => assertUnchanged({ path, expected }));
  // The file is written by now, so a drive that refuses to set times must not count as a failed write.
  if (before && path.endsWith('.py')) await makeNewerThan(path, before.mtimeMs).catch(() => undefined);
}

/** Python trusts its bytecode cache while a file keeps its size and its time in whole seconds. */
async function makeNewerThan(path: string, milliseconds: number): Promise<void> {
  const second = Math.floor(milliseconds / 1000);
  const { atime, mtimeMs } = await stat(path);
  if (Math.floor(mtimeMs / 1000) <= second) await whenUnlocked(() => utimes(path, atime, second + 1));
}
