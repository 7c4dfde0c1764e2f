/** "SimLab: Add Runs": asks for a design, and adds its rows to the table as one edit. */
import * as vscode from 'vscode';
import { AddRuns, ListValues, StartDesign, type ShownStudy } from '../../../server/src/protocol/design';
import type { OffsetEdit } from '../../../server/src/protocol/request';
import type { StudyFiles } from '../../../server/src/protocol/studies';
import { editDocument, fileNameOf } from '../documents';
import { asPlainMessage, Refusal } from '../failures';
import { saveChangesTo } from '../play/preparation';
import type { Server } from '../server';
import { exists } from '../wrappers/destination';
import { RUN_STUDY } from './commands';
import { askForDesign } from './design-questions';

/** Without the byte-order mark, Excel reads and saves a table in the system's code page. */
const BYTE_ORDER_MARK = '\uFEFF';

export async function addRuns(server: Server, files: StudyFiles): Promise<void> {
  await saveChangesTo([files.macro]);
  const before = await shown(files);
  const { parameters, secondTable } = await server.demand(StartDesign, before);
  if (secondTable !== undefined) {
    if (await agreesToSecondTable(files.table, secondTable))
      await addRuns(server, { ...files, table: secondTable });
    return;
  }
  const design = await askForDesign({
    title: `Add Runs to ${fileNameOf(files.table)}`,
    parameters,
    // A table that has grown gets another sample, so that asking twice gives more runs.
    seed: Math.max(1, before.text.trim().split('\n').length - 1),
    listValues: (variation) => server.request(ListValues, { ...files, variation }),
  });
  if (!design) return;

  const study = await shown(files);
  const { edit, summary, warnings } = await server.demand(AddRuns, { ...study, design });
  if (edit) await write(study, edit);
  void report(files, summary, warnings);
}

async function shown(files: StudyFiles): Promise<ShownStudy> {
  const uri = vscode.Uri.parse(files.table);
  const hasText = /\.csv$/i.test(uri.path) && (await exists(uri));
  return { ...files, text: hasText ? (await vscode.workspace.openTextDocument(uri)).getText() : '' };
}

async function agreesToSecondTable(workbook: string, second: string): Promise<boolean> {
  const choice = await vscode.window.showInformationMessage(
    `Add the runs to ${fileNameOf(second)}?`,
    {
      modal: true,
      detail: `We do not write workbooks, so ${fileNameOf(workbook)} stays as it is. You can play the second table as a study of its own, or copy its rows into the workbook.`,
    },
    'Use a Second Table',
  );
  return choice !== undefined;
}

/** Writes the column names alone, so that the rows are an edit that can be undone. Gives the text of the new table. */
async function createTable(uri: vscode.Uri, whole: string): Promise<string> {
  const header = whole.slice(0, whole.indexOf('\n') + 1);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(BYTE_ORDER_MARK + header));
  return header;
}

async function write(study: ShownStudy, edit: OffsetEdit): Promise<void> {
  const uri = vscode.Uri.parse(study.table);
  const text = (await exists(uri)) ? study.text : await createTable(uri, edit.text);
  const editor = await vscode.window.showTextDocument(uri, { preview: false });
  const { document } = editor;
  const hadChanges = document.isDirty;
  if (document.getText() !== text || !(await editDocument(document, [{ ...edit, end: text.length }])))
    throw new Refusal(`${fileNameOf(uri)} is read-only or has just changed, so no run was added.`);
  editor.revealRange(document.lineAt(document.lineCount - 1).range);
  // The user's own unsaved changes are theirs to save.
  if (!hadChanges) await document.save();
}

async function report({ table }: StudyFiles, summary: string, warnings: readonly string[]): Promise<void> {
  const caution = warnings[0] === undefined ? '' : ` Warning: ${warnings[0]}`;
  const message = asPlainMessage(`${fileNameOf(table)}: ${summary}${caution}`);
  const choice = await (caution
    ? vscode.window.showWarningMessage(message, 'Run Study')
    : vscode.window.showInformationMessage(message, 'Run Study'));
  if (choice) await vscode.commands.executeCommand(RUN_STUDY, vscode.Uri.parse(table));
}
