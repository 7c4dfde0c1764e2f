/** Reads a recording that is to be joined to a macro. */
import { dirname, resolve } from 'node:path';
import { applyEdits, replace, type Edit } from '../../base/text';
import { certain } from '../../base/invariant';
import { FileError } from '../../disk/file-error';
import { analyze } from '../../macro/analyze';
import { closingQuitOf } from '../../macro/joining';
import { mayFailBefore } from '../../macro/may-fail';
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
  const note =
    'This recording lies in another folder than the macro, so its relative paths were changed to lead to the same files.';
  return edited({ path, macro, notes }, edits, note);
}

/** For a recording that other steps will follow. */
export function withoutClosingQuit(added: AddedRecording): AddedRecording {
  const { macro } = added;
  const quit = macro.steps.length > 1 ? closingQuitOf(macro) : undefined;
  const spans = quit ? [mayFailBefore(macro.text, quit.element) ?? [], quit.element].flat() : [];
  const note =
    'Its last step, quitApplication, is left out, because SimLab would get none of the later steps.';
  return edited(
    added,
    spans.map((span) => replace(span, '')),
    note,
  );
}

function edited(
  { path, macro, notes }: AddedRecording,
  edits: readonly Edit[],
  note: string,
): AddedRecording {
  if (edits.length === 0) return { path, macro, notes };
  return {
    path,
    macro: certain(analyze(applyEdits(macro.text, edits)).macros[0], 'the edited recording'),
    notes: [new FileError(path, note), ...notes],
  };
}
