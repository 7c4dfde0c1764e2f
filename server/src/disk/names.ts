/** One file can go by several paths: through links, and on Windows and macOS in any case of its name. */
import { existsSync, realpath as realpathByLinks } from 'node:fs';
import { lstat, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { promisify } from 'node:util';
import { errorCode, explain } from './file-error';

/** None for a folder that is yet to be made. */
export async function fileNamesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((thrown: unknown) => {
    if (errorCode(thrown) === 'ENOENT') return [];
    throw explain(thrown, folder, 'Cannot read this folder');
  });
}

/**
 * The path with the file's name as the disk has it. Windows opens `Commands.py` as `commands.py` too, but Python
 * imports it only as `Commands`. A path that leads to no file is returned as it is.
 */
export async function spelledAsOnDisk(path: string): Promise<string> {
  return (await lstat(path).catch(() => undefined)) ? inAnyCase(path) : path;
}

/** The same on any system: the file of this name, or else one whose name differs only in case, or else the path. */
export async function inAnyCase(path: string): Promise<string> {
  const name = basename(path);
  const names = await readdir(dirname(path)).catch((): string[] => []);
  if (names.includes(name) || !path.endsWith(name)) return path;
  const folded = (each: string): string => each.normalize().toLowerCase();
  const namesake = names.find((each) => folded(each) === folded(name));
  return namesake === undefined ? path : path.slice(0, -name.length) + namesake;
}

/**
 * The path to write to, so that a link stays a link and a name keeps its case. The system's own `realpath` is no
 * help: it fails on some virtual drives, and turns a mapped drive into a UNC path, which VS Code may block.
 */
export async function targetOf(path: string): Promise<string> {
  const isLink = (await lstat(path).catch(() => undefined))?.isSymbolicLink();
  return spelledAsOnDisk(isLink ? await followLinks(path).catch(() => path) : path);
}

/** A key that is the same for all paths to one file or folder. It is not a path to open. Throws if there is none. */
export async function fileKeyOf(path: string): Promise<string> {
  await stat(path);
  return realpath(path)
    .catch(() => followLinks(path))
    .catch(() => resolve(path));
}

/** Node's own way, which reads link after link and asks the drive for nothing else. */
function followLinks(path: string): Promise<string> {
  return promisify(realpathByLinks)(path);
}

/** The path itself if no file has it, and otherwise one like tip-2.csv for tip.csv. */
export function freePath(path: string): string {
  const { dir, name, ext } = parse(path);
  let free = path;
  for (let number = 2; existsSync(free); number++) free = join(dir, `${name}-${number}${ext}`);
  return free;
}
