/** Import: writes a recording's macro file beside it. */
import { lstat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { isMacroFileName, isScriptName } from '../../base/file-names';
import { isError } from '../../base/problems';
import { UNTITLED } from '../../base/uris';
import { asPythonReads } from '../../disk/coding-line';
import { FileError, fileErrorsIn } from '../../disk/file-error';
import { spelledAsOnDisk } from '../../disk/names';
import { readSource } from '../../disk/source';
import { readIfPresent, writeAll } from '../../disk/write';
import { NOT_RECORDED, recordingOf } from '../../guess/meaning/recording';
import { analyze, hasErrors } from '../../macro/analyze';
import type { MacroFile } from '../../macro/model';
import { macroOf, NEEDS_CONVERT, readRecording } from '../../script/import';
import { requireListable } from '../size-limits';
import { requireScriptName } from './gather';
import { parseScript } from './parser';
import { scriptStem } from './paths';

/** A script that computes its commands is no recording, and Convert is the tool for it. */
export class NeedsConvert extends FileError {}

export interface ImportedMacro {
  readonly text: string;
  /** Undefined for a script that has no file. */
  readonly path: string | undefined;
  readonly notes: readonly FileError[];
  /** Whether the script's macro file was there already, and holds other values than the script. */
  readonly isOutdated?: boolean;
}

export async function importFile(given: string): Promise<ImportedMacro & { path: string }> {
  const script = await spelledAsOnDisk(given);
  requireScriptName(script);
  const macro = await macroOfScript(await readSource(script), scriptStem(script));
  return { ...macro, path: await writeBeside(script, macro.text) };
}

/** Imports the text that an editor shows, saved or not. A recording that has its macro file goes on with that file. */
export async function importShown(given: string, shown: string): Promise<ImportedMacro> {
  if (given === UNTITLED)
    return { ...(await macroOfScript({ path: UNTITLED, text: shown }, 'recording')), path: undefined };
  const script = await spelledAsOnDisk(given);
  const macro = await macroOfScript({ path: script, text: asPythonReads(shown) }, scriptStem(script));
  const path = await spelledAsOnDisk(macroPathOf(script));
  if (!(await readIfPresent(path))) return { ...macro, path: await writeBeside(script, macro.text) };
  const { text: present } = await readSource(path);
  return { text: present, path, notes: [], isOutdated: holdsOtherValues(present, macro.text) };
}

/** A script, which is imported only in memory, or a macro file. It is free of errors. */
export async function readRecordingFile(
  path: string,
): Promise<{ file: MacroFile; notes: readonly FileError[] }> {
  if (!isScriptName(path) && !isMacroFileName(path))
    throw new FileError(
      path,
      'A recording is a Python script, or a macro file whose name ends in .simlab.xml.',
    );
  const source = await readSource(path);
  const { text, notes } = isScriptName(path)
    ? await macroOfScript(source, scriptStem(path))
    : { ...source, notes: [] };
  const file = analyze(text);
  requireListable(path, file);
  const problem = file.problems.find(isError);
  if (problem)
    throw text === source.text ? fileErrorsIn(source)(problem) : new FileError(path, problem.message);
  return { file, notes };
}

/** Marks count as their defaults. A file with an error is refused later, so nothing is said of it here. */
function holdsOtherValues(macroText: string, recordingText: string): boolean {
  const [file, recording] = [analyze(macroText), analyze(recordingText)];
  if (hasErrors(file) || hasErrors(recording)) return false;
  const textsIn = ({ macros }: MacroFile): string[] =>
    macros.flatMap((macro) => recordingOf(macro).values.map(({ text }) => text));
  const [own, recorded] = [textsIn(file), textsIn(recording)];
  return (
    own.length !== recorded.length ||
    own.some((text, index) => text !== recorded[index] && !text.includes(NOT_RECORDED))
  );
}

async function macroOfScript(
  script: { path: string; text: string },
  name: string,
): Promise<Omit<ImportedMacro, 'path'>> {
  const errorAt = fileErrorsIn(script);
  const recording = readRecording(await parseScript(script.text));
  if (recording.ok) return { text: macroOf(recording.steps, name), notes: recording.notes.map(errorAt) };
  const error = errorAt(recording.problem);
  if (recording.problem.code !== NEEDS_CONVERT) throw error;
  throw new NeedsConvert(
    error.path,
    `${error.message} So this script is more than a recording.`,
    error.line,
    error.column,
  );
}

async function writeBeside(script: string, content: string): Promise<string> {
  const path = macroPathOf(script);
  if (await lstat(path).catch(() => undefined))
    throw new FileError(
      path,
      `This file exists already. To import ${basename(script)} again, rename or delete it first.`,
    );
  await writeAll([{ path, content, expected: undefined }]);
  return path;
}

function macroPathOf(script: string): string {
  return join(dirname(script), `${scriptStem(script)}.simlab.xml`);
}
