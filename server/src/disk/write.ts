import { access, constants, readFile, rm, stat, utimes } from 'node:fs/promises';
import { dirname } from 'node:path';
import { writeAtomically } from './atomic';
import { errorCode, explain } from './file-error';

export interface Write {
  readonly path: string;
  readonly content: string | Buffer;
}

/** Writes in the order given, each file atomically. If one fails, those before it are put back. */
export async function writeAll(writes: readonly Write[]): Promise<void> {
  for (const { path } of writes) await assertWritable(path);
  const done: { path: string; before: Buffer | undefined }[] = [];
  for (const { path, content } of writes) {
    try {
      const before = await readIfPresent(path);
      await replaceFile(path, content);
      done.push({ path, before });
    } catch (thrown) {
      // Undoing stops at its first failure, so what stays is a state that the order of writes passed through.
      await undo(done.reverse()).catch(() => undefined);
      throw explain(thrown, path, 'Cannot write this file');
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
    return await readFile(path);
  } catch (thrown) {
    if (errorCode(thrown) === 'ENOENT') return undefined;
    throw explain(thrown, path, 'Cannot read this file');
  }
}

async function undo(done: readonly { path: string; before: Buffer | undefined }[]): Promise<void> {
  for (const { path, before } of done) await (before ? replaceFile(path, before) : rm(path));
}

async function replaceFile(path: string, content: string | Buffer): Promise<void> {
  const before = await stat(path).catch(() => undefined);
  await writeAtomically(path, content);
  if (!before || !path.endsWith('.py')) return;
  // Python trusts its bytecode cache while a file keeps its size and its time in whole seconds.
  const second = Math.floor(before.mtimeMs / 1000);
  const after = await stat(path);
  if (Math.floor(after.mtimeMs / 1000) <= second) await utimes(path, after.atime, second + 1);
}
