import * as vscode from 'vscode';
import { namedUriIn, readInvocation } from '../commands/invocation';
import { nameOf } from '../documents';
import { asPlainMessage, Refusal } from '../failures';
import type { Server } from '../server';
import { findLauncher } from './launcher';
import { isSoundOrWanted, savedScriptFor } from './script';
import { runPlayTask } from './task';

const MODES = [
  { label: 'With graphics', description: "in SimLab's window", graphics: true },
  { label: 'Without graphics', description: '-nographics', graphics: false },
];

/** Settles when SimLab's launcher has ended, with its exit code. Undefined if the play was called off. */
export async function playInSimLab(server: Server, args: readonly unknown[]): Promise<number | undefined> {
  if (!vscode.workspace.isTrusted) {
    void offerToTrust();
    return undefined;
  }
  if (!namedUriIn(args) && !vscode.window.activeTextEditor)
    throw new Refusal('Open the Python script that SimLab should play.');
  const { uris, options } = readInvocation(args);
  const [uri, other] = uris;
  if (!uri || other) throw new Refusal('Choose one script to play.');

  const script = await savedScriptFor(server, uri);
  if (!options.force && !(await isSoundOrWanted(server, script))) return undefined;
  const launcher = await findLauncher(options.launcher);
  if (launcher === undefined) return undefined;
  const graphics = options.graphics ?? (await askForGraphics(script));
  if (graphics === undefined) return undefined;

  const exitCode = await runPlayTask({ launcher, script: script.fsPath, graphics });
  if (exitCode !== undefined && exitCode !== 0) {
    const message = `SimLab's launcher ended with exit code ${exitCode} while playing ${nameOf(script)}. The terminal shows what it printed. The launcher is ${launcher}.`;
    void vscode.window.showErrorMessage(asPlainMessage(message));
  }
  return exitCode;
}

async function askForGraphics(script: vscode.Uri): Promise<boolean | undefined> {
  const options = { title: `Play ${nameOf(script)} in SimLab`, placeHolder: 'With or without graphics?' };
  return (await vscode.window.showQuickPick(MODES, options))?.graphics;
}

async function offerToTrust(): Promise<void> {
  const message = 'Playing a script runs its code, so it needs a trusted workspace.';
  if (await vscode.window.showErrorMessage(message, 'Manage Workspace Trust'))
    await vscode.commands.executeCommand('workbench.trust.manage');
}
