import { mkdir, mkdtemp, realpath, rm, writeFile } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';

/** File contents by relative path. */
export type Files = Record<string, string | Uint8Array>;

export async function createScratchFolder(): Promise<string> {
  // The system's temporary folder can be a link, and editors report real paths.
  return realpath(await mkdtemp(path.join(os.tmpdir(), 'simlab-')));
}

export async function withScratchFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await createScratchFolder();
  try {
    return await use(folder);
  } finally {
    await removeFolder(folder);
  }
}

export async function writeFiles(folder: string, files: Files): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const [name, contents] of Object.entries(files)) {
    const file = path.join(folder, name);
    await mkdir(path.dirname(file), { recursive: true });
    await writeFile(file, contents);
  }
}

export async function removeFolder(folder: string): Promise<void> {
  // An editor that is shutting down can still be writing its logs.
  await rm(folder, { recursive: true, force: true, maxRetries: 5 });
}
