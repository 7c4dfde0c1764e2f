import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import {
  createMessageConnection,
  type ClientCapabilities,
  type InitializeResult,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { CLI } from './cli';

interface Message {
  method: string;
  params: unknown;
}

/** Starts `lsp --stdio`, and says nothing to it yet. It ends with the test. */
export function spawnServer() {
  const server = spawn(process.execPath, ['--max-old-space-size=512', CLI, 'lsp', '--stdio']);
  const exited = new Promise((resolve) => server.once('exit', resolve));
  const connection = createMessageConnection(server.stdout, server.stdin);
  // Disposing rejects the open requests, so a crash fails a test at once.
  void exited.then(() => connection.dispose());
  onTestFinished(() => void server.kill());
  return { connection, exited };
}

/** A server that is initialized on a folder, by default for a client that can do nothing optional. */
export async function startServer(folder: string, capabilities: ClientCapabilities = {}) {
  const { connection, exited } = spawnServer();

  /** Every request and notification from the server that `next` has not yet taken. */
  const inbox: Message[] = [];
  let wake = () => {};
  const receive = (method: string, params: unknown) => {
    inbox.push({ method, params });
    wake();
  };
  connection.onNotification(receive);
  connection.onRequest((method, params) => {
    receive(method, params);
    return null;
  });
  connection.listen();

  const request = <Result>(method: string, params?: object) =>
    params ? connection.sendRequest<Result>(method, params) : connection.sendRequest<Result>(method);
  const notify = (method: string, params: object = {}) => connection.sendNotification(method, params);
  const uriOf = (name: string) => pathToFileURL(path.join(folder, name)).href;

  async function next<Params>(method: string, isWanted: (params: Params) => boolean = () => true) {
    for (;;) {
      const index = inbox.findIndex((each) => each.method === method && isWanted(each.params as Params));
      if (index >= 0) return inbox.splice(index, 1)[0].params as Params;
      await new Promise<void>((resolve) => (wake = resolve));
    }
  }

  const initialized = await request<InitializeResult>('initialize', {
    processId: null,
    rootUri: uriOf(''),
    capabilities,
  });
  await notify('initialized');

  return {
    capabilities: initialized.capabilities,
    connection,
    inbox,
    exited,
    request,
    notify,
    next,
    uriOf,
    /** Opens a document as plain XML, as an editor without our language does, and gives its identifier. */
    async open(name: string, text: string) {
      const uri = uriOf(name);
      await notify('textDocument/didOpen', { textDocument: { uri, languageId: 'xml', version: 1, text } });
      return { uri };
    },
    change: ({ uri }: { uri: string }, version: number, text: string) =>
      notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] }),
    async diagnostics({ uri }: { uri: string }, version = 1) {
      const published = await next<PublishDiagnosticsParams>(
        'textDocument/publishDiagnostics',
        (params) => params.uri === uri && params.version === version,
      );
      return published.diagnostics;
    },
  };
}
