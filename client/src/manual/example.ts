/** "SimLab: Open Example". The examples are copied first, because an update of the extension replaces its folder. */
import * as vscode from 'vscode';
import { asPlainItem, Refusal } from '../failures';
import { exists } from '../wrappers/destination';

const FOLDER_NAME = 'simlab-examples';
const RECORDING = 'hinge_study.py';

/** Copies the examples into a folder of `parent`, and opens the recording. Gives its URI. */
export async function openExample(
  examples: vscode.Uri,
  parent: vscode.Uri | undefined,
): Promise<vscode.Uri | undefined> {
  const chosen = parent ?? (await askForParent());
  if (!chosen) return undefined;
  const copy = vscode.Uri.joinPath(chosen, FOLDER_NAME);
  try {
    await copyMissing(examples, copy);
  } catch (thrown) {
    if (!(thrown instanceof vscode.FileSystemError)) throw thrown;
    throw new Refusal(
      `The examples cannot be copied to ${copy.fsPath}. Choose a folder that you can write in.`,
    );
  }
  const recording = vscode.Uri.joinPath(copy, RECORDING);
  await vscode.window.showTextDocument(recording, { viewColumn: vscode.ViewColumn.One, preview: false });
  return recording;
}

async function askForParent(): Promise<vscode.Uri | undefined> {
  const open = (vscode.workspace.workspaceFolders ?? []).map(({ name, uri }) => ({
    label: asPlainItem(name),
    description: asPlainItem(uri.fsPath),
    uri,
  }));
  if (open.length > 0) {
    const picked = await vscode.window.showQuickPick(
      [...open, { label: 'Another folder…', uri: undefined }],
      {
        title: 'Open Example',
        placeHolder: `Where should the folder "${FOLDER_NAME}" go?`,
      },
    );
    if (!picked || picked.uri) return picked?.uri;
  }
  const chosen = await vscode.window.showOpenDialog({
    title: `Where should the folder "${FOLDER_NAME}" go?`,
    openLabel: 'Copy the Examples Here',
    canSelectFiles: false,
    canSelectFolders: true,
  });
  return chosen?.[0];
}

/** A file that is there already may hold the user's work, and is left as it is. */
async function copyMissing(from: vscode.Uri, to: vscode.Uri): Promise<void> {
  const { fs } = vscode.workspace;
  for (const [name, type] of await fs.readDirectory(from)) {
    const [source, target] = [vscode.Uri.joinPath(from, name), vscode.Uri.joinPath(to, name)];
    if (type === vscode.FileType.Directory) await copyMissing(source, target);
    else if (!(await exists(target))) await fs.writeFile(target, await fs.readFile(source));
  }
}
