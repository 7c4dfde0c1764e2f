import * as vscode from 'vscode';
import { ListValues, MarkValues, type ValueChoice } from '../../../server/src/protocol/values';
import type { Snapshot } from '../../../server/src/protocol/request';
import { inTrueEncoding } from '../encoding';
import { extractFromScript } from '../scripts';
import { snapshotOf, type Server } from '../server';
import { generateWrappers } from '../wrappers/generate';
import type { CommandOptions } from './invocation';
import { pickValues } from './value-picker';

export async function extractParameters(
  server: Server,
  uri: vscode.Uri,
  options: CommandOptions,
): Promise<vscode.Uri[]> {
  const opened = await inTrueEncoding(server, await vscode.workspace.openTextDocument(uri));
  const document = opened.languageId === 'python' ? await extractFromScript(server, opened) : opened;
  if (!document) return [];
  const snapshot = snapshotOf(document);
  const choice = await chooseValues(server, snapshot, options);
  if (!choice) return [];
  const edits = await server.demand(MarkValues, { ...snapshot, choice });
  return generateWrappers(server, document, options, { text: snapshot.text, edits });
}

async function chooseValues(
  server: Server,
  snapshot: Snapshot,
  { values }: CommandOptions,
): Promise<ValueChoice | undefined> {
  if (values !== undefined) return typeof values === 'string' ? values : { names: values };
  const ticked = await pickValues(await server.demand(ListValues, snapshot));
  return ticked && { exactly: ticked.map(({ macro, name }) => ({ macro, name })) };
}
