import * as vscode from 'vscode';
import { PlanUpdate } from '../../../server/src/protocol/recordings';
import { FindWrappers } from '../../../server/src/protocol/wrappers';
import { editDocument, isMacroFile, LANGUAGE_ID, fileNameOf } from '../documents';
import { inTrueEncoding } from '../encoding';
import { asPlainMessage, Refusal } from '../failures';
import { snapshotOf, type Server } from '../server';
import { generateWrappers, requireUnchanged } from '../wrappers/generate';
import { regenerate } from '../wrappers/on-save';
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
  const update = await server.demand(PlanUpdate, { ...snapshot, recording: recording.toString(), cursor });
  if (update.text === snapshot.text) {
    // An update that was interrupted has saved the macro file, but maybe not its wrappers.
    if (isMacroFile(uri)) await regenerate(server, document);
    const advice = document.isDirty ? ' Save it, to bring its wrappers up to date.' : '';
    const message = `${fileNameOf(uri)} has this recording already.${advice}`;
    void vscode.window.showInformationMessage(asPlainMessage(message));
    return [];
  }
  if (!options.force && !(await reviewUpdate(document, recording, update))) return [];

  const hasWrappers =
    isMacroFile(uri) && (await server.demand(FindWrappers, { uri: snapshot.uri })).length > 0;
  if (hasWrappers || options.targets)
    return generateWrappers(server, document, options, { text: snapshot.text, edits: update.edits });
  requireUnchanged(document, snapshot.text);
  await vscode.window.showTextDocument(document);
  if (!(await editDocument(document, update.edits)))
    throw new Refusal(`${fileNameOf(uri)} could not be edited.`);
  return [];
}
