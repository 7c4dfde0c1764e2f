/** "Add Recording": joins a recording of another part of the job to a macro. */
import * as vscode from 'vscode';
import { PlanJoin, type PlannedJoin } from '../../../server/src/protocol/scripts';
import { fileNameOf, LANGUAGE_ID } from '../documents';
import { inTrueEncoding } from '../encoding';
import { asPlainMessage, Refusal } from '../failures';
import { extractFromScript } from '../scripts';
import { snapshotOf, type Server } from '../server';
import { editMacro } from './edit-macro';
import type { CommandOptions } from './invocation';
import { chooseRecording } from './recording-picker';

type Place = NonNullable<CommandOptions['place']> | number;

const TITLE = 'Add Recording';
/** A notification has room for only a few sentences. */
const MOST_NOTES = 3;

export async function addRecording(
  server: Server,
  uri: vscode.Uri,
  options: CommandOptions,
): Promise<vscode.Uri[]> {
  const opened = await inTrueEncoding(server, await vscode.workspace.openTextDocument(uri));
  if (opened.languageId !== LANGUAGE_ID && opened.languageId !== 'python')
    throw new Refusal('Open a macro file or a recording first, and then choose the recording to add to it.');
  const cursor = opened.languageId === LANGUAGE_ID ? cursorIn(opened) : undefined;
  const recording = await chooseRecording(TITLE, uri, options, 'Choose the recording to add.');
  if (!recording) return [];
  const unasked = options.recording && (cursor ? opened.offsetAt(cursor) : 'end');
  const place = options.place ?? unasked ?? (await askForPlace(opened, cursor, recording));
  if (place === undefined) return [];
  const document = opened.languageId === 'python' ? await extractFromScript(server, opened) : opened;
  if (!document) return [];

  const snapshot = snapshotOf(document);
  const join = await server.demand(PlanJoin, { ...snapshot, recording: recording.toString(), place });
  const wrappers = await editMacro(server, document, options, { text: snapshot.text, edits: join.edits });
  if (document.getText() !== snapshot.text) void report(document.uri, join);
  return wrappers;
}

/** In a file that was only opened, the cursor is at the very start, and says nothing. */
function cursorIn(document: vscode.TextDocument): vscode.Position | undefined {
  const cursor = vscode.window.visibleTextEditors.find((each) => each.document === document)?.selection
    .active;
  return cursor && document.offsetAt(cursor) > 0 ? cursor : undefined;
}

async function askForPlace(
  document: vscode.TextDocument,
  cursor: vscode.Position | undefined,
  recording: vscode.Uri,
): Promise<Place | undefined> {
  const items: (vscode.QuickPickItem & { readonly place: Place })[] = [
    { label: 'At the end', place: 'end' },
    { label: 'At the start', description: 'for a recording that imports the model', place: 'start' },
  ];
  if (cursor)
    items.unshift({
      label: 'At the cursor',
      description: `line ${cursor.line + 1}`,
      place: document.offsetAt(cursor),
    });
  const placeHolder = `Where do the steps of ${fileNameOf(recording)} go?`;
  return (await vscode.window.showQuickPick(items, { title: TITLE, placeHolder, ignoreFocusOut: true }))
    ?.place;
}

async function report(macroFile: vscode.Uri, { summary, notes }: PlannedJoin): Promise<void> {
  // A note about the macro names its step or its parameter.
  const told = notes.map(({ uri, line, message }) =>
    fileNameOf(uri) === fileNameOf(macroFile) ? message : `${fileNameOf(uri)}, line ${line}: ${message}`,
  );
  const more = told.length > MOST_NOTES ? [`And ${told.length - MOST_NOTES} more.`] : [];
  const message = asPlainMessage([summary, ...told.slice(0, MOST_NOTES), ...more].join(' '));
  const choices = ['Extract Parameters', ...(more.length > 0 ? ['Show All'] : [])];
  const choice = await (told.length > 0
    ? vscode.window.showWarningMessage(message, ...choices)
    : vscode.window.showInformationMessage(message, ...choices));
  if (choice === 'Show All')
    await vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument({ content: told.join('\n') }),
    );
  else if (choice) await vscode.commands.executeCommand('simlab.extractParameters', macroFile);
}
