/** Finds the scripts that are not converted themselves, but may pass values to those that are, or copy them. */
import { readdir } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { isScriptName } from '../../base/file-names';
import { mayCopyScripts } from '../../convert/copies';
import { modulesImportedBy } from '../../convert/surroundings';
import { findFiles } from '../../disk/find';
import { readSource, type Source } from '../../disk/source';
import { isWrapperName } from '../wrappers';
import type { ScriptFile } from './parser';
import type { SizeLimit } from './size-limit';
import { moduleOf } from './paths';

/** The scripts that name or may copy one of `own`, and all that these import. `others` and the neighbours are searched. */
export async function relatedScriptsOf(
  own: ReadonlyMap<string, ScriptFile>,
  others: readonly string[],
  limit: SizeLimit,
): Promise<ScriptFile[]> {
  const modules = new Set([...own.values()].map(({ module }) => module));
  const imported = new Set([...own.values()].flatMap(({ script }) => [...modulesImportedBy(script)]));
  const ownPaths = [...own.keys()].map((path) => resolve(path));
  const unread = new Set([
    ...others.map((path) => resolve(path)),
    ...(await neighboursOf(ownPaths, imported)),
  ]);
  for (const path of ownPaths) unread.delete(path);

  const relatedScripts: ScriptFile[] = [];
  // A script that cannot be read cannot be imported either. Messages spell its path as the user spells the others.
  const isRelative = !others.some((path) => isAbsolute(path));
  const sourceAt = (path: string): Promise<Source | undefined> =>
    readSource(isRelative ? relative('.', path) : path).catch(() => undefined);
  const admitIf = async (path: string, isWanted: (text: string) => boolean): Promise<void> => {
    const source = await sourceAt(path);
    if (!source || !isWanted(source.text)) return;
    const script = await limit.parse(source);
    for (const module of modulesImportedBy(script)) imported.add(module);
    relatedScripts.push({ source, script, module: moduleOf(path) });
    unread.delete(path);
  };
  const namesOwn = (text: string): boolean =>
    text.match(/[\p{L}\p{N}_]+/gu)?.some((word) => modules.has(word)) ?? false;
  // A driver often stands one folder above the steps that it copies.
  const above = await neighboursOf(
    ownPaths.map((path) => dirname(path)),
    new Set(),
  );
  for (const path of above.filter((each) => !unread.has(each) && !ownPaths.includes(each)))
    await admitIf(path, mayCopyScripts);
  for (const path of unread) await admitIf(path, (text) => namesOwn(text) || mayCopyScripts(text));
  for (let known = -1; known < relatedScripts.length;) {
    known = relatedScripts.length;
    for (const path of unread) if (imported.has(moduleOf(path))) await admitIf(path, () => true);
  }
  return relatedScripts;
}

/** The scripts beside these, and in the packages there that are imported. */
async function neighboursOf(paths: readonly string[], imported: ReadonlySet<string>): Promise<string[]> {
  const isWanted = (name: string): boolean => isScriptName(name) && !isWrapperName(name);
  const scripts: string[] = [];
  for (const folder of new Set(paths.map((path) => dirname(path)))) {
    // The folder may be the user's home, so only the packages in it are searched in depth.
    const names = await readdir(folder).catch(() => []);
    const chosen = names.filter((name) => isWanted(name) || imported.has(name));
    const { files } = await findFiles(
      chosen.map((name) => join(folder, name)),
      isWanted,
    );
    scripts.push(...files.filter(isWanted));
  }
  return scripts;
}
