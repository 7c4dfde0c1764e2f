/** The cure for a table that Excel saved in a code page: the user picks the text that reads right. */
import * as vscode from 'vscode';
import { ListTableTexts, SaveTableAsUtf8 } from '../../server/src/protocol/encoding';
import { fileNameOf } from './documents';
import { asPlainItem, Refusal, showingRefusals } from './failures';
import type { Server } from './server';

export const SAVE_AS_UTF8 = 'simlab.saveTableAsUtf8';

export function registerSaveAsUtf8(server: Server): vscode.Disposable {
  return vscode.commands.registerCommand(SAVE_AS_UTF8, (uri: vscode.Uri) =>
    showingRefusals(() => saveAsUtf8(server, uri)),
  );
}

async function saveAsUtf8(server: Server, uri: vscode.Uri): Promise<void> {
  const name = fileNameOf(uri);
  if ((await vscode.workspace.openTextDocument(uri)).isDirty)
    throw new Refusal(
      `${name} has unsaved changes, and saving them would destroy the letters shown as \uFFFD. Run "File: Revert File" first.`,
    );
  const texts = await server.demand(ListTableTexts, { uri: uri.toString() });
  if (texts.length === 0)
    throw new Refusal(`No code page gives back the letters shown as \uFFFD in ${name}. Type them again.`);
  const choice = await vscode.window.showQuickPick(
    texts.map(({ encoding, language, sample }) => ({
      encoding,
      label: asPlainItem(sample),
      description: `${language}, ${encoding}`,
    })),
    { title: `Save ${name} as UTF-8`, placeHolder: 'Which text is right?', matchOnDescription: true },
  );
  if (choice) await server.demand(SaveTableAsUtf8, { uri: uri.toString(), encoding: choice.encoding });
}
