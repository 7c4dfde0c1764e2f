/** Keeps the meaning of a macro's tables when Update gives the macro other defaults. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isMacroFileName, stemOf } from '../../base/file-names';
import { FileError, fileErrorsIn } from '../../disk/file-error';
import { fileNamesIn } from '../../disk/names';
import { editedBytes, readSource } from '../../disk/source';
import { readIfPresent, type Write } from '../../disk/write';
import { firstFew } from '../../guess/compare/wording';
import { analyze } from '../../macro/analyze';
import type { Macro } from '../../macro/model';
import { gridOfWorkbook } from '../../study/table';
import { columnsOf } from '../../study/table/columns';
import { gridIfAny } from '../../study/table/csv';
import { describeProblem, Findings, Mistake } from '../../study/table/findings';
import { followUpdate, replacedParts } from '../../study/table/follow-update';
import type { Grid } from '../../study/table/model';
import { outputsOf, stemsWithRunsIn } from '../study/places';
import { foldersIn, recordIfReadable } from '../study/run-folders';
import { macroPathOfTable, tablePathsOf } from './find';
import { readTableFile } from './read';
import { isTableOf } from './shown-table';
import { decodeTable } from './text';

export interface MacroChange {
  readonly before: Macro;
  readonly after: Macro;
  /** The names of the parameters whose bare numbers get another unit. */
  readonly withNewUnit: ReadonlySet<string>;
}

export interface TableAccess {
  /** The encoding that the user has named for the tables. */
  readonly encoding?: string;
  /** The files that have unsaved changes in the editor. */
  readonly unsavedPaths?: ReadonlySet<string>;
}

export interface TableUpdates {
  readonly writes: readonly Write[];
  /** What the writes do, a sentence each. */
  readonly changes: readonly string[];
  /** What the user has to look at in the tables, a sentence each. */
  readonly warnings: readonly string[];
}

/** Writes nothing. It refuses the update where a cell needs its unit, and cannot be given it. */
export async function updateTables(
  macroPath: string,
  change: MacroChange,
  access: TableAccess,
): Promise<TableUpdates> {
  const paths = changesCells(change) ? await tablesPlayedBy(change.before, macroPath) : [];
  const tables = await Promise.all(paths.map((path) => updateTable(macroPath, path, change, access)));
  return {
    writes: tables.flatMap((table) => table?.writes ?? []),
    changes: tables.flatMap((table) => table?.changes ?? []),
    warnings: tables.flatMap((table) => table?.warnings ?? []),
  };
}

/** Those that are named after it, and those that are named after no macro but have its runs. */
async function tablesPlayedBy({ name }: Macro, macroPath: string): Promise<string[]> {
  const paths = await tablePathsOf(macroPath);
  for (const stem of stemsWithRunsIn(dirname(macroPath))) {
    const tables = [`${stem}.csv`, `${stem}.xlsx`].filter((path) => existsSync(path));
    if (!tables[0] || (await macroPathOfTable(tables[0])) !== undefined) continue;
    const runs = await foldersIn(outputsOf(tables[0]).runsFolder);
    if (!runs.some((run) => recordIfReadable(run)?.macro === name)) continue;
    if (await hasNamesake(name, macroPath))
      throw new FileError(
        tables[0],
        `Several macro files here have a macro "${name}", so it is not clear whose table this is. Put the name of its macro file before its own, as in ${stemOf(basename(macroPath))}_${basename(tables[0])}.`,
      );
    paths.push(...tables);
  }
  return paths;
}

/** A copy of a macro file keeps the macro's name, which is all that a run's record has of it. */
async function hasNamesake(name: string, macroPath: string): Promise<boolean> {
  const folder = dirname(macroPath);
  for (const other of (await fileNamesIn(folder)).filter(isMacroFileName)) {
    if (other === basename(macroPath)) continue;
    const { text } = await readSource(join(folder, other));
    if (analyze(text).macros.some((macro) => macro.name === name)) return true;
  }
  return false;
}

