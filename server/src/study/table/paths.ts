/** Paths in cells. They are read alike on any system, because a table may be checked on another than the one that plays it. */
import { posix, win32 } from 'node:path';
import { Mistake, quotedText } from './findings';
import type { Disk } from './model';

export function isAbsolute(path: string): boolean {
  return win32.isAbsolute(path);
}

export function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

/** A path in full, so that it does not depend on SimLab's working folder. */
export function pathFrom(folder: string, cell: string): string {
  const path = withSlashes(cell);
  if (isAbsolute(path) || path.startsWith('$')) return path;
  // Only the rules of Windows keep a drive and a server's name.
  return withSlashes((/^\/(?!\/)/.test(folder) ? posix : win32).join(folder, path));
}

/** As messages name a file: from the table's folder, if it lies there. */
export function shortPath(folder: string, path: string): string {
  const start = pathFrom(folder, './');
  return path.startsWith(start) ? path.slice(start.length) : path;
}

/** Like `../cad/a.stp`. Both paths must be on one drive. */
export function wayFrom(folder: string, path: string): string {
  return posix.relative(`/${withSlashes(folder)}`, `/${path}`);
}

/** The same for each spelling of one file. Letter case is ignored, as Windows ignores it. */
export function fileIdentity(folder: string, path: string): string {
  return win32.normalize(pathFrom(folder, path)).toLowerCase();
}

/**
 * In sorted order. Only `*` is a wildcard, since brackets are common in the names of parts. Throws a `Mistake`.
 * A library would not do here: the editor must be able to cut short the search for a half-typed `D:/**`, through `disk`.
 */
export async function matchingFiles(folder: string, cell: string, disk: Disk): Promise<string[]> {
  const pattern = pathFrom(folder, cell);
  const fixed = pattern.lastIndexOf('/', pattern.indexOf('*')) + 1;
  const files = new Set(await filesBelow(pattern.slice(0, fixed), pattern.slice(fixed).split('/'), disk));
  if (files.size === 0)
    throw new Mistake(`No file matches ${quotedText(cell)}, which stands for ${pattern}.`);
  return [...files].sort();
}

/** `folder` ends in a slash. */
async function filesBelow(folder: string, [part = '', ...rest]: string[], disk: Disk): Promise<string[]> {
  const names = part.includes('*') ? (await disk.namesIn(folder)).filter(matcherOf(part)) : [part];
  const found = names.map(async (name) => {
    const path = folder + name;
    const kind = await disk.kindOf(path);
    if (kind === 'folder' && part === '**') return filesBelow(`${path}/`, [part, ...rest], disk);
    if (rest.length > 0) return kind === 'folder' ? filesBelow(`${path}/`, rest, disk) : [];
    // While SolidWorks has a.sldprt open, it keeps a hidden ~$a.sldprt beside it.
    return kind === 'file' && !name.startsWith('~$') ? [path] : [];
  });
  if (part === '**' && rest.length > 0) found.push(filesBelow(folder, rest, disk));
  return (await Promise.all(found)).flat();
}

/** In any letter case. A `*` passes over the names that start with a point. */
function matcherOf(part: string): (name: string) => boolean {
  const source = part.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace(/\*+/g, '.*');
  const pattern = new RegExp(`^${source}$`, 'is');
  return (name) => pattern.test(name) && (part.startsWith('.') || !name.startsWith('.'));
}
