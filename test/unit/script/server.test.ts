import { expect, it } from 'vitest';
import {
  ApplyConversion,
  CONVERSION_PROGRESS,
  PlanConversion,
  type ConversionPreview,
} from '../../../server/src/protocol/scripts';
import { folderWith, read, snapshot } from '../../support/folder';
import { startServer } from '../../support/lsp';
import { HEAD, rename } from './support';

const sending = (name: string) => `${HEAD}simlab.execute('${rename(name)}')\n`;

it('gives diagnostics to an editor that syncs its Python files, for those that use SimLab', async () => {
  const server = await startServer(folderWith());
  const ours = await server.open('a.py', sending('R&D'));
  const other = await server.open('b.py', sending('R&D').replace(HEAD, '').replace('simlab', 'cursor'));
  expect(await server.diagnostics(ours)).toMatchObject([
    { code: 'bare-ampersand', range: { start: { line: 1 } } },
  ]);
  expect(await server.diagnostics(other)).toEqual([]);
});

it('reports progress, and writes only the scripts that stay ticked', async () => {
  const folder = folderWith({ 'a.py': sending('a'), 'b.py': sending('b') });
  const server = await startServer(folder);
  const { value } = await server.request<{ value: ConversionPreview }>(PlanConversion.method, {
    uris: [server.uriOf('')],
  });
  expect(await server.next(CONVERSION_PROGRESS)).toEqual({ read: 0, total: 2 });

  const applied = await server.request(ApplyConversion.method, {
    id: value.id,
    scripts: [value.scripts[1].uri],
  });
  expect(applied).toMatchObject({ value: { summary: expect.stringMatching(/^1 call converted/) } });
  expect(read(folder, 'a.py')).toBe(sending('a'));
  expect(read(folder, 'b.py')).toContain('commands_simlab.rename(name="b")');
});

it('stops reading a folder when it is cancelled', async () => {
  const folder = folderWith(
    Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`${index}.py`, sending('a')])),
  );
  const before = snapshot(folder);
  const server = await startServer(folder);
  const planned = server.request(PlanConversion.method, { uris: [server.uriOf('')] });
  // Requests are numbered from 0, which was `initialize`.
  await server.notify('$/cancelRequest', { id: 1 });
  expect(await planned).toEqual({ ok: true, value: null });
  expect(snapshot(folder)).toEqual(before);
});
