import * as vscode from 'vscode';
import { LANGUAGE_ID } from '../documents';
import { macroTextFrom } from '../scripts';
import type { Server } from '../server';

const EMPTY_MACRO = new vscode.SnippetString(`\
<!-- \${1:What this macro does.} -->
<Macro name="\${2:my_macro}">
  \${0:<!-- Paste what SimLab recorded here, then run "SimLab: Extract Parameters". -->}
</Macro>
`);

/** Opens an untitled macro, from `text` or the clipboard if that holds a recording, and otherwise empty. */
export async function newMacro(server: Server, text?: string): Promise<vscode.Uri> {
  const content = await macroTextFrom(server, text ?? (await vscode.env.clipboard.readText()));
  const document = await vscode.workspace.openTextDocument({ language: LANGUAGE_ID, content });
  const editor = await vscode.window.showTextDocument(document);
  if (content === undefined) await editor.insertSnippet(EMPTY_MACRO);
  return document.uri;
}
