/** Finds the files that are named after the former names of a macro file or a table, and so must follow it. */
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, sep } from 'node:path';
import { stemOf } from '../../base/file-names';
import { fileNamesIn } from '../../disk/names';
import { wrapperName } from '../../emit/generate';
import type { Macro } from '../../macro/model';
import { isMeantFor } from '../../study/table/edits';
import { outputsOf } from '../study/places';
import { tablePathsOf } from '../table/find';
import { textTableAt } from '../table/follow-macro';
import { existingWrappers } from '../wrappers';

export interface MovedMacroFile {
  readonly path: string;
  /** Where it has been since its files were last with it, the earliest first. */
  readonly formerPaths: readonly string[];
  /** The files and folders that the user moved together with it, where they are now. */
  readonly arrivedPaths: readonly string[];
}

export interface Companion {
  readonly kind: 'wrapper' | 'edited wrapper' | 'table' | 'runs' | 'results';
  readonly path: string;
  /** The same as `path` for a file that the user has moved already. */
  readonly newPath: string;
}

/** `macro` may have errors. It tells a second table, NAME_fine.csv, from an export such as NAME_tip.csv. */
export async function companionsOf(moved: MovedMacroFile, macro: Macro | undefined): Promise<Companion[]> {
  const { path, formerPaths, arrivedPaths } = moved;
  const hasArrived = (companion: Companion): boolean =>
    arrivedPaths.some((arrived) => `${companion.path}${sep}`.startsWith(`${arrived}${sep}`));
  const found = (await namedAfter(path, path, macro)).filter(hasArrived);
  for (const former of formerPaths) {
    // Another macro file has taken that name, and the files are now its own.
    if ((await fileNamesIn(dirname(former))).includes(basename(former))) continue;
    found.push(...(await namedAfter(former, path, macro)));
  }
  // A wrapper that was generated between two renames replaces the older one.
  const keyOf = ({ kind, path, newPath }: Companion): string => (kind === 'wrapper' ? newPath : path);
  return [...new Map(found.map((companion) => [keyOf(companion), companion])).values()];
}

/** Those of a table that was renamed. They stay if another table, such as its workbook, still has the old name. */
export function companionsOfTable(path: string, formerPaths: readonly string[]): Companion[] {
  const now = outputsOf(path);
  return formerPaths.flatMap((former): Companion[] => {
    if (['.csv', '.xlsx'].some((extension) => existsSync(withoutExtension(former) + extension))) return [];
    const { runsFolder, resultsPath } = outputsOf(former);
    const companions: Companion[] = [
      { kind: 'runs', path: runsFolder, newPath: now.runsFolder },
      { kind: 'results', path: resultsPath, newPath: now.resultsPath },
    ];
    return existsSync(runsFolder) ? companions.filter((companion) => existsSync(companion.path)) : [];
  });
}

async function namedAfter(former: string, current: string, macro: Macro | undefined): Promise<Companion[]> {
  const wrappers = (await existingWrappers(former)).map(({ target, path, isIntact }): Companion => {
    const newPath = join(dirname(current), wrapperName(basename(current), target));
    return { kind: isIntact ? 'wrapper' : 'edited wrapper', path, newPath };
  });
  const names = await fileNamesIn(dirname(former));
  const isThere = (path: string): boolean => names.includes(basename(path));
  const candidates = await tablePathsOf(former);
  // The table of a study that has only been run with --set does not exist.
  const studies = new Set([stemOf(former)]);
  for (const path of candidates) {
    const { text } = await textTableAt(path, () => undefined);
    if (isThere(outputsOf(path).runsFolder) || (macro && text && isMeantFor(macro, text)))
      studies.add(withoutExtension(path));
  }
  const companion = (kind: Companion['kind'], path: string): Companion => {
    const ending = basename(path).slice(stemOf(basename(former)).length);
    return { kind, path, newPath: stemOf(current) + ending };
  };
  const studyFiles = [...studies].flatMap((study) => {
    const { runsFolder, resultsPath } = outputsOf(`${study}.csv`);
    const isItsTable = (name: string): boolean =>
      /\.(?:csv|xls[xm]?|ods)$/i.test(name) &&
      withoutExtension(name).toLowerCase() === basename(study).toLowerCase();
    return [
      ...names.filter(isItsTable).map((name) => companion('table', join(dirname(former), name))),
      ...[runsFolder].filter(isThere).map((path) => companion('runs', path)),
      ...[resultsPath].filter(isThere).map((path) => companion('results', path)),
    ];
  });
  return [...wrappers, ...studyFiles];
}

function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}
