/** What Play and Run Study both need: the user's trust, and the program that starts SimLab. */
import { isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import { asPlainMessage, Refusal } from '../failures';

const SETTING = 'simlab.launcher';
const CHOOSE = 'Choose Launcher';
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
  given: string | undefined,
  again: () => unknown,
): Promise<string | undefined> {
  const setting = vscode.workspace.getConfiguration().get<string | null>(SETTING) ?? '';
  // "Copy as path" in Windows adds quotes.
  const path = (given ?? setting).trim().replace(/^"(.*)"$/, '$1');
  if (await isFile(path)) return path;
  const missing = `SimLab's launcher was not found at ${path}.`;
  if (given !== undefined) throw new Refusal(missing);
  if (path === '') return askForLauncher();
  void offerAnotherLauncher(missing, again);
  return undefined;
}

/** Shows what is wrong with the launcher, and calls `again` if the user then chooses one. */
export async function offerAnotherLauncher(problem: string, again: () => unknown): Promise<void> {
  const message = asPlainMessage(`${problem} The launcher is the program that starts SimLab. ${WHERE}`);
  if ((await vscode.window.showErrorMessage(message, CHOOSE)) && (await askForLauncher())) await again();
}

async function askForLauncher(): Promise<string | undefined> {
  const isWindows = process.platform === 'win32';
  const chosen = await vscode.window.showOpenDialog({
    title: `Choose SimLab's launcher${isWindows ? ': SimLab.bat, in bin\\win64 of its installation' : ''}`,
    openLabel: 'Use This Launcher',
    filters: isWindows ? { Launcher: ['bat', 'cmd', 'exe'] } : undefined,
  });
  const path = chosen?.[0]?.fsPath;
  if (path)
    await vscode.workspace.getConfiguration().update(SETTING, path, vscode.ConfigurationTarget.Global);
  return path;
}

async function isFile(path: string): Promise<boolean> {
  // A relative path would run whatever a project has put under that name.
  if (!isAbsolute(path)) return false;
  return vscode.workspace.fs.stat(vscode.Uri.file(path)).then(
    ({ type }) => (type & vscode.FileType.File) !== 0,
    () => false,
  );
}
