/** Finds the table and the runs that stayed under an old name, when a macro file or a table was renamed without them. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { FileError } from '../../disk/file-error';
import { fileNamesIn } from '../../disk/names';
import { idIn } from '../../study/folder-name';
import { isMeantFor } from '../../study/table/edits';
import { stepNameOf } from '../../macro/steps';
import type { Macro } from '../../macro/model';
import { findStudy, onlyMacroIn, openStudy, type StudyRequest } from '../study/open';
import { outputsOf, stemsWithRunsIn } from '../study/places';
import { foldersIn, recordIfReadable } from '../study/run-folders';
import { existingWrappers } from '../wrappers';
import { macroPathOfTable } from '../table/find';
import { textTableAt } from '../table/follow-macro';

export interface Rename {
  /** Of the macro file or the table, as it is now. */
  readonly path: string;
  readonly formerPath: string;
}

/** It looks only in the study's folder, and only while the study has no runs. Undefined unless just one name fits. */
export async function findUnfollowedRename(request: StudyRequest): Promise<Rename | undefined> {
  try {
    const { macroPath, tablePath } = await findStudy(request);
    if (existsSync(outputsOf(tablePath).runsFolder)) return undefined;
    const [path, candidates] = existsSync(tablePath)
      ? [tablePath, await formerTables(request, tablePath)]
      : [macroPath, await formerMacroFiles(await onlyMacroIn(macroPath), dirname(macroPath))];
    const [formerPath, other] = candidates;
    return formerPath !== undefined && other === undefined ? { path, formerPath } : undefined;
  } catch (thrown) {
    // Whoever opens the study next reports this.
    if (thrown instanceof FileError) return undefined;
    throw thrown;
  }
}

/** Each has runs but no table, and one of those runs is a run of this table. */
async function formerTables(request: StudyRequest, tablePath: string): Promise<string[]> {
  const stems = stemsWithRunsIn(dirname(tablePath)).filter(
    (stem) => !existsSync(`${stem}.csv`) && !existsSync(`${stem}.xlsx`),
  );
  if (stems.length === 0) return [];
  const { runs } = await openStudy({ ...request, table: tablePath }, { isForResults: true });
  const ids = new Set<string | undefined>(runs.map(({ description }) => description.id));
  const found: string[] = [];
  for (const stem of stems) {
    const folders = await foldersIn(outputsOf(`${stem}.csv`).runsFolder);
    if (folders.some((folder) => ids.has(idIn(folder)))) found.push(stem + parse(tablePath).ext);
  }
  return found;
}

/** Each is gone, and has left runs with this macro's steps, or a wrapper and a table with its parameters. */
async function formerMacroFiles(macro: Macro, folder: string): Promise<string[]> {
  const steps = macro.steps.map(stepNameOf).join();
  const tables = (await fileNamesIn(folder)).filter((name) => /\.csv$/i.test(name));
  const stems = new Set([
    ...stemsWithRunsIn(folder),
    ...tables.map((name) => join(folder, parse(name).name)),
  ]);
  const found: string[] = [];
  for (const stem of [...stems].sort()) {
    const [table, former] = [`${stem}.csv`, `${stem}.simlab.xml`];
    // A second table, such as NAME_fine.csv, goes along with the first.
    const isSecond = found.some((each) => basename(stem).startsWith(basename(each, '.simlab.xml')));
    if (isSecond || (await macroPathOfTable(table)) !== undefined) continue;
    const runs = await foldersIn(outputsOf(table).runsFolder);
    const hasItsRun = runs.some(
      (run) =>
        recordIfReadable(run)
          ?.steps.map(({ name }) => name)
          .join() === steps,
    );
    const { text } = existsSync(table) ? await textTableAt(table, () => undefined) : { text: undefined };
    const hasItsTable =
      text !== undefined &&
      isMeantFor(macro, text) &&
      (runs.length > 0 || (await existingWrappers(former)).length > 0);
    if (hasItsRun || hasItsTable) found.push(former);
  }
  return found;
}
