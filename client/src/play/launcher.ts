/** What Play and Run Study both need: the user's trust, and the program that starts SimLab. */
import { isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import { ListLaunchers } from '../../../server/src/protocol/self-test';
import { asPlainMessage, Refusal } from '../failures';
import type { Server } from '../server';

export const CHECK_SIMLAB = 'simlab.checkSimLab';
const SETTING = 'simlab.launcher';
const CHOOSE = 'Choose Launcher';
const CHECK = 'Check SimLab';
const BROWSE = 'Browse…';
const WHERE = "On Windows it is SimLab.bat, in the folder bin\\win64 of SimLab's installation.";

/** Where there is no trust, it shows `why` trust is needed, and the way to give it. */
export function isTrusted(why: string): boolean {
  if (!vscode.workspace.isTrusted)
    void vscode.window
      .showErrorMessage(`${why}, so it needs a trusted workspace.`, 'Manage Workspace Trust')
      .then((choice) => choice && vscode.commands.executeCommand('workbench.trust.manage'));
  return vscode.workspace.isTrusted;
}

/**
 * `given` is used in place of the setting, which is asked for on first use. Undefined if there is no launcher now.
 * `again` repeats the command, once the user has replaced a launcher that is gone.
 */
export async function findLauncher(
  server: Server,
  given: string | undefined,
  again: () => unknown,
  { offersCheck = true } = {},
): Promise<string | undefined> {
  const setting = vscode.workspace.getConfiguration().get<string | null>(SETTING) ?? '';
  // "Copy as path" in Windows adds quotes.
  const path = (given ?? setting).trim().replace(/^"(.*)"$/, '$1');
  if (await isFile(path)) return path;
  const missing = `SimLab's launcher was not found at ${path}.`;
  if (given !== undefined) throw new Refusal(missing);
  if (path !== '') {
    void offerAnotherLauncher(server, missing, again, { offersCheck: false });
    return undefined;
  }
  const chosen = await askForLauncher(server);
  if (chosen !== undefined && offersCheck) void offerCheck();
  return chosen;
}

/** Shows what is wrong with the launcher, and calls `again` if the user then chooses one. */
export async function offerAnotherLauncher(
  server: Server,
  problem: string,
  again: () => unknown,
  { offersCheck = true } = {},
): Promise<void> {
  const message = asPlainMessage(`${problem} The launcher is the program that starts SimLab. ${WHERE}`);
  const choice = await vscode.window.showErrorMessage(message, ...(offersCheck ? [CHECK, CHOOSE] : [CHOOSE]));
  if (choice === CHECK) await vscode.commands.executeCommand(CHECK_SIMLAB);
  else if (choice && (await askForLauncher(server))) await again();
}

async function offerCheck(): Promise<void> {
  const message =
    'Check once whether your SimLab behaves as this extension expects. The check starts SimLab, so it needs a free licence.';
  if (await vscode.window.showInformationMessage(message, CHECK))
    await vscode.commands.executeCommand(CHECK_SIMLAB);
}

async function askForLauncher(server: Server): Promise<string | undefined> {
  const installed = await server.request(ListLaunchers, {});
  const picked =
    installed.length === 0
      ? BROWSE
      : await vscode.window.showQuickPick([...installed, BROWSE], {
          title: 'Which SimLab should be started?',
          ignoreFocusOut: true,
        });
  const path = picked === BROWSE ? await browseForLauncher() : picked;
  if (path)
    await vscode.workspace.getConfiguration().update(SETTING, path, vscode.ConfigurationTarget.Global);
  return path;
}

async function browseForLauncher(): Promise<string | undefined> {
  const isWindows = process.platform === 'win32';
  const chosen = await vscode.window.showOpenDialog({
    title: `Choose SimLab's launcher${isWindows ? ': SimLab.bat, in bin\\win64 of its installation' : ''}`,
    openLabel: 'Use This Launcher',
    filters: isWindows ? { Launcher: ['bat', 'cmd', 'exe'] } : undefined,
  });
  return chosen?.[0]?.fsPath;
}

async function isFile(path: string): Promise<boolean> {
  // A relative path would run whatever a project has put under that name.
  if (!isAbsolute(path)) return false;
  return vscode.workspace.fs.stat(vscode.Uri.file(path)).then(
    ({ type }) => (type & vscode.FileType.File) !== 0,
    () => false,
  );
}
