/** Opens a macro file for an operation that needs it free of errors. */
import { basename } from 'node:path';
import { isMacroFileName } from '../base/file-names';
import { isError, type Problem } from '../base/problems';
import { FileError, placeProblems, throwAny } from '../disk/file-error';
import { isFolder } from '../disk/find';
import { readSource, type Source } from '../disk/source';
import { analyze } from '../macro/analyze';
import type { MacroFile } from '../macro/model';

/** A macro file that is free of errors, as the disk or the editor has it. */
export interface OpenedMacroFile {
  readonly path: string;
  readonly file: MacroFile;
}

/** One that was read from the disk. */
export interface SavedMacroFile extends OpenedMacroFile {
  readonly source: Source;
}

export async function openMacroFile(path: string): Promise<SavedMacroFile> {
  const source = await readMacroSource(path);
  const opened = { path, source, file: analyze(source.text) };
  throwErrors(opened, opened.file.problems);
  return opened;
}

export async function readMacroSource(path: string): Promise<Source> {
  if (isMacroFileName(basename(path))) return readSource(path);
  if (await isFolder(path)) throw new FileError(path, 'This is a folder. Name one macro file.');
  if (/\.(?:csv|xlsx)$/i.test(path))
    throw new FileError(path, 'This is a table. Name its macro, the file that ends in .simlab.xml.');
  const advice = /\.py$/i.test(path) ? 'Run "simlab-macros import" on a recording first.' : 'Rename it.';
  throw new FileError(path, `The name of a macro file ends in .simlab.xml. ${advice}`);
}

export function throwErrors({ path, file }: OpenedMacroFile, problems: readonly Problem[]): void {
  const errors = problems.filter(isError);
  throwAny(errors.map(placeProblems({ path, text: file.text }, errors)));
}
