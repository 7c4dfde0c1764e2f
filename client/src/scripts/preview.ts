/**
 * Shows a conversion in the refactor preview. The edits are made to copies: the editor would re-encode a script
 * and unify its line ends on saving, so the real files are written by the server, byte for byte.
 */
import * as vscode from 'vscode';
import type { FilePreview } from '../../../server/src/protocol/scripts';

const SCHEME = 'simlab-preview';

export class RefactorPreview implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private readonly provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: (uri) => this.texts.get(uri.toString()),
  });

  /** Gives the files that were ticked when the user chose Apply. `id` must differ from one preview to the next. */
  async ask(id: number, files: readonly FilePreview[]): Promise<FilePreview[]> {
    const copyOf = ({ uri }: FilePreview): vscode.Uri =>
      vscode.Uri.parse(uri).with({ scheme: SCHEME, query: String(id) });
    const edit = new vscode.WorkspaceEdit();
    this.texts.clear();
    for (const file of files) {
      this.texts.set(copyOf(file).toString(), file.before);
      edit.set(copyOf(file), [editFor(file)]);
    }
    // Only an entry that needs confirmation opens the preview, and it starts unticked. Creating a file that
    // exists does nothing and is not listed, so the real entries can start ticked.
    edit.createFile(
      vscode.Uri.file(__filename),
      { ignoreIfExists: true },
      { needsConfirmation: true, label: 'Convert' },
    );

    const edited = new Set<string>();
    const listener = vscode.workspace.onDidChangeTextDocument(({ document }) =>
      edited.add(document.uri.toString()),
    );
    try {
      await vscode.workspace.applyEdit(edit);
      return files.filter((file) => edited.has(copyOf(file).toString()));
    } finally {
      listener.dispose();
    }
  }

  dispose(): void {
    this.provider.dispose();
  }
}

/** One edit from the first changed line on, because a file works only with all of its changes or none. */
function editFor({ before, after }: FilePreview): vscode.TextEdit {
  const [oldLines, newLines] = [before.split('\n'), after.split('\n')];
  const first = Math.max(
    oldLines.findIndex((line, index) => line !== newLines[index]),
    0,
  );
  const range = new vscode.Range(first, 0, oldLines.length - 1, oldLines.at(-1)?.length ?? 0);
  return vscode.TextEdit.replace(range, newLines.slice(first).join('\n'));
}
