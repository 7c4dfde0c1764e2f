/** Which tables belong to which macro: NAME.csv, and others such as NAME_fine.csv, beside NAME.simlab.xml. */
import { basename, dirname, join } from 'node:path';
import { isMacroFileName, stemOf } from '../../base/file-names';
import { fileNamesIn } from '../../disk/names';

/** The macro file that a table is named after. Whether the table is meant for it, only its header can tell. */
export async function macroPathOfTable(tablePath: string): Promise<string | undefined> {
  const folder = dirname(tablePath);
  const name = macroNameOfTable(basename(tablePath), await fileNamesIn(folder));
  return name === undefined ? undefined : join(folder, name);
}

/** The macro file need not be there any more. */
export async function tablePathsOf(macroPath: string): Promise<string[]> {
  const folder = dirname(macroPath);
  const names = await fileNamesIn(folder);
  const macroNames = [basename(macroPath), ...names.filter(isMacroFileName)];
  return names
    .filter((name) => macroNameOfTable(name, macroNames) === basename(macroPath))
    .map((name) => join(folder, name));
}

function macroNameOfTable(tableName: string, neighbours: readonly string[]): string | undefined {
  const stem = /^(.+)\.(?:csv|xlsx)$/.exec(tableName.toLowerCase())?.[1];
  if (stem === undefined) return undefined;
  const isNamedAfter = (macroName: string): boolean => {
    const start = stemOf(macroName).toLowerCase();
    const rest = stem.slice(start.length);
    return stem.startsWith(start) && /^(?:$|[^\p{L}])/u.test(rest) && !rest.endsWith('_results');
  };
  return neighbours
    .filter((name) => isMacroFileName(name) && isNamedAfter(name))
    .sort((a, b) => b.length - a.length)[0];
}
