import * as vscode from 'vscode';
import { FollowDefaults } from '../../../server/src/protocol/tables';
import { editDocument } from '../documents';
import { asPlainMessage } from '../failures';
import { snapshotOf, type Server } from '../server';
import { isTable } from '../tables';

/** For a macro that has just been saved. It comes before the wrappers, since a batch script is made from the table. */
export async function followDefaults(
  server: Server,
  macro: vscode.TextDocument,
  { renewsWrappers }: { renewsWrappers: boolean },
): Promise<void> {
  // Text that has changed again will be followed when it is saved.
  if (macro.isDirty) return;
  const unsaved = vscode.workspace.textDocuments.filter(({ uri, isDirty }) => isDirty && isTable(uri));
  const outcome = await server.request(FollowDefaults, {
    ...snapshotOf(macro),
    unsavedTables: unsaved.map(snapshotOf),
    renewsWrappers,
  });
  // An error in the macro is underlined already.
  if (!outcome.ok) return;
  const { changes, warnings, tableEdits } = outcome.value;
  for (const { uri, text, edits } of tableEdits) {
    const table = unsaved.find((each) => each.uri.toString() === uri);
    if (table?.getText() === text) await editDocument(table, edits);
  }
  if (changes.length > 0) void vscode.window.showInformationMessage(asPlainMessage(changes.join(' ')));
  // A notification without a button is cut to one line.
  if (warnings.length > 0) void vscode.window.showWarningMessage(asPlainMessage(warnings.join(' ')), 'OK');
}
