/** What a change of a macro means for its tables. */
import { basename } from 'node:path';
import { uriOf } from '../../base/uris';
import type { TextEdit } from 'vscode-languageserver';
import { readUnlocked } from '../../disk/locks';
import { SourceDocument } from '../../features/document';
import type { RenamedParameter } from '../../features/rename';
import type { Macro } from '../../macro/model';
import { editsToRenameColumn } from '../../study/table/edits';
import { tablePathsOf } from './find';
import { isTableOf, type ShownText } from './shown-table';
import { decodeTable } from './text';

export interface RenamedColumns {
  /** By the URI of each table. */
  readonly changes: Record<string, TextEdit[]>;
  /** The names of the tables that cannot be edited as text, and that may have the column. */
  readonly leftAlone: readonly string[];
}

interface TextTable {
  readonly path: string;
  /** None for a workbook, and for a file that cannot be read. */
  readonly text: string | undefined;
  /** An editor reads a file in a code page as UTF-8, and garbles it when it saves. */
  readonly isUnicode: boolean;
}

export async function renameColumns(
  macroPath: string,
  { macro, oldName, newName }: RenamedParameter,
  shownText: ShownText,
): Promise<RenamedColumns> {
  const changes: RenamedColumns['changes'] = {};
  const leftAlone: string[] = [];
  for (const { path, text, isUnicode } of await tablesOf(macro, macroPath, shownText)) {
    const edits = text === undefined ? undefined : editsToRenameColumn(macro, text, oldName, newName);
    if (edits?.length === 0) continue;
    if (edits && isUnicode)
      changes[uriOf(path)] = new SourceDocument(uriOf(path), text ?? '').textEdits(edits);
    else leftAlone.push(basename(path));
  }
  return { changes, leftAlone };
}

async function tablesOf(macro: Macro, macroPath: string, shownText: ShownText): Promise<TextTable[]> {
  const tables = await Promise.all(
    (await tablePathsOf(macroPath)).map((path) => textTableAt(path, shownText)),
  );
  return tables.filter(({ path, text }) => text === undefined || isTableOf(macro, macroPath, path, text));
}

export async function textTableAt(path: string, shownText: ShownText): Promise<TextTable> {
  const shown = shownText(path);
  if (shown !== undefined) return { path, text: shown, isUnicode: !shown.includes('\uFFFD') };
  const table = await readUnlocked(path).then(decodeTable, () => undefined);
  // The names of the columns can be read in a table of any code page.
  const isText = table !== undefined && /\.csv$/i.test(path) && !table.text.includes('\0');
  return { path, text: isText ? table.text : undefined, isUnicode: table?.mistake === undefined };
}
