import { lstat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { FileError } from '../../disk/file-error';
import { readIfPresent, writeAll } from '../../disk/write';
import { scriptStem } from './paths';

/** Writes the macro of a recording beside it, and gives the new file's path. */
export async function writeImported(scriptPath: string, macro: string): Promise<string> {
  const path = macroPathOf(scriptPath);
  if (await lstat(path).catch(() => undefined))
    throw new FileError(
      path,
      `This file exists already. To import ${basename(scriptPath)} again, rename or delete it first.`,
    );
  await writeAll([{ path, content: macro }]);
  return path;
}

/** The path of the recording's macro file, if an earlier import wrote just this and nobody has changed it. */
export async function findImported(scriptPath: string, macro: string): Promise<string | undefined> {
  const path = macroPathOf(scriptPath);
  return (await readIfPresent(path))?.equals(Buffer.from(macro)) ? path : undefined;
}

function macroPathOf(scriptPath: string): string {
  return join(dirname(scriptPath), `${scriptStem(scriptPath)}.simlab.xml`);
}
