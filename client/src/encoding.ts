import * as vscode from 'vscode';
import { ReadEncoding } from '../../server/src/protocol/encoding';
import { fileNameOf, type EncodedDocument } from './documents';
import { Refusal } from './failures';
import { snapshotOf, type Server } from './server';

/** VS Code has this from 1.100 on. */
type OpenWithEncoding = (uri: vscode.Uri, options: { encoding: string }) => Thenable<vscode.TextDocument>;

const latestChecks = new WeakMap<vscode.TextDocument, Promise<unknown>>();

/**
 * VS Code ignores the encoding that a file declares, and saving a misread file destroys its text. This reopens
 * the document in its true encoding where it can, and throws a `Refusal` where the text would stay garbled.
 */
export function inTrueEncoding(server: Server, document: EncodedDocument): Promise<vscode.TextDocument> {
  const check = (): Promise<vscode.TextDocument> => reopenIfMisread(server, document);
  // Opening a file and running a command on it both ask, and VS Code answers a second reopening too early.
  const latest = latestChecks.get(document)?.then(check, check) ?? check();
  latestChecks.set(document, latest);
  return latest;
}

async function reopenIfMisread(server: Server, document: EncodedDocument): Promise<vscode.TextDocument> {
  if (document.uri.scheme !== 'file') return document;
  const { version } = document;
  const outcome = await server.request(ReadEncoding, snapshotOf(document));
  if (document.version !== version) return reopenIfMisread(server, document);
  if (!outcome.ok) {
    // Unsaved text that is whole may be the very repair that the file needs.
    if (document.isDirty && !document.getText().includes('\uFFFD')) return document;
    throw new Refusal(outcome.failure);
  }
  const { id, isSameText, isGarbled } = outcome.value;
  let isMisread = document.isDirty ? isGarbled : !isSameText;
  if (
    !document.isDirty &&
    document.encoding !== undefined &&
    (isMisread || (id !== 'utf8' && document.encoding !== id))
  ) {
    const reopen = vscode.workspace.openTextDocument as unknown as OpenWithEncoding;
    document = await reopen(document.uri, { encoding: id });
    isMisread = !(await server.demand(ReadEncoding, snapshotOf(document))).isSameText;
  }
  if (!isMisread) return document;
  if (document.encoding === id && !document.isDirty)
    throw new Refusal(
      `The editor cannot show every character of ${fileNameOf(document.uri)} in ${id}. Use the command line on it, or save it as UTF-8 with the program that wrote it.`,
    );
  throw new Refusal(
    `${fileNameOf(document.uri)} is in the encoding ${id}, and the editor shows other text than it holds. Run "Change File Encoding" and reopen it with that encoding.`,
  );
}
