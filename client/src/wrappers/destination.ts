/** Gives a home to a document that is not yet a `.simlab.xml` file. */
import * as vscode from 'vscode';
import { CreateMacroFile } from '../../../server/src/protocol/encoding';
import { ListValues } from '../../../server/src/protocol/values';
import { isMacroFile, fileNameOf } from '../documents';
import { inTrueEncoding } from '../encoding';
import { Refusal } from '../failures';
import { snapshotOf, type Server } from '../server';
import { askWhereToSave } from './prompts';

export async function chooseDestination(
  server: Server,
  document: vscode.TextDocument,
  saveAs: vscode.Uri | undefined,
): Promise<vscode.Uri | undefined> {
  if (isMacroFile(document.uri)) return document.uri;
  const suggestedName = async (): Promise<string> =>
    (await server.demand(ListValues, snapshotOf(document)))[0]?.macro ?? 'macro';
  const chosen = saveAs ?? (await askWhereToSave(document, await suggestedName()));
  if (!chosen) return undefined;
  const uri = isMacroFile(chosen)
    ? chosen
    : chosen.with({ path: `${chosen.path.replace(/(?:\.simlab|\.xml)$/i, '')}.simlab.xml` });
  // Only the dialog asks before it replaces a file, and only about the name that was typed.
  const hasConsent = !saveAs && uri === chosen;
  if (!hasConsent && (await exists(uri)))
    throw new Refusal(`${fileNameOf(uri)} exists already. Choose another name.`);
  return uri;
}

/** Saves the text under its new name, and shows that file in place of an untitled document. */
export async function moveTo(
  server: Server,
  destination: vscode.Uri,
  document: vscode.TextDocument,
): Promise<vscode.TextDocument> {
  if (destination.toString() === document.uri.toString()) return document;
  await server.demand(CreateMacroFile, { uri: destination.toString(), text: document.getText() });
  if (document.isUntitled) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  return inTrueEncoding(
    server,
    (await vscode.window.showTextDocument(destination, { preview: false })).document,
  );
}

export function exists(uri: vscode.Uri): Thenable<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}
