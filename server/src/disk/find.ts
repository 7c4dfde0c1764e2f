import type { Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { isMacroFileName } from '../base/file-names';
import { explain, type FileError } from './file-error';
import { fileKeyOf, spelledAsOnDisk } from './names';

export interface Found {
  readonly files: readonly string[];
  readonly errors: readonly FileError[];
}

/** They hold other people's code, so searches skip them as they skip hidden folders. */
export const PACKAGE_FOLDERS = ['node_modules', '__pycache__', 'site-packages'];

/**
 * Each path that is a file, and the wanted files in each that is a folder, in a fixed order.
 * Links are followed, and a file or folder that is reached twice counts once. Names are spelled as on disk.
 * tinyglobby would not do here: it passes over a broken link or an unreadable folder in silence, and `check` must not.
 */
export async function findFiles(
  paths: readonly string[],
  isWanted: (name: string) => boolean,
): Promise<Found> {
  const files: string[] = [];
  const errors: FileError[] = [];
  const seen = new Set<string>();

  const visit = async (path: string, isFolder: boolean): Promise<void> => {
    try {
      // Wrappers go beside a macro file's link, so each link to one is a file of its own.
      const key =
        !isFolder && isMacroFileName(path)
          ? join(await fileKeyOf(dirname(path)), basename(path))
          : await fileKeyOf(path);
      if (seen.has(key)) return;
      seen.add(key);
      if (!isFolder) {
        files.push(path);
        return;
      }
      for (const entry of (await readdir(path, { withFileTypes: true })).sort(linksLastThenByName)) {
        const child = join(path, entry.name);
        const kind = entry.isSymbolicLink() ? await stat(child).catch(() => undefined) : entry;
        // A broken link has no kind. It counts as a file, so that it is reported.
        if (kind?.isDirectory() && !isSkipped(entry.name)) await visit(child, true);
        else if ((kind?.isFile() ?? true) && isWanted(entry.name)) await visit(child, false);
      }
    } catch (thrown) {
      errors.push(explain(thrown, path, `Cannot read this ${isFolder ? 'folder' : 'file'}`));
    }
  };

  for (const path of paths) await visit(await spelledAsOnDisk(path), await isFolder(path));
  return { files, errors };
}

export async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

function isSkipped(folderName: string): boolean {
  return folderName.startsWith('.') || PACKAGE_FOLDERS.includes(folderName);
}

function linksLastThenByName(a: Dirent, b: Dirent): number {
  return Number(a.isSymbolicLink()) - Number(b.isSymbolicLink()) || (a.name < b.name ? -1 : 1);
}
