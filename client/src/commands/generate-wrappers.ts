import * as vscode from 'vscode';
import { ListValues } from '../../../server/src/protocol/values';
import { FindWrappers, type FoundWrapper } from '../../../server/src/protocol/wrappers';
import { isMacroFile, namesOf } from '../documents';
import { inTrueEncoding } from '../encoding';
import { asPlainMessage } from '../failures';
import { snapshotOf, type Server } from '../server';
import { generateWrappers } from '../wrappers/generate';
import { missingLanguages } from '../wrappers/prompts';
import type { CommandOptions } from './invocation';

export async function generateCommand(
  server: Server,
  uri: vscode.Uri,
  options: CommandOptions,
): Promise<vscode.Uri[]> {
  const document = await inTrueEncoding(server, await vscode.workspace.openTextDocument(uri));
  const snapshot = snapshotOf(document);
  // A file with an error is refused before any question is asked.
  await server.demand(ListValues, snapshot);
  const existing =
    !options.targets && isMacroFile(uri) ? await server.demand(FindWrappers, { uri: snapshot.uri }) : [];
  const written = await generateWrappers(server, document, options, { text: snapshot.text, edits: [] });
  if (existing.length > 0 && written.length > 0) void offerOtherLanguage(uri, existing);
  return written;
}

/** Where wrappers exist, no language is asked for. The offer is not waited for, so a key binding needs no answer. */
async function offerOtherLanguage(uri: vscode.Uri, existing: readonly FoundWrapper[]): Promise<void> {
  const buttons = missingLanguages(existing.map(({ target }) => target)).map(({ label, targets }) => ({
    title: `Add ${label}`,
    targets,
  }));
  if (buttons.length === 0) return;
  const names = namesOf(existing.map((wrapper) => wrapper.uri));
  const message = `${names} ${existing.length > 1 ? 'are' : 'is'} up to date. Add a wrapper in another language?`;
  const chosen = await vscode.window.showInformationMessage(asPlainMessage(message), ...buttons);
  if (chosen)
    await vscode.commands.executeCommand('simlab.generateWrappers', uri, { targets: chosen.targets });
}
