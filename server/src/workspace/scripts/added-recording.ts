/** Reads a recording that is to be joined to a macro. */
import { dirname, resolve } from 'node:path';
import { applyEdits } from '../../base/text';
import { certain } from '../../base/invariant';
import { FileError } from '../../disk/file-error';
import { analyze } from '../../macro/analyze';
import type { Macro } from '../../macro/model';
import { editsToMendPaths, FolderChange } from '../move/relative-paths';
import { readRecordingFile } from './import-file';

export interface AddedRecording {
  readonly path: string;
  readonly macro: Macro;
  readonly notes: readonly FileError[];
}

/** `folder` is where the joined macro lies, if it has a file. Relative paths are made to start there. */
export async function readAddedRecording(path: string, folder: string | undefined): Promise<AddedRecording> {
  const { file, notes } = await readRecordingFile(path);
  const [macro, second] = file.macros;
  if (!macro || second)
    throw new FileError(path, 'This file is a library of macros. Copy the steps that you need from it.');
  const edits =
    folder === undefined ? [] : editsToMendPaths(macro, new FolderChange(dirname(resolve(path)), folder));
  if (edits.length === 0) return { path, macro, notes };
  const note =
    'This recording lies in another folder than the macro, so its relative paths were changed to lead to the same files.';
  return {
    path,
    macro: certain(analyze(applyEdits(file.text, edits)).macros[0], 'the macro with mended paths'),
    notes: [new FileError(path, note), ...notes],
  };
}
