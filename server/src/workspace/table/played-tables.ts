/** Finds the tables that an update of a macro concerns. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isMacroFileName } from '../../base/file-names';
import { FileError } from '../../disk/file-error';
import { fileNamesIn } from '../../disk/names';
import { readSource } from '../../disk/source';
import { analyze } from '../../macro/analyze';
import type { Macro } from '../../macro/model';
import { outputsOf, stemsWithRunsIn } from '../study/places';
import { foldersIn, recordIfReadable } from '../study/run-folders';
import { macroPathOfTable, tablePathsOf } from './find';

interface Update {
  readonly before: Macro;
  readonly recordingPath: string;
  readonly withNewUnit: ReadonlySet<string>;
}

/** Those that are named after the macro file, and those of any other name that have its runs. */
export async function tablesPlayedBy(
  macroPath: string,
  { before, recordingPath, withNewUnit }: Update,
): Promise<string[]> {
  const paths = await tablePathsOf(macroPath);
  for (const stem of stemsWithRunsIn(dirname(macroPath))) {
    const tables = [`${stem}.csv`, `${stem}.xlsx`].filter(
      (path) => existsSync(path) && !paths.includes(path),
    );
    const [table] = tables;
    if (table === undefined || !(await hasRunOf(before, table))) continue;
    const copies = await copiesOf(before, macroPath, recordingPath);
    if (copies[0] === undefined) paths.push(...tables);
    else if (withNewUnit.size > 0 && !copies.includes((await macroPathOfTable(table)) ?? ''))
      throw new FileError(
        table,
        `The update changes a unit, and this table may belong to ${basename(copies[0])}, whose macro has the same name. Move that file to another folder for now, or else this table.`,
      );
  }
  return paths;
}

async function hasRunOf({ name }: Macro, table: string): Promise<boolean> {
  return (await foldersIn(outputsOf(table).runsFolder)).some((run) => recordIfReadable(run)?.macro === name);
}

/** A copy of a macro file keeps the macro's name, which is all that a run's record has of it. */
async function copiesOf({ name }: Macro, macroPath: string, recordingPath: string): Promise<string[]> {
  const folder = dirname(macroPath);
  const copies: string[] = [];
  for (const path of (await fileNamesIn(folder)).filter(isMacroFileName).map((each) => join(folder, each))) {
    if ([macroPath, recordingPath].some((own) => resolve(own) === resolve(path))) continue;
    if (analyze((await readSource(path)).text).macros.some((macro) => macro.name === name)) copies.push(path);
  }
  return copies;
}
