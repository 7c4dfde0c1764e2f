import { lstat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { FileError } from '../file-error';
import { writeAll } from '../write';
import { scriptStem } from './paths';

/** Writes the macro of a recording beside it, and gives the new file's path. */
export async function writeImported(scriptPath: string, macro: string): Promise<string> {
  const path = join(dirname(scriptPath), `${scriptStem(scriptPath)}.simlab.xml`);
  if (await lstat(path).catch(() => undefined))
    throw new FileError(
      path,
      `This file exists already. To import ${basename(scriptPath)} again, rename or delete it first.`,
    );
  await writeAll([{ path, content: macro }]);
  return path;
}
