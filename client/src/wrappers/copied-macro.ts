/** A copy of `a.simlab.xml` is named `a.simlab copy.xml`, which is no macro file. This offers `a_copy.simlab.xml`. */
import * as vscode from 'vscode';
import { fileNameOf, forEachOpenDocument } from '../documents';
import { asPlainMessage, Refusal, showingRefusals } from '../failures';
import { exists } from './destination';
import { renameFile } from './move';

/** Also `a.simlab.1.xml`, and from Windows `a.simlab - Copy.xml` and `a.simlab (2).xml`. */
const NAME_OF_COPY = /^(.+)\.simlab([ .].+)\.xml$/i;

export function mendNamesOfCopies(): vscode.Disposable[] {
  /** A pasted file is both created and opened, and is asked about once. */
  const asked = new Set<string>();
  const consider = (uri: vscode.Uri): void => {
    const [, stem, addition] = NAME_OF_COPY.exec(fileNameOf(uri)) ?? [];
    if (uri.scheme !== 'file' || !stem || !addition || asked.has(uri.toString())) return;
    asked.add(uri.toString());
    const words = addition.match(/[\p{L}\p{N}]+/gu) ?? [];
    void showingRefusals(() => offerName(uri, [stem, ...words].join('_')));
  };
  return [
    vscode.workspace.onDidCreateFiles(({ files }) => {
      files.forEach(consider);
    }),
    forEachOpenDocument(({ uri }) => {
      consider(uri);
    }),
    // A macro file that is renamed so has a question of its own, which takes its other files along.
    vscode.workspace.onWillRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files) {
        asked.delete(oldUri.toString());
        asked.add(newUri.toString());
      }
    }),
    vscode.workspace.onDidDeleteFiles(({ files }) => {
      for (const uri of files) asked.delete(uri.toString());
    }),
  ];
}

async function offerName(copy: vscode.Uri, stem: string): Promise<void> {
  let mended = vscode.Uri.joinPath(copy, '..', `${stem}.simlab.xml`);
  for (let number = 2; await exists(mended); number++)
    mended = vscode.Uri.joinPath(copy, '..', `${stem}_${number}.simlab.xml`);
  const question = `${fileNameOf(copy)} is not a macro file, since its name does not end in .simlab.xml. Rename it to ${fileNameOf(mended)}?`;
  if (!(await vscode.window.showWarningMessage(asPlainMessage(question), 'Rename'))) return;
  if (!(await renameFile(copy.toString(), mended.toString())))
    throw new Refusal(`${fileNameOf(copy)} could not be renamed to ${fileNameOf(mended)}.`);
}
