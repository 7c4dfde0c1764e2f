/** Which study a command means, when it is given no file. */
import * as vscode from 'vscode';
import {
  FindStudy,
  FindUnfollowedRename,
  ListTableChoices,
  type StudyFiles,
} from '../../../server/src/protocol/studies';
import { activeFile } from '../active-file';
import { fileNameOf, isMacroFile, LANGUAGE_ID } from '../documents';
import { asPlainItem, Refusal } from '../failures';
import type { Server } from '../server';
import { isTable } from '../tables';
import { exists } from '../wrappers/destination';
import { strayAt } from '../wrappers/follow-files';
import { offerToMove } from '../wrappers/move';

/** That of the macro or table in front. From any other file, such as the recording, it is one of the workspace's. */
export async function chooseStudy(server: Server): Promise<StudyFiles | undefined> {
  const active = activeFile() ?? fileOfActiveTab();
  if (active && isTable(active)) {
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
  const choices = await server.request(ListTableChoices, { uri });
  if (choices.length === 0) return files;
  const items = await Promise.all(
    choices.map(async (table) => ({
      table,
      label: asPlainItem(fileNameOf(table)),
      description: (await exists(vscode.Uri.parse(table))) ? undefined : 'a new table',
    })),
  );
  const chosen = await vscode.window.showQuickPick(items, {
    placeHolder: 'Which table is meant? They have different rows.',
  });
  return chosen && { ...files, table: chosen.table };
}

/** Offers the table and the runs that a rename has left behind. Undefined if the user has called the command off. */
export async function withLeftBehind(server: Server, files: StudyFiles): Promise<StudyFiles | undefined> {
  const found = await server.request(FindUnfollowedRename, files);
  const stray =
    ((await exists(vscode.Uri.parse(files.table))) ? undefined : strayAt(files.macro)) ??
    (found && { uri: vscode.Uri.parse(found.uri), formerUris: [found.formerUri], arrivedUris: [] });
  if (!stray) return files;
  if (!(await offerToMove(server, stray, 'dialog'))) return undefined;
  // The table that has come along may be a workbook.
  return (await exists(vscode.Uri.parse(files.table)))
    ? files
    : server.demand(FindStudy, { uri: files.macro });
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
