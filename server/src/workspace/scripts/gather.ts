/** Reads the scripts that a conversion is about. */
import { isPythonName, isScriptName } from '../../base/file-names';
import { FileError, fileErrorsIn } from '../../disk/file-error';
import { findFiles } from '../../disk/find';
import { readSource, type Source } from '../../disk/source';
import { readIfPresent } from '../../disk/write';
import { isWorthChecking, maySendCommands, syntaxProblemOf } from '../../script/read';
import { isWrapperName } from '../wrappers';
import type { SizeLimit } from './size-limit';
import { parseScript, type ScriptFile } from './parser';
import { moduleOf } from './paths';
import { relatedScriptsOf } from './related-scripts';

export interface Gathered {
  /** Every script that the paths name or hold, whether or not it sends commands. */
  readonly paths: readonly string[];
  readonly files: readonly ScriptFile[];
  /** The other scripts that may pass values to those of `files`, or copy them. */
  readonly relatedScripts: readonly ScriptFile[];
  readonly errors: readonly FileError[];
}

/** Called before each script is read. It may throw to cancel. */
export type ProgressListener = (read: number, total: number) => void;

export async function gather(
  given: readonly string[],
  limit: SizeLimit,
  onProgress?: ProgressListener,
): Promise<Gathered> {
  const found = await findFiles(given, isScriptName);
  const errors = [...found.errors];
  const files: ScriptFile[] = [];
  for (const [index, path] of found.files.entries()) {
    onProgress?.(index, found.files.length);
    const source = await readScriptSource(path, maySendCommands).catch((thrown: unknown) => {
      if (!(thrown instanceof FileError)) throw thrown;
      errors.push(thrown);
    });
    if (!source) continue;
    const script = await limit.parse(source);
    const problem = syntaxProblemOf(script);
    if (problem) errors.push(fileErrorsIn(source)(problem));
    else files.push({ source, script, module: moduleOf(path) });
  }
  const paths = found.files.filter((path) => isPythonName(path) && !isWrapperName(path));
  const own = new Map(files.map((file) => [file.source.path, file]));
  return { paths, files, errors, relatedScripts: await relatedScriptsOf(own, paths, limit) };
}

/** Undefined for a script that has nothing to do with SimLab, however broken it may be. */
export async function readScriptFile(path: string): Promise<Omit<ScriptFile, 'module'> | undefined> {
  const source = await readScriptSource(path, isWorthChecking);
  if (!source) return undefined;
  const script = await parseScript(source.text);
  const problem = syntaxProblemOf(script);
  if (problem) throw fileErrorsIn(source)(problem);
  return { source, script };
}

async function readScriptSource(
  path: string,
  isWanted: (text: string) => boolean,
): Promise<Source | undefined> {
  requireScriptName(path);
  const source = await readSource(path).catch(async (thrown: unknown) => {
    const bytes = await readIfPresent(path);
    if (bytes && isWanted(bytes.toString('latin1'))) throw thrown;
  });
  return source && isWanted(source.text) ? source : undefined;
}

export function requireScriptName(path: string): void {
  if (!isPythonName(path)) throw new FileError(path, 'The name of a Python script ends in .py.');
}