function changesCells({ before, after, withNewUnit }: MacroChange): boolean {
  const defaults = new Map(columnsOf(before).map(({ name, recorded }) => [name, recorded]));
  return (
    withNewUnit.size > 0 ||
    replacedParts(before, after).length > 0 ||
    columnsOf(after).some(({ name, recorded }) => defaults.get(name) !== recorded)
  );
}

/** Undefined for a file that is no table of the macro. */
async function updateTable(
  macroPath: string,
  path: string,
  { before, after, withNewUnit }: MacroChange,
  { encoding, unsavedPaths }: TableAccess,
): Promise<TableUpdates | undefined> {
  const bytes = await readIfPresent(path);
  if (!bytes) return undefined;
  const csv = /\.csv$/i.test(path) ? decodeTable(bytes, encoding) : undefined;
  if (csv && !isTableOf(before, macroPath, path, csv.text)) return undefined;
  if (unsavedPaths?.has(path))
    throw new FileError(
      path,
      'This table has unsaved changes, and the update concerns it. Save or revert it first.',
    );
  const grid = csv ? gridIfAny(csv.text, columnsOf(before)) : workbookGridIfAny(bytes, before);
  if (withNewUnit.size > 0 && (csv ?? grid)) await requireNoMistake(before, macroPath, path, encoding);
  if (!grid) return undefined;

  const { edits, example, givenUnit, reminded, pinned, reinterpreted, misplaced } = followUpdate(
    grid,
    before,
    after,
    withNewUnit,
  );
  const name = basename(path);
  const about = (names: readonly string[], sentence: (names: string) => string): string[] =>
    names.length > 0 ? [sentence(firstFew(names))] : [];
  const warnings = [
    ...about(reinterpreted, (names) => unitsChanged(name, names)),
    ...about(
      misplaced,
      (names) =>
        `${name} gives ${names} in rows that will now read another CAD file. Ids belong to one CAD file, so check each of them.`,
    ),
    ...about(
      pinned,
      (names) =>
        `${name} still gives the old recorded value of ${names}. Where a run should follow the macro, clear the cell.`,
    ),
  ];
  if (csv && !csv.mistake)
    return {
      writes:
        edits.length > 0 ? [{ path, content: editedBytes({ ...csv, path }, edits), expected: bytes }] : [],
      changes: [
        ...about(
          givenUnit,
          (names) =>
            `In ${name}, the numbers for ${names} get their old unit written out, so they mean the same as before.`,
        ),
        ...about(reminded, (names) => remindersChanged(name, names)),
      ],
      warnings,
    };
  if (givenUnit.length > 0)
    throw new FileError(
      path,
      `The numbers for ${firstFew(givenUnit)} have no unit here, so the update would change their meaning. A workbook is never edited for you. Write the unit in each cell, as in ${example}, and update again.`,
    );
  const stale = about(reminded, (names) => remindersLeft(name, names));
  return { writes: [], changes: [], warnings: [...warnings, ...stale] };
}

export function unitsChanged(table: string, parameters: string): string {
  return `The numbers for ${parameters} in ${table} will be sent in the new unit. Check each of them.`;
}

export function remindersChanged(table: string, parameters: string): string {
  return `In ${table}, "as recorded" shows the new value of ${parameters}.`;
}

export function remindersLeft(table: string, parameters: string): string {
  return `${table} cannot be edited, so "as recorded" still shows the old value of ${parameters} there. Delete the brackets and the value in them.`;
}

/** A number under a misspelt heading, or in a row that has lost a quote, would be left without its unit. */
async function requireNoMistake(
  macro: Macro,
  macroPath: string,
  path: string,
  encoding: string | undefined,
): Promise<void> {
  const { text, problems } = await readTableFile(macro, resolve(macroPath), resolve(path), encoding);
  const mistake = problems.find(({ severity }) => severity === 'error');
  if (!mistake) return;
  const message = `The update changes a unit, so correct this table first. ${describeProblem(mistake)}`;
  throw fileErrorsIn({ path, text })({ ...mistake, message });
}

export function workbookGridIfAny(bytes: Buffer, macro: Macro): Grid | undefined {
  try {
    return gridOfWorkbook(bytes, columnsOf(macro), new Findings());
  } catch (thrown) {
    if (thrown instanceof Mistake) return undefined;
    throw thrown;
  }
}
