/** The tab of one study's results. It follows the disk, so it also fills while a scheduler or the command line plays. */
import { posix } from 'node:path';
import * as vscode from 'vscode';
import {
  ReadRuns,
  type FailedStep,
  type MeshChosen,
  type StudyFiles,
  type StudyRuns,
} from '../../../server/src/protocol/studies';
import { standsFor } from '../active-file';
import { CoalescedTask } from '../coalesced-task';
import { fileNameOf } from '../documents';
import { showingRefusals } from '../failures';
import type { Server } from '../server';
import { WebviewPage } from '../webview/page';
import { allowFailure } from './allow-failure';
import { RUN_STUDY } from './commands';
import { openDestination, saveReport } from './destinations';
import type { Destination, ResultsHost, ResultsNews, Results } from './messages';
import type { StudyPlays } from './plays';
import { afterRenames } from './renames';

export class ResultsPanel implements ResultsHost {
  private readonly page: WebviewPage<ResultsHost, ResultsNews>;
  private readonly refresh = new CoalescedTask(() => this.readAgain());
  private latest: StudyRuns | undefined;
  private mesh: string | undefined;
  private watchers: vscode.Disposable[] = [];

  constructor(
    readonly panel: vscode.WebviewPanel,
    public files: StudyFiles,
    private readonly server: Server,
    private readonly plays: StudyPlays,
    extensionUri: vscode.Uri,
  ) {
    this.follow(files);
    panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.svg');
    standsFor(panel, () => vscode.Uri.parse(this.files.macro));
    this.page = new WebviewPage<ResultsHost, ResultsNews>(panel, extensionUri, 'results', this);
    const subscriptions = vscode.Disposable.from(
      vscode.workspace.onDidRenameFiles((event) => {
        const renamed = afterRenames(this.files, event);
        if (renamed.macro !== this.files.macro || renamed.table !== this.files.table) this.follow(renamed);
        this.requestRefresh();
      }),
      // Not every drive tells of its changes, and the input files are not watched.
      panel.onDidChangeViewState(this.requestRefresh),
      vscode.window.onDidChangeWindowState(this.requestRefresh),
      plays.onDidChange((table) => {
        if (table !== this.files.table) return;
        this.page.tell({ kind: 'progress', progress: plays.progressOf(this.files) });
        this.requestRefresh();
      }),
    );
    panel.onDidDispose(() => void vscode.Disposable.from(subscriptions, ...this.watchers).dispose());
  }

  async read({ mesh }: MeshChosen): Promise<Results> {
    const { files } = this;
    if (mesh !== this.mesh) this.latest = undefined;
    this.mesh = mesh;
    const runs = this.latest ?? (await this.server.request(ReadRuns, { ...files, mesh }));
    if (mesh === this.mesh) this.latest ??= runs;
    return { ...runs, files, title: fileNameOf(files.table), progress: this.plays.progressOf(files) };
  }

  async saveReport(choice: MeshChosen): Promise<void> {
    await showingRefusals(() => saveReport(this.server, { ...this.files, ...choice }));
  }

  async open(destination: Destination): Promise<void> {
    await showingRefusals(() => openDestination(this.server, this.files, destination));
  }

  async run(options: { retryFailed: boolean }): Promise<void> {
    await vscode.commands.executeCommand(RUN_STUDY, vscode.Uri.parse(this.files.table), options);
  }

  async allowFailure(step: FailedStep): Promise<void> {
    await showingRefusals(() => allowFailure(this.server, this.files, step));
  }

  cancel(): Promise<void> {
    this.plays.cancel(this.files);
    return Promise.resolve();
  }

  readonly requestRefresh = (): void => {
    // A hidden panel has no page, and its next page must not start from what was read before.
    if (this.panel.visible) this.refresh.request();
    else this.latest = undefined;
  };

  private async readAgain(): Promise<void> {
    const { mesh } = this;
    const runs = await this.server.request(ReadRuns, { ...this.files, mesh });
    if (mesh !== this.mesh || JSON.stringify(runs) === JSON.stringify(this.latest)) return;
    this.latest = runs;
    this.page.tell({ kind: 'runsChanged' });
  }

  private follow(files: StudyFiles): void {
    this.files = files;
    this.latest = undefined;
    this.panel.title = `Results of ${fileNameOf(files.table)}`;
    for (const watcher of this.watchers) watcher.dispose();
    this.watchers = this.watchFiles();
  }

  private watchFiles(): vscode.Disposable[] {
    const table = vscode.Uri.parse(this.files.table);
    const { dir, name } = posix.parse(table.path);
    const folder = table.with({ path: dir });
    const ours = [vscode.Uri.parse(this.files.macro).path, posix.join(dir, name)];
    // A table's name could be read as a pattern, so the pattern is wider and the names are compared here.
    return ['*', '*_runs/*/*'].flatMap((pattern) => {
      const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, pattern));
      for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete])
        event(({ path }) => {
          if (ours.some((start) => path.startsWith(start))) this.requestRefresh();
        });
      return watcher;
    });
  }
}
