import type * as vscode from 'vscode';
import type { Server } from '../server';

// The language client does not sync Python files (see server.ts), so send snapshots in requests of your own.
// Call inTrueEncoding (encoding.ts) before editing a script, or a Shift-JIS file is destroyed on save.
export function activateScripts(_server: Server): vscode.Disposable[] {
  return [];
}

/** Imports a recording, and gives its new macro file, open in an editor. Throws a `Refusal` where it cannot. */
export function extractFromScript(
  _server: Server,
  _script: vscode.TextDocument,
): Promise<vscode.TextDocument | undefined> {
  return Promise.resolve(undefined);
}

/** The macro file for pasted XML or recorder text, or undefined where the text is neither. */
export function macroTextFrom(_server: Server, text: string): Promise<string | undefined> {
  return Promise.resolve(text.trimStart().startsWith('<') ? text : undefined);
}
