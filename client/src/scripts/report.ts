/** Shows what a conversion cautions about and what it leaves, as a read-only page whose places are links. */
import * as vscode from 'vscode';
import type { ConversionReport } from '../../../server/src/protocol/scripts';
import { pageOf, type ReportPage } from './report-page';

const PAGE = vscode.Uri.from({ scheme: 'simlab-report', path: '/Conversion Report' });

export class ReportView implements vscode.Disposable {
  private page: ReportPage = { text: '', links: [] };
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private readonly providers = vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(PAGE.scheme, {
      onDidChange: this.changed.event,
      provideTextDocumentContent: () => this.page.text,
    }),
    vscode.languages.registerDocumentLinkProvider(
      { scheme: PAGE.scheme },
      {
        provideDocumentLinks: () =>
          this.page.links.map(
            ({ line, length, target }) =>
              new vscode.DocumentLink(new vscode.Range(line, 0, line, length), vscode.Uri.parse(target)),
          ),
      },
    ),
  );

  /** Keeps the page open while the user decides, if it lists anything. */
  async showDuring<Answer>(report: ConversionReport, decide: () => Promise<Answer>): Promise<Answer> {
    this.fill(report, 'Nothing has been written yet. Choose Apply in the Refactor Preview, or Discard.');
    if (buttonFor(report) !== undefined) await open();
    try {
      return await decide();
    } finally {
      await close();
    }
  }

  /** The summary, with the page one click away. */
  async announce(report: ConversionReport): Promise<void> {
    const button = buttonFor(report);
    const message = [`${report.summary}.`, ...report.advice].join(' ');
    if (!(await vscode.window.showInformationMessage(message, ...(button ? [button] : [])))) return;
    this.fill(report);
    await open();
  }

  dispose(): void {
    this.providers.dispose();
    this.changed.dispose();
  }

  private fill(report: ConversionReport, heading?: string): void {
    this.page = pageOf(report, heading, (uri) => vscode.workspace.asRelativePath(vscode.Uri.parse(uri)));
    this.changed.fire(PAGE);
  }
}

function buttonFor({ cautions, unconverted, removedComments }: ConversionReport): string | undefined {
  if (cautions.length > 0) return 'Show Cautions';
  if (unconverted.length > 0) return 'Show What Was Left';
  return removedComments.length > 0 ? 'Show Removed Comments' : undefined;
}

async function open(): Promise<void> {
  await vscode.window.showTextDocument(PAGE, { preview: false });
}

async function close(): Promise<void> {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  await vscode.window.tabGroups.close(
    tabs.filter(({ input }) => input instanceof vscode.TabInputText && input.uri.scheme === PAGE.scheme),
  );
}
