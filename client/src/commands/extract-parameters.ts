/** "Extract Parameters", and "Compare with Recording", which is the same with a second recording to go by. */
import * as vscode from 'vscode';
import { CompareValues } from '../../../server/src/protocol/recordings';
import type { Snapshot } from '../../../server/src/protocol/request';
import { ListValues, MarkValues, type ValueChoice } from '../../../server/src/protocol/values';
import { fileNameOf } from '../documents';
import { inTrueEncoding } from '../encoding';
import { asPlainMessage } from '../failures';
import { extractFromScript } from '../scripts';
import { snapshotOf, type Server } from '../server';
import { generateWrappers } from '../wrappers/generate';
import type { CommandOptions } from './invocation';
import { offerSearches } from './offer-searches';
import { chooseRecording } from './recording-picker';
import { pickValues } from './value-picker';

const MOST_REMARKS = 3;

export function extractParameters(
  server: Server,
  uri: vscode.Uri,
  options: CommandOptions,
): Promise<vscode.Uri[]> {
  return extract(server, uri, options, undefined);
}

export async function compareWithRecording(
  server: Server,
  uri: vscode.Uri,
  options: CommandOptions,
): Promise<vscode.Uri[]> {
  const recording = await chooseRecording('Compare with Recording', uri, options);
  return recording ? extract(server, uri, options, recording.toString()) : [];
}

async function extract(
  server: Server,
  uri: vscode.Uri,
  options: CommandOptions,
  recording: string | undefined,
): Promise<vscode.Uri[]> {
  const opened = await inTrueEncoding(server, await vscode.workspace.openTextDocument(uri));
  const document = opened.languageId === 'python' ? await extractFromScript(server, opened) : opened;
  if (!document) return [];
  const snapshot = snapshotOf(document);
  const isAsking = options.values === undefined && recording === undefined;
  const text = isAsking ? await offerSearches(server, document, snapshot) : snapshot.text;
  if (text === undefined) return [];
  const choice = await chooseValues(server, { ...snapshot, text }, options, recording);
  if (!choice) return [];
  const usesSearches = text !== snapshot.text;
  const edits = await server.demand(MarkValues, { ...snapshot, choice, recording, usesSearches });
  return generateWrappers(server, document, options, { text: snapshot.text, edits });
}

async function chooseValues(
  server: Server,
  snapshot: Snapshot,
  { values }: CommandOptions,
  recording: string | undefined,
): Promise<ValueChoice | undefined> {
  if (values !== undefined) return typeof values === 'string' ? values : { names: values };
  const ticked = await (recording === undefined
    ? pickValues(
        await server.demand(ListValues, snapshot),
        'Extract Parameters',
        'Tick the values that vary, then press Enter.',
      )
    : pickDifferences(server, snapshot, recording));
  return ticked && { exactly: ticked.map(({ macro, name }) => ({ macro, name })) };
}

async function pickDifferences(
  server: Server,
  snapshot: Snapshot,
  recording: string,
): ReturnType<typeof pickValues> {
  const { rows, remarks } = await server.demand(CompareValues, { ...snapshot, recording });
  if (remarks.length > 0) void showRemarks(remarks);
  const advice = rows.some(({ other }) => other !== undefined)
    ? 'What differs is ticked. Press Enter.'
    : 'No value differs. Tick any that vary.';
  return pickValues(rows, `Compare with ${fileNameOf(recording)}`, advice);
}

/** A notification has room for only a few sentences. */
async function showRemarks(remarks: readonly string[]): Promise<void> {
  const more = remarks.length > MOST_REMARKS ? ` And ${remarks.length - MOST_REMARKS} more.` : '';
  const message = remarks.slice(0, MOST_REMARKS).join(' ') + more;
  if (!(await vscode.window.showWarningMessage(asPlainMessage(message), 'Show All'))) return;
  const list = await vscode.workspace.openTextDocument({ content: remarks.join('\n') });
  await vscode.window.showTextDocument(list, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
}
