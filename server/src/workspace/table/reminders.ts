/** Keeps the `as recorded (…)` cells of a macro's tables true when the user edits a default. */
import { basename } from 'node:path';
import type { Edit } from '../../base/text';
import { FileError } from '../../disk/file-error';
import { editedBytes } from '../../disk/source';
import { readIfPresent, writeAll } from '../../disk/write';
import { normalize } from '../../emit/header';
import { defaultsIn } from '../../emit/read-back';
import { firstFew } from '../../guess/compare/wording';
import type { Macro, MacroFile } from '../../macro/model';
import { columnsOf } from '../../study/table/columns';
import { gridIfAny } from '../../study/table/csv';
import { followEdit, type Defaults } from '../../study/table/follow-update';
import type { EncodingOf } from '../batch';
import type { OpenedMacroFile } from '../macro-file';
import { existingWrappers } from '../wrappers';
import { tablePathsOf } from './find';
import { isTableOf, type ShownText } from './shown-table';
import { decodeTable } from './text';
import { remindersChanged, remindersLeft, unitsChanged, workbookGridIfAny } from './update-tables';

export interface Reminded {
  /** What was done, a sentence each. */
  readonly changes: string[];
  /** What the user has to look at in the tables, a sentence each. */
  readonly warnings: string[];
  /** By the path of each table that has unsaved changes. The editor must make these edits. */
  readonly unsavedEdits: Map<string, readonly Edit[]>;
  /** The parameters whose reminders were left as they are, because the unit has changed. */
  readonly held: Set<string>;
}

export interface ReminderAccess {
  readonly encodingOf?: EncodingOf;
  readonly unsavedText?: ShownText;
}

export function defaultsOf(file: MacroFile): Defaults {
  const macro = macroWithTables(file);
  return new Map(
    (macro ? columnsOf(macro) : []).flatMap(({ name, recorded, isRequired }) =>
      isRequired ? [] : [[name, recorded]],
    ),
  );
}

/** The defaults when the wrappers were last generated. A wrapper that was edited by hand proves nothing. */
export async function defaultsInWrappers({ path, file }: OpenedMacroFile): Promise<Defaults> {
  const macro = macroWithTables(file);
  if (!macro || (await tablePathsOf(path)).length === 0) return new Map();
  for (const { target, path: wrapperPath, isIntact } of await existingWrappers(path))
    if (isIntact && (target === 'python' || target === 'typescript'))
      return defaultsIn(normalize(String(await readIfPresent(wrapperPath))), target, macro);
  return new Map();
}

/** Only a reminder of a `former` default follows the macro. Any other may be a value that the user typed. */
export async function keepRemindersTrue(
  { path: macroPath, file }: OpenedMacroFile,
  former: Defaults,
  { encodingOf, unsavedText }: ReminderAccess,
): Promise<Reminded> {
  const result: Reminded = { changes: [], warnings: [], unsavedEdits: new Map(), held: new Set() };
  const macro = macroWithTables(file);
  if (!macro || former.size === 0) return result;
  const columns = columnsOf(macro);

  const follow = async (path: string): Promise<void> => {
    const expected = await readIfPresent(path);
    if (!expected) return;
    const csv = /\.csv$/i.test(path) ? decodeTable(expected, await encodingOf?.(path)) : undefined;
    const unsaved = unsavedText?.(path);
    const text = unsaved ?? csv?.text;
    if (text !== undefined && !isTableOf(macro, macroPath, path, text)) return;
    const grid = text === undefined ? workbookGridIfAny(expected, macro) : gridIfAny(text, columns);
    if (!grid) return;

    const { edits, reminded, reinterpreted, held } = followEdit(grid, columns, former);
    const name = basename(path);
    for (const each of held) result.held.add(each);
    if (reinterpreted.length > 0) result.warnings.push(unitsChanged(name, firstFew(reinterpreted)));
    if (edits.length === 0) return;
    if (!csv || csv.mistake) {
      result.warnings.push(remindersLeft(name, firstFew(reminded)));
      return;
    }
    if (unsaved === undefined)
      await writeAll([{ path, content: editedBytes({ ...csv, path }, edits), expected }]);
    else result.unsavedEdits.set(path, edits);
    result.changes.push(remindersChanged(name, firstFew(reminded)));
  };

  for (const path of await tablePathsOf(macroPath))
    await follow(path).catch((thrown: unknown) => {
      // A table that Excel has open must not keep the wrappers from being written.
      if (!(thrown instanceof FileError)) throw thrown;
      result.warnings.push(
        `${basename(path)} may still show an old value in "as recorded". ${thrown.message}`,
      );
    });
  return result;
}

/** A library has no tables. */
function macroWithTables({ macros }: MacroFile): Macro | undefined {
  return macros.length === 1 ? macros[0] : undefined;
}
