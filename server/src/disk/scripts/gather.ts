/** Reads the scripts that a conversion is about. */
import { readdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { FileError } from '../file-error';
import { findFiles } from '../find';
import { isScriptName, readSource, type Source } from '../source';
import { isWrapperName } from '../wrappers';
import { readIfPresent } from '../write';
import { habitsOf, type Habits } from '../../script/convert/hazards';
import { maySendCommands, syntaxProblemOf, type Script } from '../../script/read';
import { parseScript } from './parser';
import { scriptStem } from './paths';
import { placer } from '../placer';

export interface ScriptFile {
  readonly source: Source;
  readonly script: Script;
  readonly habits: Habits;
}

export interface Gathered {
  /** Every script that the paths name or hold, whether or not it sends commands. */
  readonly paths: readonly string[];
  readonly files: readonly ScriptFile[];
  /** The other scripts, among those and beside them, that import one of `files` or are imported by one. */
  readonly bystanders: readonly Habits[];
  readonly errors: readonly FileError[];
}

/** It may throw to cancel. */
export type ProgressListener = (read: number, total: number) => void;

export async function gather(given: readonly string[], onProgress?: ProgressListener): Promise<Gathered> {
  const found = await findFiles(given, isScriptName);
  const errors = [...found.errors];
  const files: ScriptFile[] = [];
  for (const [index, path] of found.files.entries()) {
    onProgress?.(index, found.files.length);
    try {
      const file = await readScriptFile(path);
      if (file) files.push({ ...file, habits: habitsOf(file.script, scriptStem(path)) });
    } catch (thrown) {
      if (!(thrown instanceof FileError)) throw thrown;
      errors.push(thrown);
    }
  }
  const paths = found.files.filter((path) => isScriptName(path) && !isWrapperName(path));
  return { paths, files, errors, bystanders: await bystandersOf(files, paths) };
}

/** Undefined for a script that has nothing to do with SimLab, however broken it may be. */
export async function readScriptFile(path: string): Promise<Omit<ScriptFile, 'habits'> | undefined> {
  requireScriptName(path);
  const source = await readSource(path).catch(async (thrown: unknown) => {
    if (maySendCommands((await readIfPresent(path))?.toString('latin1') ?? '')) throw thrown;
  });
  if (!source || !maySendCommands(source.text)) return undefined;
  const script = await parseScript(source.text);
  const problem = syntaxProblemOf(script);
  if (problem) throw placer(source)(problem);
  return { source, script };
}

export function requireScriptName(path: string): void {
  if (!isScriptName(path)) throw new FileError(path, 'The name of a Python script ends in .py.');
}

async function bystandersOf(files: readonly ScriptFile[], paths: readonly string[]): Promise<Habits[]> {
  const others = new Set(paths.map((path) => resolve(path)));
  const own = files.map(({ source }) => resolve(source.path));
  for (const folder of new Set(own.map((path) => dirname(path)))) {
    for (const name of await readdir(folder).catch(() => [])) others.add(join(folder, name));
  }
  for (const path of own) others.delete(path);

  const modules = new Set(files.map(({ habits }) => habits.module));
  const imported = new Set(files.flatMap(({ habits }) => [...habits.imports]));
  const bystanders: Habits[] = [];
  for (const path of [...others].filter((each) => isScriptName(each) && !isWrapperName(each))) {
    const text = (await readSource(path).catch(() => undefined))?.text ?? '';
    const words = text.match(/[\p{L}\p{N}_]+/gu) ?? [];
    if (imported.has(scriptStem(path)) || words.some((word) => modules.has(word)))
      bystanders.push(habitsOf(await parseScript(text), scriptStem(path)));
  }
  return bystanders;
}
