/** Keeps the meaning of a macro's tables when Update gives the macro other defaults. */
import { basename, resolve } from 'node:path';
import { FileError, fileErrorsIn } from '../../disk/file-error';
import { editedBytes } from '../../disk/source';
import { readIfPresent, type Write } from '../../disk/write';
import { firstFew } from '../../guess/compare/wording';
import type { Macro } from '../../macro/model';
import { gridOfWorkbook } from '../../study/table';
import { columnsOf } from '../../study/table/columns';
import { gridIfAny } from '../../study/table/csv';
import { describeProblem, Findings, Mistake } from '../../study/table/findings';
import { followUpdate, replacedParts } from '../../study/table/follow-update';
import type { Grid } from '../../study/table/model';
import { tablesPlayedBy } from './played-tables';
import { readTableFile } from './read';
import { isTableOf } from './shown-table';
import { decodeTable } from './text';

export interface MacroChange {
  readonly before: Macro;
  readonly after: Macro;
  readonly recordingPath: string;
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
  const paths = changesCells(change) ? await tablesPlayedBy(macroPath, change) : [];
  const tables = await Promise.all(paths.map((path) => updateTable(macroPath, path, change, access)));
  return {
    writes: tables.flatMap((table) => table?.writes ?? []),
    changes: tables.flatMap((table) => table?.changes ?? []),
    warnings: tables.flatMap((table) => table?.warnings ?? []),
  };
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
