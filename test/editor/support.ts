import * as vscode from 'vscode';

let folders = 0;

/** A new folder in the workspace with these files. The result gives the URI of any name in it. */
export async function folderWith(files: Record<string, string | Uint8Array>) {
  const name = `${Date.now()}-${++folders}`;
  const uriOf = (file: string) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name, file);
  await vscode.workspace.fs.createDirectory(uriOf(''));
  for (const [file, content] of Object.entries(files)) await write(uriOf(file), content);
  return uriOf;
}

export function write(uri: vscode.Uri, content: string | Uint8Array) {
  return vscode.workspace.fs.writeFile(uri, typeof content === 'string' ? Buffer.from(content) : content);
}

export async function read(uri: vscode.Uri) {
  return Buffer.from(await vscode.workspace.fs.readFile(uri)).toString();
}

export async function namesIn(folder: vscode.Uri) {
  return (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name).sort();
}

export async function open(uri: vscode.Uri) {
  return (await vscode.window.showTextDocument(uri)).document;
}

export async function replaceText(document: vscode.TextDocument, from: string, to: string) {
  const start = document.getText().indexOf(from);
  if (start < 0) throw new Error(`The document does not hold "${from}".`);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(document.positionAt(start), document.positionAt(start + from.length)),
    to,
  );
  await vscode.workspace.applyEdit(edit);
}

/** Asks until the answer is truthy. Mocha's timeout ends a wait that never does. */
export async function until<T>(ask: () => T | Thenable<T>): Promise<NonNullable<T>> {
  for (;;) {
    const answer = await ask();
    if (answer) return answer;
    // A round trip to the workbench lets its events arrive.
    await vscode.commands.getCommands(true);
  }
}

export function codeOf(diagnostic: vscode.Diagnostic | undefined) {
  return typeof diagnostic?.code === 'object' ? diagnostic.code.value : diagnostic?.code;
}
