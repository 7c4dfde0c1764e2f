import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createMessageConnection, type MessageConnection } from 'vscode-languageserver/node';
import { uriOf } from '../server/src/base/uris';
import { projectRoot } from '../tooling/support/paths';
import { peakMegabytes, REPORT_MEMORY } from './processes';

export const OUR_SERVER = path.join(projectRoot, 'dist', 'server.js');

export interface RunningServer {
  readonly connection: MessageConnection;
  readonly startMilliseconds: number;
  open(uri: string, languageId: string, text: string): Promise<void>;
  /** Gives the peak memory in megabytes. */
  stop(): Promise<number>;
}

const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
  },
};

/** Where this variable is set, Node reads certificates before any server runs, which is no cost of the server's. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export async function startServer(script: string, folder?: string): Promise<RunningServer> {
  const start = performance.now();
  const child = spawn(process.execPath, [REPORT_MEMORY, script, '--stdio'], { env: ENVIRONMENT });
  let stderr = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: folder ? uriOf(folder) : null,
    capabilities: CAPABILITIES,
  });
  const startMilliseconds = performance.now() - start;
  await connection.sendNotification('initialized', {});
  return {
    connection,
    startMilliseconds,
    open: (uri, languageId, text) =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId, version: 1, text },
      }),
    async stop() {
      await connection.sendRequest('shutdown');
      await Promise.all([once(child, 'close'), connection.sendNotification('exit')]);
      connection.dispose();
      return peakMegabytes(stderr);
    },
  };
}
