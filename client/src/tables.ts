/** A macro's table in the editor. The server underlines its mistakes. */
import * as vscode from 'vscode';
import {
  AddColumns,
  FindMacroOfTable,
  ListMissingColumns,
  RecheckTables,
} from '../../server/src/protocol/tables';
import { editDocument, isMacroFile, fileNameOf } from './documents';
import { asPlainMessage } from './failures';
import { registerSaveAsUtf8 } from './save-as-utf8';
import { snapshotOf, type Server } from './server';

export function isTable({ path }: vscode.Uri): boolean {
  return /\.(?:csv|xlsx)$/i.test(path);
}

/** Checks a table whenever the user comes back to it, since its macro or the files that it names may have changed. */
export function activateTables(server: Server): vscode.Disposable[] {
  const recheck = async (editor = vscode.window.activeTextEditor): Promise<void> => {
    const uri = editor?.document.uri;
    if (uri && isTable(uri) && (await liesBesideMacro(uri))) await server.request(RecheckTables, {});
  };
  for (const editor of vscode.window.visibleTextEditors) void recheck(editor);
  return [
    registerSaveAsUtf8(server),
    vscode.window.onDidChangeActiveTextEditor(recheck),
    vscode.window.onDidChangeWindowState(({ focused }) => focused && recheck()),
  ];
}

export async function liesBesideMacro(table: vscode.Uri): Promise<boolean> {
  const folder = vscode.Uri.joinPath(table, '..');
  const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
  return entries.some(([name]) => isMacroFile(vscode.Uri.joinPath(folder, name)));
}

/** Runs a macro's command from its table. Whoever extracts a parameter there wants a column for it, and gets one. */
export async function runFromTable(
  server: Server,
  uri: vscode.Uri,
  command: (macro: vscode.Uri) => Promise<vscode.Uri[]>,
): Promise<vscode.Uri[]> {
  const macro = vscode.Uri.parse(await server.demand(FindMacroOfTable, { uri: uri.toString() }));
  if (!/\.csv$/i.test(uri.path)) return command(macro);
  const missing = async (): Promise<string[]> =>
    server.request(ListMissingColumns, snapshotOf(await vscode.workspace.openTextDocument(uri)));
  const missingBefore = await missing();
  const wrappers = await command(macro);
  const names = (await missing()).filter((name) => !missingBefore.includes(name));
  if (wrappers.length > 0 && names.length > 0) await addColumns(server, uri, names);
  return wrappers;
}

async function addColumns(server: Server, uri: vscode.Uri, names: string[]): Promise<void> {
  const { document } = await vscode.window.showTextDocument(uri, { preview: false });
  const snapshot = snapshotOf(document);
  const edits = await server.request(AddColumns, { ...snapshot, names });
  // A file in a code page is shown garbled, and must not be saved so.
  const isEditable = document.getText() === snapshot.text && !snapshot.text.includes('\uFFFD');
  if (isEditable && (await editDocument(document, edits))) return;
  void vscode.window.showWarningMessage(
    asPlainMessage(`Add a column for ${names.join(', ')} to ${fileNameOf(uri)}.`),
  );
}
