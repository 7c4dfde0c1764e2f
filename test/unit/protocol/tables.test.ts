import { symlinkSync } from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import type { PublishDiagnosticsParams, ShowMessageParams, WorkspaceEdit } from 'vscode-languageserver';
import { fixture } from '../../support/features';
import { folderWith } from '../../support/folder';
import { startServer } from '../../support/lsp';
import { STUDY } from '../batch/support';

it('checks only the CSV files that are tables, and follows the macro as it is typed', async () => {
  const server = await startServer(folderWith({ 'study.simlab.xml': STUDY, 'study_batch.py': '' }));
  const messagesOn = async (name: string, text: string) =>
    (await server.diagnostics(await server.open(name, text))).map(({ message }) => message);

  expect(await messagesOn('other.csv', 'size\nbig')).toEqual([]);
  expect(await messagesOn('study_tip.csv', 'Name,Value,Size\nStress,1,big')).toEqual([]);
  expect(await messagesOn('study_fine.csv', 'size\n1\nbig')).toEqual([
    expect.stringMatching(/must be a number/),
  ]);
  expect(await messagesOn('study.csv', 'size\n1\n2')).toEqual([
    expect.stringMatching(
      /^Run Study takes this, but the batch script would send nothing: row 2 and row 3 would export/,
    ),
  ]);

  await server.open('study.simlab.xml', STUDY.replace('size=', 'size:text='));
  const { diagnostics } = await server.next<PublishDiagnosticsParams>(
    'textDocument/publishDiagnostics',
    ({ uri }) => uri === server.uriOf('study_fine.csv'),
  );
  expect(diagnostics).toEqual([]);
});

it('gives up on a * that would search without end', async () => {
  const parts = Array.from({ length: 200 }, (_, index) => [`${index}.stp`, '']);
  const folder = folderWith({ 'study.simlab.xml': STUDY, ...Object.fromEntries(parts) });
  for (const link of ['a', 'b']) symlinkSync(folder, path.join(folder, link), 'junction');
  const server = await startServer(folder);

  expect(await server.diagnostics(await server.open('study.csv', 'cad_file\n**/*.stp'))).toMatchObject([
    { message: expect.stringContaining('searches too many files') },
  ]);
});

it('a rename takes the columns along, and tells of what it cannot change', async () => {
  const server = await startServer(
    folderWith({
      'study.simlab.xml': STUDY,
      'study.csv': '\uFEFFlayers,Size\n1,2',
      'study_tip.csv': 'Name,Value,Size',
      'study_old.csv': iconv.encode('size,suffix\n2,_Tür', 'cp1252'),
      'study.xlsx': 'PK\x03\x04',
    }),
  );
  const { document, position } = fixture(STUDY.replace('{{size', '{{si‸ze'));
  const textDocument = await server.open('study.simlab.xml', document.text);

  const { changes } = await server.request<WorkspaceEdit>('textDocument/rename', {
    textDocument,
    position,
    newName: 'edge',
  });

  expect(Object.keys(changes!)).toEqual([textDocument.uri, server.uriOf('study.csv')]);
  expect(changes![server.uriOf('study.csv')]).toMatchObject([
    { newText: 'edge', range: { start: { character: 7 } } },
  ]);
  const { message } = await server.next<ShowMessageParams>('window/showMessageRequest');
  expect(message).toMatch(/^If study\.xlsx or study_old\.csv has a column size, rename it to edge/);
});
