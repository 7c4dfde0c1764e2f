/** Finds the program that starts SimLab, and asks for it on first use. */
import { isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import { asPlainMessage, Refusal } from '../failures';

const SETTING = 'simlab.launcher';

/** `given` is used in place of the setting. Undefined if the user calls it off. */
export async function findLauncher(given: string | undefined): Promise<string | undefined> {
  const setting = vscode.workspace.getConfiguration().get<string | null>(SETTING) ?? '';
  // "Copy as path" in Windows adds quotes.
  const path = (given ?? setting).trim().replace(/^"(.*)"$/, '$1');
  if (await isFile(path)) return path;
  const missing = `SimLab's launcher was not found at ${path}.`;
  if (given !== undefined) throw new Refusal(missing);
  if (path === '') return askForLauncher();
  const message = asPlainMessage(`${missing} The setting ${SETTING} must hold the full path of SimLab.bat.`);
  void vscode.window
    .showErrorMessage(message, 'Choose Launcher')
    .then((choice) => choice && askForLauncher());
  return undefined;
}

async function askForLauncher(): Promise<string | undefined> {
  const isWindows = process.platform === 'win32';
  const chosen = await vscode.window.showOpenDialog({
    title: `Choose SimLab's launcher${isWindows ? ', SimLab.bat' : ''}`,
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
