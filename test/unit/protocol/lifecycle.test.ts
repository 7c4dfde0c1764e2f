import { expect, it } from 'vitest';
import {
  CancellationTokenSource,
  ErrorCodes,
  LSPErrorCodes,
  type Hover,
  type MarkupKind,
} from 'vscode-languageserver';
import { fixture } from '../../support/features';
import { folderWith } from '../../support/folder';
import { spawnServer, startServer } from '../../support/lsp';

const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };
const textDocument = { uri: 'file:///a.simlab.xml' };

it('refuses requests and drops notifications before initialize, and then starts as usual', async () => {
  const { connection } = spawnServer();
  connection.listen();
  const opened = { ...textDocument, languageId: 'xml', version: 1, text: '<A UUID="1"/>' };
  await connection.sendNotification('textDocument/didOpen', { textDocument: opened });

  for (const method of ['textDocument/documentSymbol', 'shutdown', 'no/such'])
    await expect(connection.sendRequest(method, { textDocument })).rejects.toMatchObject({
      code: ErrorCodes.ServerNotInitialized,
    });

  await connection.sendRequest('initialize', INITIALIZE);
  expect(await connection.sendRequest('textDocument/documentSymbol', { textDocument })).toBeNull();
});

it('exits with 1 where no shutdown came first', async () => {
  const { connection, exited } = spawnServer();
  await connection.sendNotification('exit');
  expect(await exited).toBe(1);
});

it('refuses a second initialize, and every request after shutdown', async () => {
  const server = await startServer(folderWith());
  const invalid = { code: ErrorCodes.InvalidRequest };
  await expect(server.request('initialize', INITIALIZE)).rejects.toMatchObject(invalid);

  await server.request('shutdown');

  for (const method of ['textDocument/documentSymbol', 'shutdown', 'initialize', 'no/such'])
    await expect(server.request(method, { textDocument })).rejects.toMatchObject(invalid);
  await server.notify('exit');
  expect(await server.exited).toBe(0);
});

it.each([
  [['plaintext', 'markdown'], 'plaintext'],
  [['markdown', 'plaintext'], 'markdown'],
  [['html', 'markdown'], 'markdown'],
])('gives a client that prefers %j its hovers as %s', async (formats, kind) => {
  const hover = { contentFormat: formats as MarkupKind[] };
  const server = await startServer(folderWith(), { textDocument: { hover } });
  const { document, position } = fixture('<A UUID="1"><Size Value="{{si‸ze=5 mm}}"/></A>');
  const textDocument = await server.open('a.simlab.xml', document.text);

  const { contents } = await server.request<Hover>('textDocument/hover', { textDocument, position });

  expect(contents).toMatchObject({ kind });
});

it('does not work out the requests on a large file that were cancelled while they waited', async () => {
  const server = await startServer(folderWith());
  const textDocument = await server.open(
    'a.simlab.xml',
    `<A UUID="1">${'<B Value="1"/>'.repeat(20_000)}</A>`,
  );
  const at = { line: 0, character: 22 };
  const params = { textDocument, range: { start: at, end: at }, context: { diagnostics: [] } };

  // The first request keeps the server busy until all the others and their cancellations have been sent.
  const first = server.request<unknown[]>('textDocument/codeAction', params);
  const codes = Array.from({ length: 49 }, () => {
    const source = new CancellationTokenSource();
    const answer = server.connection.sendRequest('textDocument/codeAction', params, source.token);
    source.cancel();
    return answer.catch((error) => error.code);
  });

  expect(await first).not.toEqual([]);
  // A cancellation can always arrive too late, but not most of them.
  const cancelled = (await Promise.all(codes)).filter((code) => code === LSPErrorCodes.RequestCancelled);
  expect(cancelled.length).toBeGreaterThan(24);
});
