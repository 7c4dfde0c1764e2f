import { isPythonName } from '../base/file-names';
import type { Problem } from '../base/problems';
import { uriOf } from '../base/uris';
import { placeProblems, type FileError } from '../disk/file-error';
import type { Source } from '../disk/source';
import { problemsOf } from '../features/diagnostics';
import { MacroDocument } from '../features/document';
import { diagnose } from '../script/diagnose';
import { readMacroSource } from './macro-file';
import { readScriptFile } from './scripts/gather';

export interface CheckedProblem {
  readonly severity: Problem['severity'];
  readonly error: FileError;
}

/** The errors, warnings and notes of a macro file, or of the commands in a script. */
export async function checkFile(path: string): Promise<CheckedProblem[]> {
  if (isPythonName(path)) {
    const file = await readScriptFile(path);
    return file ? findingsIn(file.source, diagnose(file.script)) : [];
  }
  const source = await readMacroSource(path);
  return findingsIn(source, problemsOf(new MacroDocument(uriOf(path), source.text)));
}

function findingsIn(source: Source, problems: readonly Problem[]): CheckedProblem[] {
  const place = placeProblems(source, problems);
  return problems.map((problem) => ({ severity: problem.severity, error: place(problem) }));
}
