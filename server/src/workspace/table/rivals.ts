/** A macro can have both NAME.csv and NAME.xlsx. If they ask for other runs, only the user knows which is the table. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { stemOf } from '../../base/file-names';
import { FileError } from '../../disk/file-error';
import { inAnyCase } from '../../disk/names';
import type { Macro } from '../../macro/model';
import { sentArgument } from '../../study/description';
import { readTableFile } from './read';

/** Undefined unless there are two that differ. */
export async function rivalTablesOf(
  macro: Macro,
  macroPath: string,
  encoding?: string,
): Promise<[string, string] | undefined> {
  const [csv, workbook] = await Promise.all([
    inAnyCase(`${stemOf(macroPath)}.csv`),
    inAnyCase(`${stemOf(macroPath)}.xlsx`),
  ]);
  if (!existsSync(csv) || !existsSync(workbook)) return undefined;
  const runsIn = async (path: string): Promise<string> => {
    const { runs } = await readTableFile(macro, macroPath, path, encoding, { skipsArgumentWarnings: true });
    // A table with a mistake has no runs to compare.
    if (runs.length === 0) return path;
    const names = [...macro.parameters.keys()];
    const withPlainNumbers = (text: string): string =>
      text.replace(/^[+-]?\d+\.\d+(?= |$)/, (number) => String(Number(number)));
    return JSON.stringify(
      runs.map((run) =>
        names.map((name) => withPlainNumbers(sentArgument(macro, name, run.arguments.get(name)))),
      ),
    );
  };
  return (await runsIn(csv)) === (await runsIn(workbook)) ? undefined : [csv, workbook];
}

export function describeRivals([csv, workbook]: readonly [string, string]): string {
  return `${basename(csv)} and ${basename(workbook)} have different rows, so it is not clear which is the table.`;
}

export async function requireOneTable(macro: Macro, macroPath: string, encoding?: string): Promise<void> {
  const rivals = await rivalTablesOf(macro, macroPath, encoding);
  if (rivals)
    throw new FileError(rivals[0], `${describeRivals(rivals)} Name one with --table, or rename the other.`);
}
