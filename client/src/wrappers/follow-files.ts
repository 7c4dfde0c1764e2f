/** Offers to take the wrappers along when a macro file is renamed or deleted, so that none is left orphaned. */
import * as vscode from 'vscode';
import { FindWrappers, type CompanionFile, type FoundWrapper } from '../../../server/src/protocol/wrappers';
import { hasUnsavedChanges, isMacroFile, nameOf } from '../documents';
import { inTrueEncoding } from '../encoding';
import { asPlainMessage, Refusal, showingRefusals } from '../failures';
import type { Server } from '../server';
import { exists } from './destination';
import { regenerate } from './on-save';

export function followMacroFiles(server: Server): vscode.Disposable[] {
  return [
    vscode.workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files.filter((file) => isMacroFile(file.oldUri))) {
        void showingRefusals(() =>
          isMacroFile(newUri) ? offerToMove(server, oldUri, newUri) : offerToRemove(server, oldUri),
        );
      }
    }),
    vscode.workspace.onDidDeleteFiles(({ files }) => {
      for (const uri of files.filter(isMacroFile)) void showingRefusals(() => offerToRemove(server, uri));
    }),
  ];
}

async function offerToMove(server: Server, from: vscode.Uri, to: vscode.Uri): Promise<void> {
  const found = await server.demand(FindWrappers, { uri: from.toString(), movedTo: to.toString() });
  const companions: CompanionFile[] = [...found];
  for (const { starter } of found)
    if (starter && (await exists(vscode.Uri.parse(starter.uri)))) companions.push(starter);
  const moving = companions.filter(({ uri, newUri }) => newUri !== uri);
  if (moving.length > 0) {
    const question = `Move ${namesOf(moving)} along with ${nameOf(to)}? Scripts import a wrapper by its name and folder.`;
    if (!(await vscode.window.showInformationMessage(asPlainMessage(question), 'Move'))) return;
    const edit = new vscode.WorkspaceEdit();
    for (const { uri, newUri = uri } of moving) {
      const isOnlyCase = newUri.toLowerCase() === uri.toLowerCase();
      if (!isOnlyCase && (await exists(vscode.Uri.parse(newUri))))
        throw new Refusal(`${nameOf(newUri)} exists already, so no wrapper was moved.`);
      edit.renameFile(vscode.Uri.parse(uri), vscode.Uri.parse(newUri));
    }
    if (!(await vscode.workspace.applyEdit(edit)))
      throw new Refusal(`${namesOf(moving)} could not be moved.`);
  }
  // Each header names its source.
  if (found.length > 0)
    await regenerate(server, await inTrueEncoding(server, await vscode.workspace.openTextDocument(to)));
}

async function offerToRemove(server: Server, source: vscode.Uri): Promise<void> {
  const removable = async (): Promise<FoundWrapper[]> =>
    (await server.demand(FindWrappers, { uri: source.toString() })).filter(
      ({ uri, isIntact }) => isIntact && !hasUnsavedChanges(uri),
    );
  const offered = await removable();
  if (offered.length === 0) return;
  const question = `${nameOf(source)} is gone. Remove ${namesOf(offered)} too?`;
  if (!(await vscode.window.showInformationMessage(asPlainMessage(question), 'Remove'))) return;
  // The question may have stood for long, and a file that was edited meanwhile stays.
  const edit = new vscode.WorkspaceEdit();
  for (const { uri } of await removable()) {
    if (offered.some((wrapper) => wrapper.uri === uri)) edit.deleteFile(vscode.Uri.parse(uri));
  }
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new Refusal(`${namesOf(offered)} could not be removed.`);
}

function namesOf(files: readonly CompanionFile[]): string {
  return new Intl.ListFormat('en-GB').format(files.map(({ uri }) => nameOf(uri)));
}
