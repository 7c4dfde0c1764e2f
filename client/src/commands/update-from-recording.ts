import * as vscode from 'vscode';
import { PlanUpdate, UpdateTables, type UpdateRequest } from '../../../server/src/protocol/recordings';
import { isMacroFile, LANGUAGE_ID, fileNameOf } from '../documents';
import { inTrueEncoding } from '../encoding';
import { asPlainMessage, Refusal } from '../failures';
import { snapshotOf, type Server } from '../server';
import { regenerate } from '../wrappers/on-save';
import { editMacro } from './edit-macro';
import type { CommandOptions } from './invocation';
import { chooseRecording } from './recording-picker';
import { reviewUpdate } from './update-review';

export async function updateFromRecording(
  server: Server,
  uri: vscode.Uri,
  options: CommandOptions,
): Promise<vscode.Uri[]> {
  const document = await inTrueEncoding(server, await vscode.workspace.openTextDocument(uri));
  if (document.languageId !== LANGUAGE_ID)
    throw new Refusal(
      'Open the .simlab.xml file that is to be updated, and then choose the newer recording.',
    );
  const editor = vscode.window.visibleTextEditors.find((each) => each.document === document);
  const cursor = editor && document.offsetAt(editor.selection.active);
  const recording = await chooseRecording('Update from Recording', uri, options);
  if (!recording) return [];

  const snapshot = snapshotOf(document);
  const request = (): UpdateRequest => ({
    ...snapshot,
    recording: recording.toString(),
    cursor,
    unsaved: vscode.workspace.textDocuments.flatMap((each) => (each.isDirty ? each.uri.toString() : [])),
  });
  const update = await server.demand(PlanUpdate, request());
  if (update.isCurrent) {
    // An update that was interrupted has saved the macro file, but maybe not its wrappers.
    if (isMacroFile(uri)) await regenerate(server, document);
    const advice = document.isDirty ? ' Save it, to bring its wrappers up to date.' : '';
    const message = `${fileNameOf(uri)} has this recording already.${advice}`;
    void vscode.window.showInformationMessage(asPlainMessage(message));
    return [];
  }
  if (!options.force && !(await reviewUpdate(document, recording, update))) return [];

  const prepare = (): Promise<unknown> => server.demand(UpdateTables, request());
  return editMacro(server, document, options, { text: snapshot.text, edits: update.edits, prepare });
}
