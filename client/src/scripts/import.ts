import * as vscode from 'vscode';
import type { Failure } from '../../../server/src/protocol/request';
import { ImportScript } from '../../../server/src/protocol/scripts';
import { LANGUAGE_ID, fileNameOf } from '../documents';
import { asPlainMessage, Refusal } from '../failures';
import { snapshotOf, type Server } from '../server';
import { CONVERT_SCRIPT } from './convert';

/** Imports a recording, unless that was done before, and gives its macro file, open in an editor. Throws a `Refusal` where it cannot. */
export async function extractFromScript(
  server: Server,
  script: vscode.TextDocument,
): Promise<vscode.TextDocument | undefined> {
  const imported = await server.demand(ImportScript, snapshotOf(script));
  if (imported.kind === 'needs-convert') {
    void offerConvert(imported.reason);
    return undefined;
  }
  const { uri, text, notes, isOutdated } = imported;
  const document = await (uri === undefined
    ? vscode.workspace.openTextDocument({ language: LANGUAGE_ID, content: text })
    : vscode.workspace.openTextDocument(vscode.Uri.parse(uri)));
  await vscode.window.showTextDocument(document, { preview: false });
  if (isOutdated) void offerUpdate(document.uri, script.uri);
  if (notes.length > 0) {
    const lines = notes.map(({ line, message }) => `Line ${line}: ${message}`);
    void vscode.window.showInformationMessage(
      asPlainMessage(`Imported ${fileNameOf(script.uri)}. ${lines.join(' ')}`),
    );
  }
  return document;
}

async function offerUpdate(macroFile: vscode.Uri, recording: vscode.Uri): Promise<void> {
  const message = `This goes on with ${fileNameOf(macroFile)}, which has other values than ${fileNameOf(recording)} has now.`;
  if (await vscode.window.showWarningMessage(asPlainMessage(message), 'Update from Recording'))
    await vscode.commands.executeCommand('simlab.updateFromRecording', macroFile, { recording });
}

async function offerConvert(reason: Failure): Promise<void> {
  const message = `${new Refusal(reason).message} Convert can turn its XML into calls instead.`;
  if (await vscode.window.showWarningMessage(asPlainMessage(message), 'Convert Script'))
    await vscode.commands.executeCommand(CONVERT_SCRIPT, vscode.Uri.parse(reason.uri));
}
