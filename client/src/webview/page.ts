import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { HostMessage, Methods, PageMessage } from './messages';

/** A folder of client/webview, which is built into a script and a style sheet of that name. */
type PageName = 'form' | 'results';

/** Loads a page into a panel, and has `host` answer what the page asks. */
export class WebviewPage<Host extends Methods<Host>, News> {
  private isDisposed = false;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    extensionUri: vscode.Uri,
    name: PageName,
    private readonly host: Host,
  ) {
    panel.onDidDispose(() => (this.isDisposed = true));
    panel.webview.onDidReceiveMessage((message: PageMessage<Host>) => this.answer(message));
    load(panel.webview, extensionUri, name);
  }

  tell(news: News): void {
    this.post({ kind: 'news', news });
  }

  private async answer({ id, method, params }: PageMessage<Host>): Promise<void> {
    try {
      this.post({ kind: 'answer', id, result: await this.host[method](params as never) });
    } catch (thrown) {
      this.post({ kind: 'error', id, message: thrown instanceof Error ? thrown.message : String(thrown) });
    }
  }

  /** A hidden panel has no page. The page that it gets when it is shown again starts by asking for everything. */
  private post(message: HostMessage<News>): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }
}

/** The page holds no text of the user's, and can run and load nothing but our script and our style sheet. */
function load(webview: vscode.Webview, extensionUri: vscode.Uri, name: PageName): void {
  const folder = vscode.Uri.joinPath(extensionUri, 'dist');
  const source = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(folder, file)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>SimLab ${name}</title>
    <link rel="stylesheet" nonce="${nonce}" href="${source(`${name}.css`)}">
  </head>
  <body>
    <script nonce="${nonce}" src="${source(`${name}.js`)}"></script>
  </body>
</html>`;
}
