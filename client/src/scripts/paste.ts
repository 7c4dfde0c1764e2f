import * as vscode from 'vscode';
import { StripPython } from '../../../server/src/protocol/scripts';
import { editDocument, LANGUAGE_ID } from '../documents';
import type { Server } from '../server';

/** A string that opens with a tag. Other text is not worth a request. */
const XML_IN_PYTHON = /[=(]\s*\w{0,2}['"]+\\?\s*<\w/;

/** The macro file for copied XML or recorder text, as far as it can be kept. Undefined where nothing can. */
export async function macroTextFrom(server: Server, text: string): Promise<string | undefined> {
  if (text.trimStart().startsWith('<')) return text;
  if (!XML_IN_PYTHON.test(text)) return undefined;
  const { xml, refusal } = await server.request(StripPython, { pasted: text, before: '' });
  const outcome = xml
    ? 'Each "Left out" comment shows a line that the macro lacks.'
    : 'The new macro is empty.';
  if (refusal) void vscode.window.showWarningMessage(`${refusal} ${outcome}`);
  return xml && `${xml}\n`;
}

/** It follows the paste as an edit of its own, so one Undo brings back the text as it was copied. */
export function stripPythonOnPaste(server: Server): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(
    async ({ document, contentChanges: [change, other], reason }) => {
      if (document.languageId !== LANGUAGE_ID || !change || other || reason !== undefined) return;
      if (document !== vscode.window.activeTextEditor?.document || !XML_IN_PYTHON.test(change.text)) return;
      const { version } = document;
      const { rangeOffset: start, text: pasted } = change;
      const before = document.getText().slice(0, start);
      const { xml, refusal } = await server.request(StripPython, { pasted, before });
      if (refusal)
        void vscode.window.showWarningMessage(`${refusal} The text is pasted as it is, with its Python.`);
      if (refusal || xml === undefined || document.version !== version) return;
      const lineEnd = pasted.endsWith('\n') ? '\n' : '';
      await editDocument(document, [{ start, end: start + pasted.length, text: xml + lineEnd }]);
    },
  );
}
