/** Opens what the links of the results page lead to. */
import * as vscode from 'vscode';
import type { Failure } from '../../../server/src/protocol/request';
import {
  FindEditedLine,
  WriteReport,
  WriteResults,
  type MeshChosen,
  type StudyFiles,
} from '../../../server/src/protocol/studies';
import { fileNameOf } from '../documents';
import { asPlainMessage, Refusal } from '../failures';
import { snapshotOf, type Server } from '../server';
import { exists } from '../wrappers/destination';
import type { Destination } from './messages';

export async function openDestination(
  server: Server,
  files: StudyFiles,
  destination: Destination,
): Promise<void> {
  switch (destination.kind) {
    case 'table':
      return openTable(files, vscode.ViewColumn.Beside);
    case 'resultsFile': {
      const { uri, notes } = await server.demand(WriteResults, files);
      for (const note of notes) void vscode.window.showWarningMessage(asPlainMessage(note));
      return openBeside(uri);
    }
    case 'log':
      return openBeside(vscode.Uri.file(destination.path).toString());
    case 'step':
      return openSavedLine(server, { uri: files.macro, line: destination.line, column: 1 });
    case 'mistake':
      return openSavedLine(server, destination.mistake);
    case 'folder':
      return revealFolder(await existing(vscode.Uri.file(destination.path)));
  }
}

export async function saveReport(server: Server, study: StudyFiles & MeshChosen): Promise<void> {
  const uri = vscode.Uri.parse(await server.demand(WriteReport, study));
  // A browser on this computer cannot open a file of a remote one.
  const [action, command] = vscode.env.remoteName ? ['Show File', 'revealInExplorer'] : ['Open'];
  void vscode.window
    .showInformationMessage(asPlainMessage(`The report is in ${fileNameOf(uri)}, beside the table.`), action)
    .then(
      (chosen) =>
        chosen && (command ? vscode.commands.executeCommand(command, uri) : vscode.env.openExternal(uri)),
    );
}

export async function openTable({ table }: StudyFiles, viewColumn?: vscode.ViewColumn): Promise<void> {
  await open(await existing(vscode.Uri.parse(table)), { viewColumn, preview: false });
}

/** The page shows what is saved, and the editor may have lines more or less by now. */
async function openSavedLine(server: Server, { uri, line, column }: Omit<Failure, 'message'>): Promise<void> {
  const document = vscode.workspace.textDocuments.find(
    (each) => each.isDirty && each.uri.toString() === vscode.Uri.parse(uri).toString(),
  );
  const edited = document ? await server.request(FindEditedLine, { ...snapshotOf(document), line }) : line;
  if (edited === null)
    throw new Refusal(`You have deleted that line from ${fileNameOf(uri)}, and have not saved yet.`);
  await openBeside(uri, edited, column);
}

/** The results stay in view, so that the next link is one click away. */
async function openBeside(uri: string, line = 1, column = 1): Promise<void> {
  const selection = new vscode.Range(line - 1, column - 1, line - 1, column - 1);
  await open(await existing(vscode.Uri.parse(uri)), { viewColumn: vscode.ViewColumn.Beside, selection });
}

async function open(uri: vscode.Uri, options: vscode.TextDocumentShowOptions): Promise<void> {
  if (/\.xlsx$/i.test(uri.path)) {
    await vscode.env.openExternal(uri);
    return;
  }
  const visible = vscode.window.visibleTextEditors.find(
    ({ document }) => document.uri.toString() === uri.toString(),
  );
  await vscode.commands.executeCommand('vscode.open', uri, {
    ...options,
    viewColumn: visible?.viewColumn ?? options.viewColumn,
  });
}

/** Its script is revealed, and not the folder itself, so that the folder is shown open. */
async function revealFolder(folder: vscode.Uri): Promise<void> {
  const command = vscode.workspace.getWorkspaceFolder(folder) ? 'revealInExplorer' : 'revealFileInOS';
  await vscode.commands.executeCommand(command, vscode.Uri.joinPath(folder, 'run.py'));
}

async function existing(uri: vscode.Uri): Promise<vscode.Uri> {
  if (!(await exists(uri))) throw new Refusal(`${fileNameOf(uri)} does not exist.`);
  return uri;
}
