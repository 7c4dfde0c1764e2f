import { isMacroFileName } from '../base/file-names';
import { FileError } from '../disk/file-error';
import { findFiles } from '../disk/find';
import { openMacroFile, type OpenedMacroFile } from '../workspace/macro-file';
import { attempt, printProblem, reportError } from './report';

/** Runs `work` on each file that the paths name, or hold under a wanted name. */
export async function forEachFile(
  paths: readonly string[],
  isWanted: (name: string) => boolean,
  work: (path: string) => Promise<void>,
): Promise<void> {
  const { files, errors } = await findFiles(paths, isWanted);
  errors.forEach(reportError);
  if (files.length + errors.length === 0) {
    for (const path of paths)
      printProblem(new FileError(path, 'This folder has no file to work on.'), 'note');
  }
  for (const path of files) await attempt(() => work(path), path);
}

/** Runs `work` on each macro file that is free of errors, and reports the errors of the others. */
export async function forEachMacroFile(
  paths: readonly string[],
  work: (own: OpenedMacroFile) => Promise<void> | void,
): Promise<void> {
  await forEachFile(paths, isMacroFileName, async (path) => work(await openMacroFile(path)));
}
