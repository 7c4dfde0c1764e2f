import type * as vscode from 'vscode';
import { standsFor } from '../active-file';
import { fileNameOf } from '../documents';
import type { Server } from '../server';
import { WebviewPage } from '../webview/page';
import { FormHost } from './host';
import type { Host, News } from './messages';
import { FormSource } from './source';

/** The tab of one form. */
export class FormPanel {
  readonly source: FormSource;
  readonly host: FormHost;
  private readonly page: WebviewPage<Host, News>;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    uri: vscode.Uri,
    server: Server,
    extensionUri: vscode.Uri,
  ) {
    this.source = new FormSource(uri, () => {
      this.refresh();
    });
    standsFor(panel, () => this.source.uri);
    this.host = new FormHost(server, this.source, panel);
    panel.onDidDispose(() => {
      this.source.dispose();
    });
    this.page = new WebviewPage<Host, News>(panel, extensionUri, 'form', this.host);
    this.showTitle();
  }

  reveal(): void {
    this.panel.reveal();
    this.refresh();
  }

  private refresh(): void {
    this.showTitle();
    this.page.tell('documentChanged');
  }

  private showTitle(): void {
    this.panel.title = `Preview ${fileNameOf(this.source.uri)}`;
  }
}
