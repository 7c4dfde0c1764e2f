import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { CheckPlay, type PlayCheck } from '../../../server/src/protocol/play';
import { cli } from '../../support/cli';
import { folderWith } from '../../support/folder';
import { startServer } from '../../support/lsp';

async function project() {
  const folder = folderWith({
    'a.simlab.xml': '<A UUID="1">\n<Size Value="{{size=4}}"/></A>',
    'other.simlab.xml': '<B',
    'direct.py': 'from a_simlab import a\na()\n',
    'indirect.py': 'import tools.meshing\n',
    'tools/meshing.py': 'def mesh():\n    import a_simlab, indirect\n',
    'jobs/below.py': 'import a_simlab\n',
    'unrelated.py': '# import a_simlab\nimport os\n',
  });
  cli(folder, 'generate', 'a.simlab.xml', '--target', 'python-batch');
  const server = await startServer(folder);
  const check = (name: string) => server.request<PlayCheck>(CheckPlay.method, { uri: server.uriOf(name) });
  const outdated = async (name: string) =>
    (await check(name)).outdated.map(({ uri, line, message }) => `${path.basename(uri)}:${line}: ${message}`);
  const edit = (name: string, from: string | RegExp, to: string) =>
    writeFileSync(path.join(folder, name), readFileSync(path.join(folder, name), 'utf8').replace(from, to));
  return { folder, check, outdated, edit };
}

const USERS = ['a_batch.py', 'direct.py', 'indirect.py', 'jobs/below.py'];

describe('before a script is played', () => {
  it('names the files that it depends on, and knows a wrapper from a script', async () => {
    const { check, edit } = await project();
    const sources = async (name: string) => [
      ...new Set((await check(name)).sources.map((uri) => path.basename(uri))),
    ];
    expect(await sources('a_batch.py')).toEqual(['a.simlab.xml', 'a.csv']);
    expect(await sources('indirect.py')).toEqual(['indirect.py', 'meshing.py', 'a.simlab.xml']);
    for (const name of USERS)
      expect(await check(name)).toMatchObject({ sendsNothing: false, errors: [], outdated: [] });

    expect((await check('a_simlab.py')).sendsNothing).toBe(true);
    edit('a_simlab.py', /$/, 'a()\n');
    expect(await check('a_simlab.py')).toMatchObject({ sendsNothing: false, outdated: [] });
  });

  it("finds a macro's error once, however its wrapper is reached", async () => {
    const { outdated, edit } = await project();
    edit('a.simlab.xml', '4}}', '2');
    for (const name of USERS)
      expect(await outdated(name)).toEqual([
        expect.stringMatching(/^a\.simlab\.xml:2: .* a_simlab\.py sends the macro as it was before/),
      ]);
    expect(await outdated('unrelated.py')).toEqual([]);
  });

  it.each(['door.xml', 'door.simlab.xml'])('finds that the macro has become %s', async (newName) => {
    const { folder, outdated } = await project();
    renameSync(path.join(folder, 'a.simlab.xml'), path.join(folder, newName));
    expect(await outdated('a_batch.py')).toEqual([expect.stringContaining('a.simlab.xml, has been renamed')]);
  });

  it('finds a wrapper that has not followed its macro, with hand edits or without', async () => {
    const { outdated, edit } = await project();
    edit('a.simlab.xml', '=4', '=2');
    expect(await outdated('direct.py')).toEqual([expect.stringContaining('a_simlab.py is out of date')]);
    edit('a_simlab.py', /$/, '# mine\n');
    expect(await outdated('direct.py')).toEqual([expect.stringContaining('a_simlab.py was edited by hand')]);
  });
});
