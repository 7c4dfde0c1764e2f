import { expect, it } from 'vitest';
import { ErrorCodes, type Hover, type MarkupKind } from 'vscode-languageserver';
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
