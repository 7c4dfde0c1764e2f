import { basename } from 'node:path';
import { isMacroFileName } from '../base/file-names';
import { isError } from '../base/problems';
import { FileError, findFiles, isFolder, readSource, type Source } from '../facade/files';
import { analyze, type MacroFile } from '../facade/macros';
import { attempt, printProblem, reportError, reportProblems } from './report';

type MacroFileWork<Result = void> = (source: Source, file: MacroFile) => Promise<Result> | Result;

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
export async function forEachMacroFile(paths: readonly string[], work: MacroFileWork): Promise<void> {
  await forEachFile(paths, isMacroFileName, (path) => withMacroFile(path, work));
}

/** Runs `work` on a macro file if it is free of errors, and reports them if not. */
export async function withMacroFile<Result>(
  path: string,
  work: MacroFileWork<Result>,
): Promise<Result | undefined> {
  const source = await readMacroSource(path);
  const file = analyze(source.text);
  const errors = file.problems.filter(isError);
  if (errors.length === 0) return work(source, file);
  reportProblems(source, errors);
  return undefined;
}

export async function readMacroSource(path: string): Promise<Source> {
  if (isMacroFileName(basename(path))) return readSource(path);
  if (await isFolder(path)) throw new FileError(path, 'This is a folder. Name one macro file.');
  const advice = /\.py$/i.test(path) ? 'Run "simlab-macros import" on a recording first.' : 'Rename it.';
  throw new FileError(path, `The name of a macro file ends in .simlab.xml. ${advice}`);
}
