import { statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { withHeader } from '../../server/src/emit/header';
import { addStubs } from '../../server/src/workspace/stubs';
import { cli } from '../support/cli';
import { folderWith, read, snapshot } from '../support/folder';
import { command, generated } from '../support/generated';
import { pyright } from '../support/pyright';
import { sample, sampleBytes } from '../support/samples';

const SIMLAB = 'typings/hwx/simlab.pyi';
const SOUND_SCRIPTS = [
  'bracket_recording',
  'every_query',
  'hand_edited',
  'hinge_study',
  'hinge_study_again',
  'team_library',
];

it('pyright passes the sound samples and results as arguments, and flags names passed as ids', async () => {
  const macro = command(`<Model>{{model=a}}</Model><Body>{{bodies=}}</Body><Face>{{faces=}}</Face>
    <A size="{{size=1}}" point="{{point=0,0,1}}"/><On>{{on:selection}}<Group>"g",</Group></On>`);
  const head = 'from hwx import simlab\nfrom m_simlab import do\n';
  const folder = folderWith({
    ...Object.fromEntries(SOUND_SCRIPTS.map((name) => [`${name}.py`, sampleBytes(`${name}.py`)])),
    'm_simlab.py': generated(macro, 'python'),
    'right.py': `${head}do(model=simlab.getModelName("FEM"), bodies=simlab.getSelectedBodies())
do(faces=simlab.getEntityFromGroup("g"), size=simlab.getDoubleParameter("$A"))
chosen = {"Group": "g"}
do(on=chosen)
for kind in ("Face", "Edge"):
    do(on={"Model": "m", kind: simlab.getEntityFromGroup("g")})
do(point=simlab.getNormalFromFaceGroup("g"), on={"Model": "m", "Face": simlab.getEntityFromGroup("g")})`,
    'wrong.py': `${head}do(faces=simlab.getSelectedBodies())
do(bodies=simlab.getEntityFromGroup("g"))
simlab.getNodePositionFromNodeID("m", simlab.getSelectedBodies()[0])`,
  });
  await addStubs(folder);

  const errors = pyright(folder);

  const places = errors.map((error) => error.split(': ')[0]);
  expect(places, errors.join('\n')).toEqual(['wrong.py:3', 'wrong.py:4', 'wrong.py:5']);
});

it('pyright finds nothing in scripts that were converted', async () => {
  const names = ['team_library.py', 'hand_edited.py', 'faults/false_type_errors.py'];
  const folder = folderWith(
    Object.fromEntries(names.map((name) => [path.basename(name), sampleBytes(name)])),
  );
  await addStubs(folder);
  expect(cli(folder, 'convert', '.', '--write').status).toBe(0);
  expect(pyright(folder)).toEqual([]);
});

it('each function has a line of documentation, and the sample calls it', async () => {
  const folder = folderWith();
  await addStubs(folder);
  const functions = [...read(folder, SIMLAB).matchAll(/def ([a-z]\w+)\([^]*?\) -> .*\n(.*)/g)];
  expect(functions.length).toBeGreaterThan(30);
  for (const [, name, nextLine] of functions) {
    expect(nextLine).toMatch(/^ +""".+"""$/);
    expect(sample('every_query.py')).toContain(`.${name}(`);
  }
});

it.each([SIMLAB, 'typings/hwx/other.pyi', 'typings/hwx.pyi'])(
  "writes no hwx over or beside the user's %s",
  async (own) => {
    const folder = folderWith({ [own]: 'x: int\n' });
    const { kept } = await addStubs(folder);
    expect(kept).toEqual([path.join(folder, own)]);
    expect(snapshot(folder)).toEqual({
      [path.normalize(own)]: 'x: int\n',
      [path.normalize('typings/simlab/__init__.pyi')]: expect.stringContaining('def getModelName'),
    });
  },
);

it('renews its own older stubs, touches no current one, and keeps one that was edited', async () => {
  const folder = folderWith({ [SIMLAB]: withHeader('older: int\n', 'Add Type Stubs', '#') });
  const file = path.join(folder, SIMLAB);
  await addStubs(folder);
  expect(read(folder, SIMLAB)).toContain('def getModelName');

  const { ino } = statSync(file);
  await addStubs(folder);
  expect(statSync(file).ino).toBe(ino);

  const edited = `${read(folder, SIMLAB)}def mine() -> int: ...\n`;
  writeFileSync(file, edited);
  expect((await addStubs(folder)).kept).toEqual([file]);
  expect(read(folder, SIMLAB)).toBe(edited);
});
