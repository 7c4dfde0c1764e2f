/** Writes the type stubs into a project, but never over or among the user's own. */
import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { explain } from '../disk/file-error';
import { fileNamesIn } from '../disk/names';
import { readIfPresent, writeAll, type Write } from '../disk/write';
import { normalize, readHeader } from '../emit/header';
import { stubPackages } from '../emit/stubs';

/** Where Pylance and pyright look by default. */
const STUB_FOLDER = 'typings';

export interface StubPaths {
  /** The stubs that are now up to date. */
  readonly current: readonly string[];
  /** The user's own files, for whose packages nothing was written. */
  readonly kept: readonly string[];
}

export async function addStubs(project: string): Promise<StubPaths> {
  const wanted: { path: string; content: string }[] = [];
  const kept: string[] = [];
  for (const [name, files] of Object.entries(stubPackages())) {
    const folder = join(project, STUB_FOLDER, name);
    const own = await usersOwnFileOf(folder, Object.keys(files));
    if (own) kept.push(own);
    else
      wanted.push(...Object.entries(files).map(([file, content]) => ({ path: join(folder, file), content })));
  }
  const writes: Write[] = [];
  for (const stub of wanted) {
    await mkdir(dirname(stub.path), { recursive: true }).catch((thrown: unknown) => {
      throw explain(thrown, dirname(stub.path), 'Cannot make this folder');
    });
    const expected = await readIfPresent(stub.path);
    if (normalize(expected?.toString() ?? '') !== stub.content) writes.push({ ...stub, expected });
  }
  await writeAll(writes);
  return { current: wanted.map(({ path }) => path), kept };
}

/** A file that our stubs for a package would replace or hide. Further modules beside our own do not count. */
async function usersOwnFileOf(folder: string, ourNames: readonly string[]): Promise<string | undefined> {
  const modules = (await fileNamesIn(folder)).filter((name) => /\.pyi?$/.test(name));
  const isOurs = ourNames.some((name) => modules.includes(name));
  const candidates = (isOurs ? ourNames : modules).map((name) => join(folder, name));
  for (const path of [`${folder}.pyi`, ...candidates]) {
    const text = (await readIfPresent(path))?.toString();
    if (text !== undefined && !readHeader(text)?.isIntact) return path;
  }
  return undefined;
}
