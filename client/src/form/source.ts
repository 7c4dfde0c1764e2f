import * as vscode from 'vscode';
import { isMacroFile } from '../documents';
import { Refusal } from '../failures';

/** The document that a form shows, followed through edits, renames and the first save of an untitled one. */
export class FormSource implements vscode.Disposable {
  isDisposed = false;
  private readonly subscriptions: vscode.Disposable[];
  /** VS Code does not say which file an untitled document became, so that file is known by its text. */
  private untitledText: string | undefined;

  constructor(
    public uri: vscode.Uri,
    private readonly onChange: () => void,
  ) {
    const { workspace } = vscode;
    this.remember();
    this.subscriptions = [
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (!this.is(document.uri) || contentChanges.length === 0) return;
        this.remember();
        onChange();
      }),
      workspace.onDidOpenTextDocument((document) => {
        this.followSave();
        // After a restart, an untitled document can come back later than its form.
        if (!document.isUntitled || !this.is(document.uri)) return;
        this.remember();
        onChange();
      }),
      workspace.onDidCloseTextDocument((document) => {
        if (!this.is(document.uri)) return;
        this.followSave();
        onChange();
      }),
      workspace.onDidRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files) this.followRename(oldUri, newUri);
      }),
    ];
  }

  is(uri: vscode.Uri): boolean {
    return uri.toString() === this.uri.toString();
  }

  async open(): Promise<vscode.TextDocument> {
    if (this.document) return this.document;
    // Opening an untitled URI would make a new, empty document.
    if (this.uri.scheme === 'untitled') throw new Refusal('This document was closed without being saved.');
    try {
      return await vscode.workspace.openTextDocument(this.uri);
    } catch {
      throw new Refusal('This file cannot be read. It may have been moved or deleted.');
    }
  }

  dispose(): void {
    this.isDisposed = true;
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private get document(): vscode.TextDocument | undefined {
    return vscode.workspace.textDocuments.find(({ uri, isClosed }) => !isClosed && this.is(uri));
  }

  private remember(): void {
    // An untitled document is emptied just before it closes.
    if (this.document?.isUntitled) this.untitledText = comparableText(this.document) || this.untitledText;
  }

  private followSave(): void {
    if (this.uri.scheme !== 'untitled' || this.document) return;
    const saved = vscode.workspace.textDocuments.findLast(
      (document) => isMacroFile(document.uri) && comparableText(document) === this.untitledText,
    );
    if (saved) this.moveTo(saved.uri);
  }

  private followRename(from: vscode.Uri, to: vscode.Uri): void {
    if (!`${this.uri.toString()}/`.startsWith(`${from.toString()}/`)) return;
    this.moveTo(to.with({ path: to.path + this.uri.path.slice(from.path.length) }));
  }

  private moveTo(uri: vscode.Uri): void {
    this.uri = uri;
    this.onChange();
  }
}

/** Saving can change line ends, and add a last one. */
function comparableText(document: vscode.TextDocument): string {
  return document.getText().replaceAll('\r\n', '\n').trimEnd();
}
