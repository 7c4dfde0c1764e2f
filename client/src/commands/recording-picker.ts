import * as vscode from 'vscode';
import { hasUnsavedChanges, fileNameOf } from '../documents';
import { asPlainItem, Refusal } from '../failures';
import type { CommandOptions } from './invocation';

type Item = vscode.QuickPickItem & { readonly uri?: vscode.Uri };

const RECORDING_NAME = /\.(?:py|simlab\.xml)$/i;
const GENERATED_NAME = /_(?:simlab|tree|batch)\.py$/i;

/** The second recording for the file at `own`, or undefined on Escape. */
export async function chooseRecording(
  title: string,
  own: vscode.Uri,
  options: CommandOptions,
  prompt = 'Choose another recording of the same job.',
): Promise<vscode.Uri | undefined> {
  const recording = options.recording ?? (await askForRecording(title, own, prompt));
  if (recording && hasUnsavedChanges(recording.toString()))
    throw new Refusal(`${fileNameOf(recording)} has unsaved changes. Save or revert it first.`);
  return recording;
}

async function askForRecording(
  title: string,
  own: vscode.Uri,
  prompt: string,
): Promise<vscode.Uri | undefined> {
  const folder =
    own.scheme === 'file' ? vscode.Uri.joinPath(own, '..') : vscode.workspace.workspaceFolders?.[0]?.uri;
  const neighbours = folder ? await recordingsIn(folder) : [];
  const items: Item[] = [
    ...neighbours
      .filter((uri) => uri.path !== own.path)
      .map((uri) => ({ label: asPlainItem(fileNameOf(uri)), uri })),
    { label: '$(folder-opened) Browse…', alwaysShow: true },
  ];
  const placeHolder = `${prompt} The newest comes first.`;
  const picked = await vscode.window.showQuickPick(items, { title, placeHolder, ignoreFocusOut: true });
  if (!picked || picked.uri) return picked?.uri;
  const filters = { 'Recordings and macro files': ['py', 'xml'] };
  return (await vscode.window.showOpenDialog({ title, defaultUri: folder, filters }))?.[0];
}

/** Newest first, since the second recording has usually just been made. */
async function recordingsIn(folder: vscode.Uri): Promise<vscode.Uri[]> {
  const { fs } = vscode.workspace;
  const uris = (await fs.readDirectory(folder))
    .filter(
      ([name, type]) =>
        type & vscode.FileType.File && RECORDING_NAME.test(name) && !GENERATED_NAME.test(name),
    )
    .map(([name]) => vscode.Uri.joinPath(folder, name));
  const dated = await Promise.all(uris.map(async (uri) => ({ uri, time: (await fs.stat(uri)).mtime })));
  return dated.sort((a, b) => b.time - a.time).map(({ uri }) => uri);
}
