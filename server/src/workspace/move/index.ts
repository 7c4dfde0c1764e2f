/** Works out all that must follow a macro file or a table that was renamed or moved, and checks it before anything is changed. */
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isTableName } from '../../base/file-names';
import { applyEdits, listed } from '../../base/text';
import { encode } from '../../disk/encoding';
import { FileError } from '../../disk/file-error';
import { editedBytes, readSource, type Source } from '../../disk/source';
import { readIfPresent, type Write } from '../../disk/write';
import { TARGET_NAMES, wrapperName } from '../../emit/generate';
import { analyze } from '../../macro/analyze';
import type { Macro, MacroFile } from '../../macro/model';
import { readTable } from '../../study/table';
import { columnsOf } from '../../study/table/columns';
import { gridIfAny } from '../../study/table/csv';
import { editsForMove } from '../../study/table/edits';
import { changedDefaults, followEdit, type Defaults } from '../../study/table/follow-update';
import { generateWrappers, previewWrappers, renewBatchScript } from '../generation';
import { throwErrors } from '../macro-file';
import { isHeld, latestClaim } from '../study/claims';
import { namesInSync } from '../study/sync-reading';
import { openStudy } from '../study/open';
import { defaultsOf } from '../table/reminders';
import { decodeTable } from '../table/text';
import { outputsOf } from '../study/places';
import { readResults } from '../study/results';
import { surroundingsOf } from '../table/read';
import { companionsOf, companionsOfTable, type Companion, type MovedMacroFile } from './companions';
import { editsToMendPaths, FolderChange } from './relative-paths';

export interface MovePlan {
  readonly renames: readonly Companion[];
  /** The files whose relative paths change, where they are now. */
  readonly edited: readonly string[];
  readonly notes: readonly string[];
  /** Why nothing may be moved as things are. */
  readonly obstacle?: FileError;
  /** To be called after the renames. It writes all or nothing. */
  readonly finish?: () => Promise<void>;
}

interface Mending {
  /** The macro file with its new paths. */
  readonly file: MacroFile;
  readonly writes: readonly Write[];
  readonly edited: readonly string[];
  readonly notes: readonly string[];
}

export async function planMove(moved: MovedMacroFile): Promise<MovePlan> {
  const { path, formerPaths } = moved;
  if (isTableName(path)) return planTableMove(path, formerPaths);
  const source = await readSource(path);
  const file = analyze(source.text);
  const companions = await companionsOf(moved, file.macros[0]);
  const renames = companions.filter((companion) => companion.path !== companion.newPath);
  const change = new FolderChange(dirname(formerPaths[0] ?? path), dirname(path));
  if (companions.length === 0 && change.from === change.to) return { renames, edited: [], notes: [] };
  try {
    throwErrors({ path, file }, file.problems);
    requireMovable(renames);
    const { file: mended, writes, edited, notes } = await mendPaths(source, file, companions, change);
    const own = { path, file: mended };
    const targets = TARGET_NAMES.filter((target) =>
      companions.some(({ newPath }) => basename(newPath) === wrapperName(basename(path), target)),
    );
    await previewWrappers(own, [], targets);
    const finish = async (): Promise<void> => {
      const [blocked] = (await generateWrappers(own, { targets, mayReplace: () => false }, writes)).blocked;
      if (blocked) throw editedByHand(blocked.path);
      // The table's mended paths were not on the disk yet when the script was made.
      await renewBatchScript(path);
      await renewResults(path, companions);
    };
    return { renames, edited, notes, finish };
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    return { renames, edited: [], notes: [], obstacle: thrown };
  }
}

function planTableMove(path: string, formerPaths: readonly string[]): MovePlan {
  const renames = companionsOfTable(path, formerPaths);
  const plan = { renames, edited: [], notes: [] };
  try {
    requireMovable(renames);
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    return { ...plan, obstacle: thrown };
  }
  return { ...plan, finish: () => renewResults(path, [...renames, { kind: 'table', path, newPath: path }]) };
}

