/** The file that a command is about when its arguments name none. */
import * as vscode from 'vscode';

const pages = new Map<vscode.WebviewPanel, () => vscode.Uri>();

/** Makes a page stand for its macro file while it has the focus. */
export function standsFor(panel: vscode.WebviewPanel, file: () => vscode.Uri): void {
  pages.set(panel, file);
  panel.onDidDispose(() => pages.delete(panel));
}

export function activeFile(): vscode.Uri | undefined {
  const [, fileOfPage] = [...pages].find(([panel]) => panel.active) ?? [];
  return fileOfPage?.() ?? vscode.window.activeTextEditor?.document.uri;
}
