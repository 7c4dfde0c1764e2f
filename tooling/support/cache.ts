import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, stat } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { removeFolder } from './scratch';

const UNFINISHED_PREFIX = 'unfinished-';
const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;

/** Holds the large tools that tests need, outside the checkout so that every clone shares them. */
export const cacheFolder = path.resolve(
  process.env.SIMLAB_CACHE ??
    path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'simlab-macros'),
);

/**
 * The cached folder of this name, filled by `install` the first time.
 *
 * The folder gets its name only once it is complete. So an interrupted install is never used, and two
 * that run at once need no lock: the first to finish wins.
 */
export async function cached(name: string, install: (folder: string) => Promise<void>): Promise<string> {
  const folder = path.join(cacheFolder, name);
  if (existsSync(folder)) return folder;

  console.log(`Installing ${name} into ${cacheFolder}. This happens once, and can take a few minutes.`);
  await mkdir(cacheFolder, { recursive: true });
  await removeAbandonedInstalls();
  const unfinished = await mkdtemp(path.join(cacheFolder, UNFINISHED_PREFIX));
  try {
    await install(unfinished);
    await rename(unfinished, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    await removeFolder(unfinished);
  }
  return folder;
}

async function removeAbandonedInstalls(): Promise<void> {
  const names = await readdir(cacheFolder);
  for (const name of names.filter((name) => name.startsWith(UNFINISHED_PREFIX))) {
    const folder = path.join(cacheFolder, name);
    // Another run may finish, and so move its folder, at any moment.
    const stats = await stat(folder).catch(() => undefined);
    if (stats && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS) await removeFolder(folder);
  }
}
