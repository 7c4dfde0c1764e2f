/** The tab of one study's results. It follows the disk, so it also fills while a scheduler or the command line plays. */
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
import { InputWatch, watchStudy } from './watch';

export class ResultsPanel implements ResultsHost {
  private readonly page: WebviewPage<ResultsHost, ResultsNews>;
  private readonly refresh = new CoalescedTask(() => this.readAgain());
  private latest: StudyRuns | undefined;
  private mesh: string | undefined;
  private studyWatch: vscode.Disposable | undefined;
  private readonly inputWatch = new InputWatch(() => {
    this.requestRefresh();
  });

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
      // Not every drive tells of its changes.
      panel.onDidChangeViewState(this.requestRefresh),
      vscode.window.onDidChangeWindowState(this.requestRefresh),
      plays.onDidChange((table) => {
        if (table !== this.files.table) return;
        this.page.tell({ kind: 'progress', progress: plays.progressOf(this.files) });
        this.requestRefresh();
      }),
    );
    panel.onDidDispose(() => {
      for (const each of [subscriptions, this.studyWatch, this.inputWatch]) each?.dispose();
    });
  }

  async read({ mesh }: MeshChosen): Promise<Results> {
    const { files } = this;
    if (mesh !== this.mesh) this.latest = undefined;
    this.mesh = mesh;
    const runs = this.latest ?? (await this.readRuns(files, mesh));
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
    const runs = await this.readRuns(this.files, mesh);
    if (mesh !== this.mesh || JSON.stringify(runs) === JSON.stringify(this.latest)) return;
    this.latest = runs;
    this.page.tell({ kind: 'runsChanged' });
  }

  private async readRuns(files: StudyFiles, mesh: string | undefined): Promise<StudyRuns> {
    const read = await this.server.request(ReadRuns, { ...files, mesh });
    this.inputWatch.follow(read.runs);
    return read;
  }

  private follow(files: StudyFiles): void {
    this.files = files;
    this.latest = undefined;
    this.panel.title = `Results of ${fileNameOf(files.table)}`;
    this.studyWatch?.dispose();
    this.studyWatch = watchStudy(files, this.requestRefresh);
  }
}
