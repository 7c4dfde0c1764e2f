import type * as vscode from 'vscode';
import { nameOf } from '../documents';
import type { Server } from '../server';
import { FormHost } from './host';
import type { HostMessage, PageMessage } from './messages';
import { loadPage } from './page';
import { FormSource } from './source';

/** The tab of one form. It carries messages between the page and its host. */
export class FormPanel {
  readonly source: FormSource;
  readonly host: FormHost;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    uri: vscode.Uri,
    server: Server,
    extensionUri: vscode.Uri,
  ) {
    this.source = new FormSource(uri, () => {
      this.refresh();
    });
    this.host = new FormHost(server, this.source, panel);
    panel.onDidDispose(() => {
      this.source.dispose();
    });
    panel.webview.onDidReceiveMessage((message: PageMessage) => this.answer(message));
    loadPage(panel.webview, extensionUri);
    this.showTitle();
  }

  reveal(): void {
    this.panel.reveal();
    this.refresh();
  }

  private refresh(): void {
    this.showTitle();
    this.post({ kind: 'documentChanged' });
  }

  private showTitle(): void {
    this.panel.title = `Preview ${nameOf(this.source.uri)}`;
  }

  private async answer({ id, method, params }: PageMessage): Promise<void> {
    try {
      this.post({ kind: 'answer', id, result: await this.host[method](params as never) });
    } catch (thrown) {
      this.post({ kind: 'error', id, message: thrown instanceof Error ? thrown.message : String(thrown) });
    }
  }

  /** A hidden panel has no page. The page that it gets when it is shown again starts by asking for everything. */
  private post(message: HostMessage): void {
    if (!this.source.isDisposed) void this.panel.webview.postMessage(message);
  }
}