function requireMovable(renames: readonly Companion[]): void {
  const taken = new Set<string>();
  for (const { kind, path, newPath } of renames) {
    if (kind === 'edited wrapper') throw editedByHand(path);
    const isOnlyCase = newPath.toLowerCase() === path.toLowerCase();
    if (taken.has(newPath) || (!isOnlyCase && existsSync(newPath)))
      throw new FileError(path, `${basename(newPath)} exists already. Rename or delete one of the two.`);
    taken.add(newPath);
    if (kind === 'runs' && namesInSync(path).some((name) => isHeld(latestClaim(join(path, name)))))
      throw new FileError(path, 'A study is running in this folder. Wait for it to end, or stop it.');
  }
}

function editedByHand(path: string): FileError {
  return new FileError(
    path,
    'This file was edited by hand, so it cannot be regenerated. Undo your changes, or give it another name.',
  );
}

async function mendPaths(
  source: Source,
  file: MacroFile,
  companions: readonly Companion[],
  change: FolderChange,
): Promise<Mending> {
  if (change.from === change.to) return { file, writes: [], edited: [], notes: [] };
  const [writes, edited, unmended]: [Write[], string[], string[]] = [[], [], []];
  const edits = file.macros.flatMap((macro) => editsToMendPaths(macro, change));
  if (edits.length > 0) {
    writes.push({ path: source.path, content: editedBytes(source, edits), expected: source.bytes });
    edited.push(source.path);
  }
  const mended = analyze(applyEdits(file.text, edits));
  const former = changedDefaults(defaultsOf(file), defaultsOf(mended));
  const [[macro], [successor]] = [file.macros, mended.macros];
  for (const { path, newPath } of companions.filter(({ kind }) => kind === 'table')) {
    const expected = await readIfPresent(path);
    if (!macro || !successor || !expected) continue;
    const content = /\.csv$/i.test(path) ? mendedTable(successor, expected, change, former) : undefined;
    if (content?.equals(expected) === false) {
      writes.push({ path: newPath, content, expected });
      edited.push(path);
    } else if (!content && (await dependsOnFolder(macro, source.path, expected, change))) unmended.push(path);
  }
  const namesOf = (paths: readonly string[]): string => listed(paths.map((path) => basename(path)));
  const notes = [
    edited.length > 0 &&
      `The relative paths in ${namesOf(edited)} will be changed to lead to the same files.`,
    unmended.length > 0 &&
      `You must check the relative paths in ${namesOf(unmended)} yourself: they will start in the new folder.`,
  ].filter((note) => note !== false);
  return { file: mended, writes, edited, notes };
}

/** Undefined for a table that is not Unicode. */
function mendedTable(
  macro: Macro,
  bytes: Buffer,
  change: FolderChange,
  former: Defaults,
): Buffer | undefined {
  const table = decodeTable(bytes);
  if (table.mistake) return undefined;
  const columns = columnsOf(macro);
  const grid = gridIfAny(table.text, columns);
  const reminders = grid ? followEdit(grid, columns, former).edits : [];
  return encode(
    applyEdits(table.text, [...editsForMove(macro, table.text, change.mend), ...reminders]),
    table,
  );
}

/** Whether a workbook gives other runs in the new folder. One that cannot be read may well do so. */
async function dependsOnFolder(
  macro: Macro,
  path: string,
  bytes: Buffer,
  change: FolderChange,
): Promise<boolean> {
  const runsFrom = async (folder: string): Promise<string> => {
    const { runs } = await readTable(macro, bytes, { ...surroundingsOf(path, path), folder });
    return runs.map((run) => [...run.arguments].join()).join('\n') || folder;
  };
  return (await runsFrom(change.from)) !== (await runsFrom(change.to));
}

/** The results name each run's folder. They are only a copy of what the folders hold, so a failure here loses nothing. */
async function renewResults(path: string, companions: readonly Companion[]): Promise<void> {
  const tables = companions.filter(({ kind }) => kind === 'table').map(({ newPath }) => newPath);
  for (const { newPath } of companions.filter(({ kind }) => kind === 'results')) {
    const table = tables.sort().find((each) => outputsOf(each).resultsPath === newPath);
    try {
      if (table) await readResults(await openStudy({ path, table }));
    } catch (thrown) {
      if (!(thrown instanceof FileError)) throw thrown;
    }
  }
}
