import * as vscode from 'vscode';
import type { OffsetEdit } from '../../server/src/protocol/request';

export const LANGUAGE_ID = 'simlab-xml';

export function isMacroFile(uri: vscode.Uri): boolean {
  return uri.scheme === 'file' && /\.simlab\.xml$/i.test(uri.path);
}

export function fileNameOf(uri: vscode.Uri | string): string {
  const { path } = typeof uri === 'string' ? vscode.Uri.parse(uri) : uri;
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Like "a.py, b.py and c.csv". */
export function namesOf(uris: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(uris.map(fileNameOf));
}

export function hasUnsavedChanges(uri: string): boolean {
  return vscode.workspace.textDocuments.some(
    (document) => document.isDirty && document.uri.toString() === uri,
  );
}

/** Applies the edits as one step of the undo history. */
export async function editDocument(
  document: vscode.TextDocument,
  edits: readonly OffsetEdit[],
): Promise<boolean> {
  const workspaceEdit = new vscode.WorkspaceEdit();
  for (const { start, end, text } of edits) {
    workspaceEdit.replace(
      document.uri,
      new vscode.Range(document.positionAt(start), document.positionAt(end)),
      text,
    );
  }
  return edits.length === 0 || vscode.workspace.applyEdit(workspaceEdit);
}

/** Calls `listener` for each document that is open now, and for each that opens later. */
export function forEachOpenDocument(listener: (document: vscode.TextDocument) => void): vscode.Disposable {
  vscode.workspace.textDocuments.forEach(listener);
  return vscode.workspace.onDidOpenTextDocument(listener);
}

/** A document tells its encoding from VS Code 1.100 on. */
export type EncodedDocument = vscode.TextDocument & { readonly encoding?: string };

/** The encoding in which a file is open, or else the encoding that the settings give it. */
export function encodingOf({ uri }: { uri: string }): string {
  const file = vscode.Uri.parse(uri);
  const open: EncodedDocument | undefined = vscode.workspace.textDocuments.find(
    (document) => document.uri.toString() === file.toString(),
  );
  return open?.encoding ?? vscode.workspace.getConfiguration('files', open ?? file).get('encoding', 'utf8');
}
