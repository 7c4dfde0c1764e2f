import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli } from '../../support/cli';
import { folderWith, read, snapshot } from '../../support/folder';
import { evaluate } from '../../support/python';
import { hingeInParts, importedSample, sent, step } from '../../support/recordings';

const JOB = 'job.simlab.xml';

it('joins recordings into a macro that sends the whole job, and that follows another CAD file', () => {
  const folder = folderWith(hingeInParts());

  expect(cli(folder, 'import', 'open.py', 'mesh.py', 'loads.py', '--into', JOB)).toEqual({
    status: 0,
    stdout: `Added open.py as steps 1-3.\nAdded mesh.py as steps 4-11.\nAdded loads.py as steps 12-22.\nwrote ${JOB}\n`,
    stderr: '',
  });
  expect(sent(read(folder, JOB))).toBe(sent(importedSample('hinge_study')));

  cli(folder, 'extract', JOB);
  const xml = evaluate(folder, 'from job_simlab import *\nresult = "".join(job_xml(cad_file="./lever.stp"))');
  expect(xml).toContain('lever1_SM.gda');
  expect(xml).not.toContain('hinge');
});

it('adds around a macro file that is named among the recordings, and renews its wrapper', () => {
  const folder = folderWith(hingeInParts());
  cli(folder, 'import', 'mesh.py', '--into', JOB);
  cli(folder, 'extract', JOB, '--only', 'mesh_size');

  expect(cli(folder, 'import', 'open.py', join(folder, JOB), 'loads.py', '--into', JOB).status).toBe(0);

  expect(sent(read(folder, JOB))).toBe(sent(importedSample('hinge_study')));
  const xml = evaluate(folder, 'from job_simlab import *\nresult = "".join(job_xml(mesh_size=2))');
  expect(xml).toMatch(/hinge\.stp.*"2\.828 mm".*hinge\.slb/s);
});

it('says where a part of the job is missing', () => {
  const folder = folderWith(hingeInParts());

  const { status, stderr } = cli(folder, 'import', 'open.py', 'loads.py', '--into', JOB);

  const [, line] = /^job\.simlab\.xml:(\d+):\d+: note: .*"hinge1_SM\.gda", but no earlier step/.exec(stderr)!;
  expect([status, read(folder, JOB).split('\n')[Number(line) - 1]]).toEqual([
    0,
    expect.stringContaining('<Model>hinge1_SM'),
  ]);
});

it.each([
  [['mesh.py', 'loads.py'], 2, 'add --into'],
  [['mesh.py', 'missing.py', '--into', JOB], 1, 'missing.py:1:1: error'],
  [['mesh.py', 'open.py', '--into', JOB], 1, 'already'],
  [['mesh.py', 'mesh.py', '--into', JOB], 1, 'already'],
  [['mesh.py', '--into', 'loads.py'], 1, 'ends in .simlab.xml'],
  [['loop.py', '--into', JOB], 1, 'simlab-macros convert'],
  [[JOB, '--into', JOB], 1, 'Name a recording'],
])('import %j changes nothing', (args, status, message) => {
  const loop = `import simlab\nfor i in range(2):\n  simlab.execute('<A UUID="1"/>')`;
  const folder = folderWith({ ...hingeInParts(), 'loop.py': loop });
  cli(folder, 'import', 'open.py', '--into', JOB);
  const files = snapshot(folder);

  expect(cli(folder, 'import', ...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(snapshot(folder)).toEqual(files);
});

const script = (...lines: string[]) => ['from hwx import simlab', ...lines, ''].join('\n');
const sending = (xml: string) => `simlab.execute('''${xml}''')`;

it.each([
  [[['a.py', 'b.py', 'c.py']]],
  [[['a.py'], ['b.py'], ['c.py']]],
  [[['c.py'], ['a.py', 'b.py', JOB]]],
])('lets SimLab quit only after the last step: %j', (rounds) => {
  const pieces = [...'abc'].map((name) => [
    `${name}.py`,
    script(sending(step(name.toUpperCase(), 'Size=1')), 'simlab.quitApplication()'),
  ]);
  const folder = folderWith(Object.fromEntries(pieces));

  for (const names of rounds) expect(cli(folder, 'import', ...names, '--into', JOB).status).toBe(0);

  expect(read(folder, JOB).match(/(?<=<)[ABC]\b|quitApplication/g)).toEqual([...'ABC', 'quitApplication']);
});

it.each([
  [[], true],
  [[sending(step('DeleteLoad', 'Name=Force_1,'))], false],
])('says where two recordings make one name, unless it was deleted: case %#', (between, isSaid) => {
  const force = (newtons: number) => sending(step('Force', 'Name=Force_1', `Fy=${newtons} N`));
  const folder = folderWith({ 'a.py': script(force(5), ...between), 'b.py': script(force(8)) });

  const { stderr } = cli(folder, 'import', 'a.py', 'b.py', '--into', JOB);

  expect(stderr.includes('both seem to make "Force_1"')).toBe(isSaid);
});
