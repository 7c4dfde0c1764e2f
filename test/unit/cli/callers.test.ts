import { renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { PlanMove } from '../../../server/src/protocol/moves';
import { cli } from '../../support/cli';
import { folderWith } from '../../support/folder';
import { startServer } from '../../support/lsp';

const MACRO = `<Macros>
<Macro name="mesh_rib"><A UUID="1" Size="{{edge_size=5 mm}}" Note="{{note=a: b) -> c, edge_size: d}}" N="{{in=1}}"/></Macro>
<Macro name="mesh_web"><A UUID="1" Size="{{edge_size=5 mm}}"/></Macro>
</Macros>`;

const SCRIPTS = {
  'alias.py': 'import rib_simlab as rib\nrun = rib.mesh_rib\nrun(\n  edge_size=2)',
  'builder.py': 'from macros.rib_simlab import mesh_rib_xml as xml\nargs = {"edge_size": 2}\nxml(**args)',
  'jobs/partial.py': 'from rib_simlab import *\njob = partial(mesh_rib, edge_size=2, in_=1)',
  'loaded.py': 'rib = import_module("rib_simlab")\nrib.mesh_rib(edge_size=2)',
  'note.py':
    'import rib_simlab\nrib_simlab.mesh_rib(note="a")\nrib_simlab.mesh_web(edge_size=2)\nother(edge_size=2)',
  'tool.ts': "import { meshRib } from './rib.simlab.js';\nmeshRib(send, { edgeSize: 2 });",
  // These use another module.
  'other.py': '# Not rib_simlab.\nimport other\nother.mesh_rib(edge_size=2)',
  'old/rib_simlab.py': '',
  'old/job.py': 'import rib_simlab\nrib_simlab.mesh_rib(edge_size=2)',
  'old/tool.ts': "import { meshRib } from './rib.simlab';\nmeshRib(send, { edgeSize: 2 });",
};

function project() {
  const folder = folderWith({ ...SCRIPTS, 'rib.simlab.xml': MACRO });
  cli(folder, 'generate', 'rib.simlab.xml', '--target', 'python', '--target', 'typescript');
  return folder;
}

function callersAfter(edited: string) {
  const folder = project();
  writeFileSync(path.join(folder, 'rib.simlab.xml'), edited);
  const { status, stderr } = cli(folder, 'generate', 'rib.simlab.xml');
  expect(status).toBe(0);
  return stderr
    .replace(/:\d+: warning: This script still uses (\w+), which the wrapper no longer has\./g, ' $1')
    .replaceAll('\\', '/')
    .split('\n')
    .filter(Boolean)
    .sort();
}

describe('the scripts that will fail are found', () => {
  it('with each name that they lose, since the next wrapper no longer knows it', () => {
    const edited = MACRO.replace('{{edge_size=5 mm}}', '5 mm').replace('{{in=1}}', '1');
    expect(callersAfter(edited).filter((line) => line.startsWith('jobs'))).toEqual([
      'jobs/partial.py:2 edge_size',
      'jobs/partial.py:2 in_',
    ]);
  });

  it.each([
    ['renamed', '{{size=5 mm}}'],
    ['unmarked', '5 mm'],
  ])('when a parameter is %s', (_, value) => {
    expect(callersAfter(MACRO.replace('{{edge_size=5 mm}}', value))).toEqual([
      'alias.py:4 edge_size',
      'builder.py:2 edge_size',
      'jobs/partial.py:2 edge_size',
      'loaded.py:2 edge_size',
      'tool.ts:2 edgeSize',
    ]);
  });

  it('by the name that a parameter has in their language', () => {
    expect(callersAfter(MACRO.replace('{{in=1}}', '1'))).toEqual(['jobs/partial.py:2 in_']);
  });

  it('when a function is renamed', () => {
    expect(callersAfter(MACRO.replace('mesh_rib', 'mesh_it'))).toEqual([
      'alias.py:2 mesh_rib',
      'builder.py:1 mesh_rib_xml',
      'jobs/partial.py:2 mesh_rib',
      'loaded.py:2 mesh_rib',
      'note.py:2 mesh_rib',
      'tool.ts:1 meshRib',
    ]);
  });

  it('when a wrapper moves, except in the folder that it moves to', async () => {
    const folder = project();
    renameSync(path.join(folder, 'rib.simlab.xml'), path.join(folder, 'jobs/rib.simlab.xml'));
    const server = await startServer(folder);
    // What the editor shows counts, saved or not.
    await server.open('note.py', '');

    const plan = await server.request(PlanMove.method, {
      uri: server.uriOf('jobs/rib.simlab.xml'),
      formerUris: [server.uriOf('rib.simlab.xml')],
      arrivedUris: [],
    });

    expect(JSON.stringify(plan)).toContain(
      '"alias.py (line 1), builder.py (line 1), loaded.py (line 1) and tool.ts (line 1) still use rib_simlab and rib.simlab, and will fail',
    );
  });
});

it('no script is named for a new default or a new parameter', () => {
  expect(callersAfter(MACRO.replace('5 mm}}"', '6 mm}}" More="{{more=1}}"'))).toEqual([]);
});
