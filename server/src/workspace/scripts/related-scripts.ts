/** Finds the scripts that are not converted themselves, but may pass values to those that are. */
import { readdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { isScriptName } from '../../base/file-names';
import { readSource } from '../../disk/source';
import { importsOf, type PythonModule } from '../../convert/surroundings';
import { isWrapperName } from '../wrappers';
import { parseScript } from './parser';
import { moduleOf } from './paths';

/** Those that import one of `own`, and those that any of these import. `others` are searched, and the neighbours. */
export async function relatedScriptsOf(
  own: ReadonlyMap<string, PythonModule>,
  others: readonly string[],
): Promise<PythonModule[]> {
  const modules = new Set([...own.values()].map(({ module }) => module));
  const imported = new Set([...own.values()].flatMap(({ script }) => [...importsOf(script)]));
  const ownPaths = [...own.keys()].map((path) => resolve(path));
  const unread = new Set([
    ...others.map((path) => resolve(path)),
    ...(await neighboursOf(ownPaths, imported)),
  ]);
  for (const path of ownPaths) unread.delete(path);

  const relatedScripts: PythonModule[] = [];
  const admit = async (path: string, text: string): Promise<void> => {
    const script = await parseScript(text);
    for (const module of importsOf(script)) imported.add(module);
    relatedScripts.push({ script, module: moduleOf(path) });
    unread.delete(path);
  };
  for (const path of unread) {
    const text = await textAt(path);
    if (text.match(/[\p{L}\p{N}_]+/gu)?.some((word) => modules.has(word))) await admit(path, text);
  }
  for (let known = -1; known < relatedScripts.length;) {
    known = relatedScripts.length;
    for (const path of unread) if (imported.has(moduleOf(path))) await admit(path, await textAt(path));
  }
  return relatedScripts;
}

/** The scripts beside these, and in the packages there that are imported. */
async function neighboursOf(paths: readonly string[], imported: ReadonlySet<string>): Promise<string[]> {
  const folders = new Set(paths.map((path) => dirname(path)));
  const scripts: string[] = [];
  for (const folder of folders) {
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      const path = join(folder, entry.name);
      // A link does not count as a directory, so there is no loop.
      if (entry.isDirectory() && imported.has(entry.name)) folders.add(path);
      else if (isScriptName(path) && !isWrapperName(path)) scripts.push(path);
    }
  }
  return scripts;
}

/** A script that cannot be read cannot be imported either. */
async function textAt(path: string): Promise<string> {
  return (await readSource(path).catch(() => undefined))?.text ?? '';
}
