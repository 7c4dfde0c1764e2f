import { appendFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import type { CodeLens, CompletionItem, RegistrationParams, SymbolInformation } from 'vscode-languageserver';
import { MacroIndex } from '../../../server/src/workspace/macro-index';
import { cli } from '../../support/cli';
import { fixture } from '../../support/features';
import { folderWith } from '../../support/folder';
import { startServer } from '../../support/lsp';

const mesh = (type: string) => `<Mesh UUID="1"><Type Value="${type}"/></Mesh>`;

describe('the workspace, for a client that watches no files', () => {
  it('follows files that are changed, added, moved and removed', async () => {
    const folder = folderWith({
      'parts/a.simlab.xml': mesh('Tri3'),
      'node_modules/x.simlab.xml': mesh('No'),
    });
    const server = await startServer(folder);
    const { document, position } = fixture(mesh('‸'));
    const textDocument = await server.open('new.simlab.xml', document.text);
    const offered = async () => {
      const items = await server.request<CompletionItem[]>('textDocument/completion', {
        textDocument,
        position,
      });
      return items.map(({ label, detail }) => `${label} ${detail}`).sort();
    };

    expect(await offered()).toEqual(['Tri3 in a.simlab.xml']);
    writeFileSync(path.join(folder, 'parts/a.simlab.xml'), mesh('Quad4'));
    writeFileSync(path.join(folder, 'B.SIMLAB.XML'), mesh('Tri6'));
    renameSync(path.join(folder, 'parts'), path.join(folder, 'moved'));
    expect(await offered()).toEqual(['Quad4 in a.simlab.xml', 'Tri6 in B.SIMLAB.XML']);
    writeFileSync(path.join(folder, 'moved/a.simlab.xml'), mesh('Hex8'));
    rmSync(path.join(folder, 'B.SIMLAB.XML'));
    expect(await offered()).toEqual(['Hex8 in a.simlab.xml']);
  });

  it('takes an open document as the editor has it, and passes over what cannot be read', async () => {
    const folder = folderWith({ 'a b.simlab.xml': '<Saved/>', 'bad.simlab.xml': Uint8Array.of(0x3c, 0xff) });
    symlinkSync(folder, path.join(folder, 'loop'), 'junction');
    const server = await startServer(folder);
    const names = async () =>
      (await server.request<SymbolInformation[]>('workspace/symbol', { query: '' })).map(({ name }) => name);

    const textDocument = await server.open('a b.simlab.xml', '<Unsaved/>');
    expect(await names()).toEqual(['unsaved']);
    await server.notify('textDocument/didClose', { textDocument });
    expect(await names()).toEqual(['saved']);
  });
});

describe('the index', () => {
  const FILES = { 'a.simlab.xml': '<Top/>', 'x/b.simlab.xml': '<Longest/>', 'x/y/c.simlab.xml': '<Low/>' };
  const AMPLE = { depth: 9, files: 9, fileBytes: 99, totalBytes: 99 };

  it.each([
    [{}, ['top', 'longest', 'low']],
    [{ depth: 1 }, ['top', 'longest']],
    [{ files: 1 }, ['top']],
    [{ fileBytes: 6 }, ['top', 'low']],
    [{ totalBytes: 16 }, ['top', 'longest']],
  ])('keeps to the limits %j', async (limits, names) => {
    const summaries = await new MacroIndex({ ...AMPLE, ...limits }).summaries([folderWith(FILES)], new Set());
    expect(summaries.map(({ macros }) => macros[0].name)).toEqual(names);
  });

  it('reads an unchanged file once', async () => {
    const [index, folders] = [new MacroIndex(), [folderWith(FILES)]];
    const [first] = await index.summaries(folders, new Set());
    expect((await index.summaries(folders, new Set()))[0]).toBe(first);
  });
});

describe('the code lens', () => {
  it('follows the wrappers on disk and the text in the editor', async () => {
    const folder = folderWith({ 'a.simlab.xml': mesh('{{kind=Tri3}}') });
    const server = await startServer(folder);
    const textDocument = await server.open('a.simlab.xml', mesh('{{kind=Tri3}}'));
    const status = async () =>
      (await server.request<CodeLens[]>('textDocument/codeLens', { textDocument }))[1].command!.title;

    expect(await status()).toBe('No wrappers yet');
    cli(folder, 'generate', '.', '--target', 'python-tree');
    expect(await status()).toBe('Wrappers are current');
    await server.change(textDocument, 2, mesh('{{kind=Tri6}}'));
    expect(await status()).toBe('a_tree.py is out of date');
    await server.change(textDocument, 3, mesh('{{kind:text}}'));
    expect(await status()).toBe('a_tree.py cannot be regenerated');
    appendFileSync(path.join(folder, 'a_tree.py'), '# mine\n');
    expect(await status()).toBe('a_tree.py was edited by hand');
  });

  it('is refreshed when a wrapper changes, which is watched while its macro file is open', async () => {
    const server = await startServer(folderWith(), {
      workspace: { codeLens: { refreshSupport: true }, didChangeWatchedFiles: { dynamicRegistration: true } },
    });
    const textDocument = await server.open('a.simlab.xml', '<A/>');
    await server.request('textDocument/codeLens', { textDocument });

    const { registrations } = await server.next<RegistrationParams>('client/registerCapability');
    expect(registrations[0].registerOptions).toEqual({
      watchers: [{ globPattern: '**/{*_simlab.py,*.simlab.ts,*_tree.py,*_batch.py}' }],
    });
    await server.notify('workspace/didChangeWatchedFiles', {
      changes: [{ uri: server.uriOf('a_simlab.py'), type: 1 }],
    });
    await server.next('workspace/codeLens/refresh');
    await server.notify('textDocument/didClose', { textDocument });
    expect(await server.next('client/unregisterCapability')).toMatchObject({
      unregisterations: [{ id: registrations[0].id }],
    });
  });
});
