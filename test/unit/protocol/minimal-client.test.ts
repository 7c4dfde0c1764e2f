import { describe, expect, it } from 'vitest';
import type { ApplyWorkspaceEditParams, Command, Hover } from 'vscode-languageserver';
import { afterEdits, fixture } from '../../support/features';
import { folderWith } from '../../support/folder';
import { startServer } from '../../support/lsp';

describe('a client with no optional capabilities', () => {
  it('gets a diagnostic, and a code action that ends it', async () => {
    const server = await startServer(folderWith());
    const { document } = fixture('<A UUID="1"><Name Value="R&D"/></A>');
    const textDocument = await server.open('a.simlab.xml', document.text);

    const diagnostics = await server.diagnostics(textDocument);
    expect(diagnostics).toMatchObject([{ code: 'bare-ampersand' }]);
    const [action] = await server.request<Command[]>('textDocument/codeAction', {
      textDocument,
      range: diagnostics[0].range,
      context: { diagnostics },
    });
    expect(server.capabilities.executeCommandProvider!.commands).toContain(action.command);
    await server.request('workspace/executeCommand', action);
    const { edit } = await server.next<ApplyWorkspaceEditParams>('workspace/applyEdit');

    const fixed = afterEdits(document, edit.changes![textDocument.uri]);
    expect(fixed).toBe('<A UUID="1"><Name Value="R&amp;D"/></A>');
    await server.change(textDocument, 2, fixed);
    expect(await server.diagnostics(textDocument, 2)).toEqual([]);
  });

  it('gets plain hovers, a flat outline, and a rename that needs no preparing', async () => {
    const server = await startServer(folderWith());
    const { document, position } = fixture('<A UUID="1"><Size Value="{{si‸ze=5 mm}}"/></A>');
    const textDocument = await server.open('a.simlab.xml', document.text);

    expect((await server.request<Hover>('textDocument/hover', { textDocument, position })).contents).toEqual({
      kind: 'plaintext',
      value: expect.stringContaining('size: number, default 5 mm'),
    });
    expect(await server.request('textDocument/documentSymbol', { textDocument })).toMatchObject([
      { name: 'a', location: textDocument },
      { name: 'size', location: textDocument, containerName: 'a' },
    ]);
    expect(server.capabilities.renameProvider).toBe(true);
    await expect(
      server.request('textDocument/rename', { textDocument, position, newName: '1st' }),
    ).rejects.toThrow('"1st" is not a valid name');
  });

  it('is asked nothing that it has not offered to answer', async () => {
    const server = await startServer(folderWith());
    const { document, position } = fixture('<A UUID="1"><Size Value="‸"/></A>');
    const textDocument = await server.open('a.simlab.xml', document.text);

    await server.request('textDocument/codeLens', { textDocument });
    await server.notify('textDocument/didSave', { textDocument });
    await server.request('textDocument/completion', { textDocument, position });
    await server.diagnostics(textDocument);

    expect(server.inbox).toEqual([]);
  });

  it('can shut the server down', async () => {
    const server = await startServer(folderWith());
    await server.request('shutdown');
    await server.notify('exit');
    expect(await server.exited).toBe(0);
  });
});
