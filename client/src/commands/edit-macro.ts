import * as vscode from 'vscode';
import { FindWrappers } from '../../../server/src/protocol/wrappers';
import { editDocument, fileNameOf, isMacroFile } from '../documents';
import { Refusal } from '../failures';
import type { Server } from '../server';
import { generateWrappers, requireUnchanged, type PendingEdits } from '../wrappers/generate';
import type { CommandOptions } from './invocation';

/** Edits a macro file. If it has wrappers, it is saved and they are regenerated. Gives the wrappers. */
export async function editMacro(
  server: Server,
  document: vscode.TextDocument,
  options: CommandOptions,
  pending: PendingEdits,
): Promise<vscode.Uri[]> {
  const { uri } = document;
  const hasWrappers =
    isMacroFile(uri) && (await server.demand(FindWrappers, { uri: uri.toString() })).length > 0;
  if (hasWrappers || options.targets) return generateWrappers(server, document, options, pending);
  requireUnchanged(document, pending.text);
  await pending.prepare?.();
  await vscode.window.showTextDocument(document);
  if (!(await editDocument(document, pending.edits)))
    throw new Refusal(`${fileNameOf(uri)} could not be edited.`);
  return [];
}
