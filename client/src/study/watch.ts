/** Tells when a file changes on which a study's results depend. */
import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import type { StudyFiles } from '../../../server/src/protocol/studies';

/** Each takes one of the system's watchers. The other folders are read again when the view gets the focus. */
const MOST_INPUT_FOLDERS = 50;

/** Its macro, its table and its runs. */
export function watchStudy(files: StudyFiles, onChange: () => void): vscode.Disposable {
  const table = vscode.Uri.parse(files.table);
  const { dir, name } = posix.parse(table.path);
  const ours = [vscode.Uri.parse(files.macro).path, posix.join(dir, name)];
  // A table's name could be read as a pattern, so the pattern is wider and the names are compared here.
  const watchers = ['*', '*_runs/*/*'].map((pattern) =>
    watch(table.with({ path: dir }), pattern, ({ path }) => {
      if (ours.some((start) => path.startsWith(start))) onChange();
    }),
  );
  return vscode.Disposable.from(...watchers);
}

/** The files that the runs read, such as their CAD files. */
export class InputWatch {
  private isDisposed = false;
  private paths = new Set<string>();
  private readonly watchers = new Map<string, vscode.Disposable>();

  constructor(private readonly onChange: () => void) {}

  follow(runs: readonly RunRecord[]): void {
    if (this.isDisposed) return;
    const inputs = new Set(runs.flatMap((run) => (run.current ? Object.keys(run.inputs) : [])));
    const uris = [...inputs].map((path) => vscode.Uri.file(path));
    this.paths = new Set(uris.map(({ fsPath }) => fsPath));
    for (const folder of uris.map((uri) => vscode.Uri.joinPath(uri, '..'))) {
      if (this.watchers.has(folder.fsPath) || this.watchers.size >= MOST_INPUT_FOLDERS) continue;
      const watcher = watch(folder, '*', ({ fsPath }) => {
        if (this.paths.has(fsPath)) this.onChange();
      });
      this.watchers.set(folder.fsPath, watcher);
    }
  }

  dispose(): void {
    this.isDisposed = true;
    vscode.Disposable.from(...this.watchers.values()).dispose();
  }
}

function watch(folder: vscode.Uri, pattern: string, listener: (uri: vscode.Uri) => void): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, pattern));
  for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) event(listener);
  return watcher;
}
