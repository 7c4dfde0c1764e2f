import type * as vscode from 'vscode';
import { registerCommands } from './commands';
import { forEachOpenDocument, LANGUAGE_ID } from './documents';
import { inTrueEncoding } from './encoding';
import { showingRefusals } from './failures';
import { activateForm } from './form';
import { activateManual } from './manual';
import { activatePlay } from './play';
import { activateScripts } from './scripts';
import { Server } from './server';
import { activateStudies } from './study';
import { activateTables } from './tables';
import { mendNamesOfCopies } from './wrappers/copied-macro';
import { followMacroFiles } from './wrappers/follow-files';
import { regenerateOnSave } from './wrappers/on-save';

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context));
  context.subscriptions.push(
    forEachOpenDocument((document) => {
      if (document.languageId !== LANGUAGE_ID) return;
      void server.start();
      void showingRefusals(() => inTrueEncoding(server, document));
    }),
    ...registerCommands(server),
    regenerateOnSave(server),
    ...followMacroFiles(server),
    ...mendNamesOfCopies(),
    ...activateTables(server),
    ...activateForm(server, context),
    ...activateManual(context),
    ...activateScripts(server),
    ...activatePlay(server),
    ...activateStudies(server, context),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
