/** Watches macro files and tables being renamed, moved and deleted, so that none of their other files is left orphaned. */
import * as vscode from 'vscode';
import { FindWrappers, PlanRemoval } from '../../../server/src/protocol/wrappers';
import { hasUnsavedChanges, isMacroFile, fileNameOf, namesOf } from '../documents';
import { asPlainMessage, Refusal, showingRefusals } from '../failures';
import type { Server } from '../server';
import { isTable } from '../tables';
import { exists } from './destination';
import { isOwnRename, offerToMove, renameFile, type Stray } from './move';

/** F2 selects all of the name but `.xml`, so typing a new one gives `door.xml`. Also `door.simlab` and `door`. */
const NAME_WITH_LOST_ENDING = /^(?:(.+)\.(?:xml|simlab)|([^.]+))$/i;

/** By their present URI. */
const strays = new Map<string, Stray>();

/** Undefined unless this macro file was renamed in this window, and its other files have not followed. */
export function strayAt(uri: string): Stray | undefined {
  const stray = strays.get(vscode.Uri.parse(uri).toString());
  return stray?.formerUris.length ? stray : undefined;
}

export function followMacroFiles(server: Server): vscode.Disposable[] {
  const restoring = new WeakSet<Stray>();

  async function follow(oldUri: vscode.Uri, newUri: vscode.Uri, arrivedUris: string[]): Promise<void> {
    const stray = strays.get(oldUri.toString()) ?? { uri: oldUri, formerUris: [], arrivedUris: [] };
    strays.delete(oldUri.toString());
    strays.set(newUri.toString(), stray);
    stray.uri = newUri;
    stray.arrivedUris.push(...arrivedUris);
    if (isMacroFile(oldUri)) stray.formerUris.push(oldUri.toString());
    if (isMacroFile(newUri)) {
      await offerToMove(server, stray, restoring.delete(stray) ? 'agreed' : 'notice');
      return;
    }
    const [, stem, bareName] = NAME_WITH_LOST_ENDING.exec(fileNameOf(newUri)) ?? [];
    const name = stem ?? bareName;
    if (name === undefined) return offerToRemove(server, stray.formerUris);

    const restored = vscode.Uri.joinPath(newUri, '..', `${name}.simlab.xml`);
    const question = `${fileNameOf(newUri)} is not a macro file, since its name does not end in .simlab.xml. Rename it to ${fileNameOf(restored)}, and move its wrappers, tables and runs along?`;
    const answer = await vscode.window.showWarningMessage(asPlainMessage(question), 'Restore and Move');
    if (!answer || stray.uri !== newUri) return;
    if (await exists(restored))
      throw new Refusal(`${fileNameOf(restored)} exists already. Choose another name.`);
    // This rename is followed like any other.
    restoring.add(stray);
    if (await renameFile(newUri.toString(), restored.toString())) return;
    restoring.delete(stray);
    throw new Refusal(`${fileNameOf(newUri)} could not be renamed.`);
  }

  return [
    vscode.workspace.onDidRenameFiles(({ files }) => {
      const arrivedUris = files.map(({ newUri }) => newUri.toString());
      const followOne = (oldUri: vscode.Uri, newUri: vscode.Uri): void =>
        void showingRefusals(() => follow(oldUri, newUri, arrivedUris));
      for (const { oldUri, newUri } of files) {
        if (isMacroFile(oldUri) || strays.has(oldUri.toString())) followOne(oldUri, newUri);
        else if (isTable(oldUri) && isTable(newUri)) {
          // With a macro file, the runs are part of that file's move.
          if (isOwnRename(newUri) || files.some((each) => isMacroFile(each.oldUri))) continue;
          void showingRefusals(() => followTable(server, oldUri, newUri));
        } else
          void macroFilesMovedWith(oldUri, newUri).then((paths) => {
            for (const path of paths)
              followOne(vscode.Uri.joinPath(oldUri, path), vscode.Uri.joinPath(newUri, path));
          });
      }
    }),
    vscode.workspace.onDidDeleteFiles(({ files }) => {
      for (const uri of files) {
        const formerUris = strays.get(uri.toString())?.formerUris.splice(0) ?? [];
        strays.delete(uri.toString());
        const sources = isMacroFile(uri) ? [...formerUris, uri.toString()] : formerUris;
        void showingRefusals(() => offerToRemove(server, sources));
      }
    }),
  ];
}

/** The runs go along without a question, because without them the table would seem never to have been played. */
async function followTable(server: Server, oldUri: vscode.Uri, newUri: vscode.Uri): Promise<void> {
  // Any other table must not start the server.
  if (!(await exists(oldUri.with({ path: oldUri.path.replace(/\.\w+$/, '_runs') })))) return;
  await offerToMove(server, { uri: newUri, formerUris: [oldUri.toString()], arrivedUris: [] }, 'agreed');
}

/** The paths, within it, of the macro files of a folder that has moved into another. A path such as ../cad breaks then. */
async function macroFilesMovedWith(oldUri: vscode.Uri, newUri: vscode.Uri): Promise<string[]> {
  const parentOf = (uri: vscode.Uri): string => vscode.Uri.joinPath(uri, '..').toString();
  if (newUri.scheme !== 'file' || parentOf(oldUri) === parentOf(newUri)) return [];
  const stat = await vscode.workspace.fs.stat(newUri).then(undefined, () => undefined);
  if (!stat || !(stat.type & vscode.FileType.Directory)) return [];
  const found = await vscode.workspace.findFiles(new vscode.RelativePattern(newUri, '**/*.simlab.xml'));
  return found.map(({ path }) => path.slice(newUri.path.length));
}

/** `sources` are all the names that the macro file had. */
async function offerToRemove(server: Server, sources: readonly string[]): Promise<void> {
  const removable = async (): Promise<string[]> => {
    const uris: string[] = [];
    for (const source of new Set(sources)) {
      // The macro file is back, or another has taken its name.
      if (await exists(vscode.Uri.parse(source))) continue;
      for (const { uri, isIntact } of await server.demand(FindWrappers, { uri: source }))
        if (isIntact && !hasUnsavedChanges(uri)) uris.push(uri);
    }
    return uris;
  };
  const offered = await removable();
  if (offered.length === 0) return;
  const notes = await server.demand(PlanRemoval, { uris: offered });
  const question = [
    `${fileNameOf(sources.at(-1) ?? '')} is gone. Remove ${namesOf(offered)} too?`,
    ...notes,
  ].join(' ');
  if (!(await vscode.window.showInformationMessage(asPlainMessage(question), 'Remove'))) return;
  // The question may have stood for long, and a file that was edited meanwhile stays.
  const edit = new vscode.WorkspaceEdit();
  for (const uri of await removable()) if (offered.includes(uri)) edit.deleteFile(vscode.Uri.parse(uri));
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new Refusal(`${namesOf(offered)} could not be removed.`);
}
