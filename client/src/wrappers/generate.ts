/** The steps that "Extract Parameters" and "Generate Wrappers" share. */
import * as vscode from 'vscode';
import type { OffsetEdit } from '../../../server/src/protocol/request';
import {
  FindWrappers,
  PlanWrappers,
  WriteWrappers,
  type WrapperStatus,
} from '../../../server/src/protocol/wrappers';
import type { CommandOptions } from '../commands/invocation';
import { editDocument, hasUnsavedChanges, fileNameOf } from '../documents';
import { asPlainMessage, Refusal } from '../failures';
import { snapshotOf, type Server } from '../server';
import { chooseDestination, moveTo } from './destination';
import { withoutRegenerating } from './on-save';
import { askForTargets, askToOverwrite } from './prompts';
import { followDefaults } from './reminders';

/** The edits to make first, and the text that they were worked out for. */
export interface PendingEdits {
  readonly text: string;
  readonly edits: readonly OffsetEdit[];
  /** Changes other files, after the last question and before the edits. */
  readonly prepare?: () => Promise<unknown>;
}

/** Every question and check comes before the first change, so Escape or a refusal leaves all as it was. */
export async function generateWrappers(
  server: Server,
  source: vscode.TextDocument,
  options: CommandOptions,
  { text, edits, prepare }: PendingEdits,
): Promise<vscode.Uri[]> {
  const destination = await chooseDestination(server, source, options.saveAs);
  if (!destination) return [];
  const uri = destination.toString();
  const targets = options.targets ?? (await existingOrChosenTargets(server, uri));
  if (!targets) return [];

  const planned = await server.demand(PlanWrappers, { uri, text, edits, targets });
  const unsaved = planned.find((wrapper) => !wrapper.isStarter && hasUnsavedChanges(wrapper.uri));
  if (unsaved) throw new Refusal(`${fileNameOf(unsaved.uri)} has unsaved changes. Save or revert it first.`);
  const guarded = planned.filter(({ state }) => state === 'edited' || state === 'foreign');
  if (guarded.length > 0 && !options.force && !(await askToOverwrite(guarded))) return [];
  requireUnchanged(source, text);
  await prepare?.();

  const document = await moveTo(server, destination, source);
  // The offsets hold only for the very text that they were worked out for.
  const isEdited = document.getText() === text && (await editDocument(document, edits));
  const isSaved =
    isEdited && (!document.isDirty || (await withoutRegenerating(document, () => document.save())));
  if (!isSaved)
    throw new Refusal(
      `${fileNameOf(destination)} could not be ${isEdited ? 'saved' : 'edited'}, so no wrapper was written.`,
    );

  await followDefaults(server, document, { renewsWrappers: true });
  const consented = guarded.map((wrapper) => wrapper.uri);
  const written = await server.demand(WriteWrappers, { ...snapshotOf(document), targets, consented });
  const uriOf = (wrapper: WrapperStatus): vscode.Uri => vscode.Uri.parse(wrapper.uri);
  // Someone who has asked for a batch edits its table next, and nothing else.
  const starter = options.targets && written.find(({ isStarter }) => isStarter);
  if (starter) await showTable(uriOf(starter));
  else await showBeside(document, written.filter(({ isStarter }) => !isStarter).map(uriOf));
  return written.map(uriOf);
}

async function existingOrChosenTargets(server: Server, uri: string): Promise<readonly string[] | undefined> {
  const existing = await server.demand(FindWrappers, { uri });
  return existing.length > 0 ? existing.map(({ target }) => target) : askForTargets();
}

async function showTable(uri: vscode.Uri): Promise<void> {
  await vscode.commands.executeCommand('vscode.open', uri, { preview: false });
  const message = `Each row of ${fileNameOf(uri)} is one run. A blank cell keeps the recorded value, and a path such as cad/*.stp runs every matching file. Edit it here or in a spreadsheet, then play it.`;
  // A notification without a button is cut to one line.
  void vscode.window
    .showInformationMessage(asPlainMessage(message), 'Play in SimLab')
    .then((choice) => choice && vscode.commands.executeCommand('simlab.playInSimLab', uri));
}

/** The first wrapper ends up in front, and the focus stays in the macro, where Undo takes the marks back. */
async function showBeside(document: vscode.TextDocument, uris: readonly vscode.Uri[]): Promise<void> {
  const visible = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  const { viewColumn = vscode.ViewColumn.One } = await vscode.window.showTextDocument(document, {
    viewColumn: visible?.viewColumn,
    preview: false,
  });
  const options = { viewColumn: viewColumn + 1, preview: false, preserveFocus: true };
  for (const uri of uris.toReversed()) await vscode.commands.executeCommand('vscode.open', uri, options);
  // A group that has just been created becomes the active one, whatever preserveFocus says.
  await vscode.window.showTextDocument(document, { viewColumn });
}

/** Edits hold only for the text that they were worked out for. */
export function requireUnchanged(document: vscode.TextDocument, text: string): void {
  if (document.isClosed || document.getText() !== text)
    throw new Refusal(
      `${fileNameOf(document.uri)} changed while you were choosing, so nothing was done. Run the command again.`,
    );
}
