/** Writes `<?may-fail?>` before a step, from its failure in the Results view. */
import * as vscode from 'vscode';
import { AllowFailure, type FailedStep, type StudyFiles } from '../../../server/src/protocol/studies';
import { editDocument } from '../documents';
import type { Server } from '../server';

export async function allowFailure(server: Server, files: StudyFiles, step: FailedStep): Promise<void> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(files.macro));
  const hadChanges = document.isDirty;
  const edit = await server.demand(AllowFailure, { uri: files.macro, text: document.getText(), ...step });
  if (!(await editDocument(document, [edit]))) return;
  // The user sees what was written, and can undo it. Their own unsaved changes are theirs to save.
  const place = document.positionAt(edit.start);
  await vscode.window.showTextDocument(document, {
    viewColumn: vscode.ViewColumn.Beside,
    selection: new vscode.Range(place, place),
  });
  if (!hadChanges) await document.save();
}
