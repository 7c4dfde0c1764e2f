import * as vscode from 'vscode';

export const OPEN_MANUAL = 'simlab.openManual';

/** Makes a diagnostic's code a link to the part of the manual that explains it. */
export function withLinkToManual(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  const { code } = diagnostic;
  if (typeof code !== 'string') return diagnostic;
  const page = `diagnostics.md#${code}`;
  const target = vscode.Uri.from({ scheme: 'command', path: OPEN_MANUAL, query: JSON.stringify([page]) });
  return Object.assign(diagnostic, { code: { value: code, target } });
}
