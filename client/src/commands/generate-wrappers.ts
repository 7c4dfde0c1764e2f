import * as vscode from 'vscode';
import { ListValues } from '../../../server/src/protocol/values';
import { inTrueEncoding } from '../encoding';
import { snapshotOf, type Server } from '../server';
import { generateWrappers } from '../wrappers/generate';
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
  return generateWrappers(server, document, options, { text: snapshot.text, edits: [] });
}
