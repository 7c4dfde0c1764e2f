/** Moves a macro file's wrappers, tables, runs and results after it: all of them, or none. */
import * as vscode from 'vscode';
import { FinishMove, PlanMove, type PlannedMove } from '../../../server/src/protocol/moves';
import { hasUnsavedChanges, isMacroFile, fileNameOf, namesOf } from '../documents';
import { asPlainMessage, Refusal } from '../failures';
import type { Server } from '../server';
import { isTable } from '../tables';

/** A macro file or a table whose other files are still where it was. It may be renamed again while a question is open. */
export interface Stray {
  uri: vscode.Uri;
  /** The earliest first. None once the other files have followed, or the file is deleted. */
  formerUris: string[];
  /** What the user moved together with it. */
  arrivedUris: string[];
}

type Rename = PlannedMove['renames'][number];

/** With `agreed`, it asks only if there is more to the move than new names. A dialog is for a command that waits. */
export type Asking = 'notice' | 'dialog' | 'agreed';

const LEAVE = 'Leave Them';
/** The new URIs of the renames that we are making ourselves. */
const ownRenames = new Set<string>();

/** False if the user has dismissed a question. */
export async function offerToMove(server: Server, stray: Stray, asking: Asking): Promise<boolean> {
  /** The notes of the plan that the user agreed to. */
  let agreedNotes = asking === 'agreed' ? '' : undefined;
  while (stray.formerUris.length > 0 && (isMacroFile(stray.uri) || isTable(stray.uri))) {
    const uri = stray.uri.toString();
    const plan = await server.demand(PlanMove, { ...stray, uri });
    const notes = plan.notes.join(' ');
    const isNews =
      notes !== '' ? notes !== agreedNotes : plan.renames.length > 0 && agreedNotes === undefined;
    if (isNews) {
      const answer = await ask(uri, plan, asking === 'dialog');
      if (answer === undefined || answer === LEAVE) return answer === LEAVE;
      // The question may have stood for long, so the move is planned again.
      agreedNotes = notes;
      continue;
    }
    try {
      await move(server, uri, plan);
      stray.formerUris = [];
      stray.arrivedUris = [];
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      const message = `Nothing was moved along with ${fileNameOf(uri)}. ${thrown.message}`;
      if (!(await vscode.window.showErrorMessage(asPlainMessage(message), 'Try Again'))) return false;
    }
  }
  return true;
}

function ask(
  uri: string,
  { renames, editedUris, notes }: PlannedMove,
  isDialog: boolean,
): Thenable<string | undefined> {
  const names = namesOf(renames.map((rename) => rename.uri));
  const [opening, answer] =
    renames.length > 0
      ? [`Move ${names} along with ${fileNameOf(uri)}?`, 'Move']
      : [`${fileNameOf(uri)} is in another folder now.`, editedUris.length > 0 ? 'Change Paths' : 'OK'];
  if (!isDialog)
    return vscode.window.showInformationMessage(asPlainMessage([opening, ...notes].join(' ')), answer);
  const detail = [`They seem to have been left behind when ${fileNameOf(uri)} was renamed.`, ...notes].join(
    ' ',
  );
  return vscode.window.showInformationMessage(opening, { modal: true, detail }, answer, LEAVE);
}

async function move(
  server: Server,
  uri: string,
  { renames, editedUris, obstacle }: PlannedMove,
): Promise<void> {
  const touched = [...renames.map((rename) => rename.uri), ...editedUris];
  // A table's text plays no part in moving its runs.
  const read = isTable(vscode.Uri.parse(uri)) ? [] : [uri];
  const unsaved = touched.length > 0 || obstacle ? [...read, ...touched].find(hasUnsavedChanges) : undefined;
  if (unsaved) throw new Refusal(`${fileNameOf(unsaved)} has unsaved changes. Save it first.`);
  if (obstacle) throw new Refusal(obstacle);
  const done: Rename[] = [];
  try {
    for (const rename of renames) {
      if (!(await renameFile(rename.uri, rename.newUri)))
        throw new Refusal(
          `${fileNameOf(rename.uri)} could not be moved. If another program has it open, close it there.`,
        );
      done.unshift(rename);
    }
    await server.demand(FinishMove, { uri });
  } catch (thrown) {
    const stuck: string[] = [];
    for (const rename of done) if (!(await renameFile(rename.newUri, rename.uri))) stuck.push(rename.newUri);
    if (stuck.length > 0)
      void vscode.window.showErrorMessage(asPlainMessage(`${namesOf(stuck)} could not be moved back.`));
    throw thrown;
  }
}

/** As the explorer does it, so that an open editor follows the file. */
export async function renameFile(uri: string, newUri: string): Promise<boolean> {
  const edit = new vscode.WorkspaceEdit();
  edit.renameFile(vscode.Uri.parse(uri), vscode.Uri.parse(newUri));
  ownRenames.add(newUri);
  try {
    return await vscode.workspace.applyEdit(edit);
  } finally {
    ownRenames.delete(newUri);
  }
}

export function isOwnRename(newUri: vscode.Uri): boolean {
  return [...ownRenames].some((uri) => vscode.Uri.parse(uri).toString() === newUri.toString());
}
