import * as vscode from 'vscode';
import { activeFile } from '../active-file';
import { AddTypeStubs } from '../../../server/src/protocol/stubs';
import { asPlainMessage, Refusal } from '../failures';
import type { Server } from '../server';
import { namedUriIn } from './invocation';

/** Takes the URI of a project's folder, or of a file in it. Returns the stubs that are now up to date. */
export async function addTypeStubs(server: Server, args: readonly unknown[]): Promise<vscode.Uri[]> {
  const folder = await chooseProject(args);
  if (!folder) return [];
  const { current, kept } = await server.demand(AddTypeStubs, { folder: folder.toString() });
  // Each has a notification to itself, because VS Code cuts a long one short.
  const tell = (message: string): void => void vscode.window.showInformationMessage(asPlainMessage(message));
  if (current.length > 0) tell('The type stubs for simlab are in the folder "typings".');
  for (const uri of kept)
    tell(
      `Kept your own ${vscode.workspace.asRelativePath(vscode.Uri.parse(uri))}, and wrote no stubs for its module.`,
    );
  return current.map((uri) => vscode.Uri.parse(uri));
}

async function chooseProject(args: readonly unknown[]): Promise<vscode.Uri | undefined> {
  const named = namedUriIn(args);
  if (named) {
    const isFolder = await vscode.workspace.fs.stat(named).then(
      ({ type }) => (type & vscode.FileType.Directory) !== 0,
      () => false,
    );
    if (isFolder) return named;
  }
  const file = named ?? activeFile();
  const around = file && vscode.workspace.getWorkspaceFolder(file);
  if (around) return around.uri;
  const [first, second] = vscode.workspace.workspaceFolders ?? [];
  if (!first) throw new Refusal('Open the folder that holds your scripts first. The stubs go into it.');
  const options = { placeHolder: 'Which folder gets the type stubs?' };
  return (second ? await vscode.window.showWorkspaceFolderPick(options) : first)?.uri;
}
