/** Which study a command means, when it is given no file. */
import * as vscode from 'vscode';
import { FindStudy, ListRivalTables, type StudyFiles } from '../../../server/src/protocol/studies';
import { activeFile } from '../active-file';
import { fileNameOf, isMacroFile, LANGUAGE_ID } from '../documents';
import { asPlainItem, Refusal } from '../failures';
import type { Server } from '../server';

/** That of the macro or table in front. From any other file, such as the recording, it is one of the workspace's. */
export async function chooseStudy(server: Server): Promise<StudyFiles | undefined> {
  const active = activeFile() ?? fileOfActiveTab();
  if (active && /\.(?:csv|xlsx)$/i.test(active.path)) {
    const found = await server.request(FindStudy, { uri: active.toString() });
    if (found.ok) return found.value;
  }
  const isMacro =
    (active && isMacroFile(active)) === true ||
    vscode.window.activeTextEditor?.document.languageId === LANGUAGE_ID;
  const macro = isMacro ? active : await askForMacro();
  return macro && studyAt(server, macro);
}

/** Of a macro file or a table. Undefined if the user did not say which of two tables they mean. */
export async function studyAt(server: Server, file: vscode.Uri): Promise<StudyFiles | undefined> {
  const uri = file.toString();
  const files = await server.demand(FindStudy, { uri });
  const rivals = await server.request(ListRivalTables, { uri });
  if (rivals.length === 0) return files;
  const items = rivals.map((table) => ({ table, label: asPlainItem(fileNameOf(table)) }));
  const chosen = await vscode.window.showQuickPick(items, {
    placeHolder: 'These two have different rows. Which is the table?',
  });
  return chosen && { ...files, table: chosen.table };
}

/** A workbook has a tab, but no text editor. */
function fileOfActiveTab(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom
    ? input.uri
    : undefined;
}

async function askForMacro(): Promise<vscode.Uri | undefined> {
  const items = (await vscode.workspace.findFiles('**/*.simlab.xml'))
    .map((uri) => ({ uri, label: asPlainItem(vscode.workspace.asRelativePath(uri)) }))
    .sort((a, b) => a.label.localeCompare(b.label));
  if (items.length === 0)
    throw new Refusal(
      'A study needs a macro. Open the script that SimLab recorded, and run "SimLab: Extract Parameters".',
    );
  return (await vscode.window.showQuickPick(items, { placeHolder: 'The study of which macro?' }))?.uri;
}
