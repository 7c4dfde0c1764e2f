/** "SimLab: Open Preview": one form for each macro file. */
import * as vscode from 'vscode';
import { readInvocation } from '../commands/invocation';
import { isMacroFile, LANGUAGE_ID, fileNameOf } from '../documents';
import { inTrueEncoding } from '../encoding';
import { Refusal, showingRefusals } from '../failures';
import type { Server } from '../server';
import { FormPanel } from './panel';

const VIEW_TYPE = 'simlab.preview';

export function activateForm(server: Server, { extensionUri }: vscode.ExtensionContext): vscode.Disposable[] {
  const forms = new Set<FormPanel>();

  function adopt(panel: vscode.WebviewPanel, uri: vscode.Uri): FormPanel {
    const form = new FormPanel(panel, uri, server, extensionUri);
    forms.add(form);
    panel.onDidDispose(() => forms.delete(form));
    return form;
  }

  async function openPreview(uri: vscode.Uri): Promise<void> {
    const document = await inTrueEncoding(server, await vscode.workspace.openTextDocument(uri));
    if (document.languageId !== LANGUAGE_ID && !isMacroFile(uri)) {
      throw new Refusal(`${fileNameOf(uri)} is not a macro. Open a .simlab.xml file first.`);
    }
    const editor = vscode.window.visibleTextEditors.find((visible) => visible.document === document);
    const open = [...forms].find(({ source }) => source.is(uri));
    const form =
      open ?? adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Preview', vscode.ViewColumn.Beside), uri);
    form.host.cursor = editor && document.offsetAt(editor.selection.active);
    open?.reveal();
  }

  return [
    vscode.commands.registerCommand('simlab.openPreview', (...args: unknown[]) =>
      showingRefusals(async () => {
        for (const uri of readInvocation(args).uris) await openPreview(uri);
      }),
    ),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(panel, state: { readonly uri?: string } | undefined) {
        if (state?.uri) adopt(panel, vscode.Uri.parse(state.uri));
        else panel.dispose();
        return Promise.resolve();
      },
    }),
  ];
}
