import { applyPatch } from 'diff';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../../support/cli';
import { folderWith, read, snapshot } from '../../support/folder';
import { evaluate, play } from '../../support/python';
import { macro, selected, step } from '../../support/recordings';
import { sample } from '../../support/samples';

const MACRO = 'hinge_study.simlab.xml';
const AGAIN = 'hinge_study_again.py';

function hingeFolder() {
  const folder = folderWith({ 'hinge_study.py': sample('hinge_study.py'), [AGAIN]: sample(AGAIN) });
  cli(folder, 'import', 'hinge_study.py');
  return folder;
}

it('extract --compare prints both values, and marks what differs', () => {
  const folder = hingeFolder();

  const { status, stdout } = cli(folder, 'extract', MACRO, '--compare', AGAIN);

  expect(status).toBe(0);
  expect(stdout).toMatch(/mesh_size +4 mm +2\.5 mm\n +force_fy +500 N +800 N\n/);
  const code = 'import hinge_study_simlab as m\nresult = list(m.hinge_study.__kwdefaults__)';
  expect(evaluate(folder, code)).toEqual(['mesh_size', 'force_fy']);
});

it('update prints a diff of what --write then does, and an earlier call still works', () => {
  const folder = hingeFolder();
  cli(folder, 'extract', MACRO);
  const [before, files] = [read(folder, MACRO), snapshot(folder)];

  const { stdout } = cli(folder, 'update', MACRO, AGAIN);
  expect(stdout).toContain('The default of force_fy changes from 500 N to 800 N.');
  expect(snapshot(folder)).toEqual(files);

  expect(cli(folder, 'update', MACRO, AGAIN, '--write').status).toBe(0);
  const inOneOrder = (text: string) =>
    text.split('\n').map((line) =>
      line
        .split(/[ /<>]/)
        .sort()
        .join(),
    );
  const patched = applyPatch(before, stdout.slice(0, stdout.indexOf('cad_file gains'))) as string;
  expect(inOneOrder(read(folder, MACRO))).toEqual(inOneOrder(patched));
  const call = 'hinge_study_xml(cad_file="./cad/lever.stp", mesh_size=2, pin_material="Brass")';
  const xml = evaluate(folder, `import hinge_study_simlab as m\nresult = "".join(m.${call})`);
  expect(xml).toMatch(/"2\.828 mm".*"Brass".*<UpdateModel.*"lever1_SM\.gda"/s);
  expect(cli(folder, 'update', MACRO, AGAIN).stdout).toContain('has this recording already');
});

it('update writes nothing if a parameter would be lost, unless it is forced', () => {
  const folder = folderWith({
    'a.simlab.xml': step('A', 'Size={{size=4}}', 'Gap={{gap=1}}'),
    'b.simlab.xml': step('A', 'Size=5'),
  });
  const files = snapshot(folder);

  const { status, stderr } = cli(folder, 'update', 'a.simlab.xml', 'b.simlab.xml', '--write');
  expect([status, snapshot(folder)]).toEqual([1, files]);
  expect(stderr).toMatch(/^a\.simlab\.xml:1:\d+: error: gap has no place/);

  expect(cli(folder, 'update', 'a.simlab.xml', 'b.simlab.xml', '--write', '--force').status).toBe(0);
  expect(read(folder, 'a.simlab.xml')).toBe(step('A', 'Size={{size=5}}'));
});

it('update moves a mark to a step that acts on something else only if it is forced', () => {
  const names = ['job.simlab.xml', 'again.simlab.xml'];
  const folder = folderWith(
    Object.fromEntries(names.map((name) => [name, sample(`faults/update/step_replaced/${name}`)])),
  );
  const files = snapshot(folder);

  const { status, stderr } = cli(folder, 'update', ...names, '--write');
  expect([status, snapshot(folder)]).toEqual([1, files]);
  expect(stderr).toMatch(/^job\.simlab\.xml:5:\d+: error: pin_material would go to .*"Washer".*--force/);

  expect(cli(folder, 'update', ...names, '--write', '--force').status).toBe(0);
  expect(read(folder, names[0])).toMatch(/{{pin_material=Steel}}.*"Washer"/);
});

it('update tells of a table that would go on sending the old default', () => {
  const folder = folderWith({
    'a.simlab.xml': step('A', 'Size={{size=4}}'),
    'a.csv': 'size\n4\n2\n',
    'b.simlab.xml': step('A', 'Size=5'),
  });

  expect(cli(folder, 'update', 'a.simlab.xml', 'b.simlab.xml').stdout).toContain(
    'a.csv still gives the old recorded value of size.',
  );
});

it('update asks about another unit, and then the table and its batch script send what they did', () => {
  const names = ['job.simlab.xml', 'again.simlab.xml', 'job.csv'];
  const folder = folderWith(
    Object.fromEntries(names.map((name) => [name, sample(`faults/update/unit_changed/${name}`)])),
  );
  cli(folder, 'generate', names[0], '--target', 'python-batch');
  const update = (...flags: string[]) => cli(folder, 'update', names[0], names[1], '--write', ...flags);
  const files = snapshot(folder);

  const { status, stderr } = update();
  expect([status, snapshot(folder)]).toEqual([1, files]);
  expect(stderr).toMatch(/^job\.simlab\.xml:1:\d+: error: mesh_size gets another unit.*--force/);

  expect(update('--force').stdout).toContain('wrote job.csv');
  expect(read(folder, names[0])).toContain('{{mesh_size=0.004 m}}');
  expect(play(join(folder, 'job_batch.py')).join()).toMatch(/"2 mm".*"3 mm"/s);
});

it('update leaves the table alone if a wrapper stops it', () => {
  const folder = folderWith({
    'a.simlab.xml': step('A', 'Size={{size=4}}'),
    'a.csv': 'size\nas recorded (4)\n',
    'b.simlab.xml': step('A', 'Size=5'),
  });
  cli(folder, 'generate', 'a.simlab.xml');
  writeFileSync(join(folder, 'a_simlab.py'), `${read(folder, 'a_simlab.py')}mine = 1\n`);
  const files = snapshot(folder);

  const { status } = cli(folder, 'update', 'a.simlab.xml', 'b.simlab.xml', '--write');

  expect([status, snapshot(folder)]).toEqual([1, files]);
});

it('update finishes an update that was interrupted after the macro file was written', () => {
  const folder = folderWith({
    'a.simlab.xml': step('A', 'Size={{size=4}}'),
    'b.simlab.xml': step('A', 'Size=5'),
  });
  cli(folder, 'generate', 'a.simlab.xml');
  writeFileSync(join(folder, 'a.simlab.xml'), step('A', 'Size={{size=5}}'));

  expect(cli(folder, 'update', 'a.simlab.xml', 'b.simlab.xml').stdout).toContain('a_simlab.py does not.');
  expect(cli(folder, 'update', 'a.simlab.xml', 'b.simlab.xml', '--write').status).toBe(0);
  expect(evaluate(folder, 'import a_simlab as m\nresult = m.a_xml()')).toBe(step('A', 'Size=5'));
});

it.each([
  ['extract', 'a.simlab.xml', '--compare', 'b.simlab.xml'],
  ['update', 'a.simlab.xml', 'b.simlab.xml', '--write'],
])('%s refuses recordings that have nothing in common', (...args) => {
  const folder = folderWith({ 'a.simlab.xml': step('A', 'Size=4'), 'b.simlab.xml': '<B UUID="2"/>' });
  const files = snapshot(folder);

  const { status, stderr } = cli(folder, ...args);

  expect([status, snapshot(folder)]).toEqual([1, files]);
  expect(stderr).toContain('no command in common with b.simlab.xml');
});

it('says so when marks would push a file past the limit', () => {
  const command = step('A', 'Size=4 mm');
  const padding = ' '.repeat(32 * 1024 * 1024 - command.length);
  const folder = folderWith({ 'a.simlab.xml': command + padding });

  const { status, stderr } = cli(folder, 'extract', 'a.simlab.xml');

  expect(status).toBe(1);
  expect(stderr).toContain('The marks would push this file past the limit of 32 MB');
});

describe('update', () => {
  const JOB = 'job.simlab.xml';
  const job = (file: string, size: string, faces = '5,', units = 'MMKS') =>
    macro(
      `<UnitSystem UUID="9"><SetCurrentDisplaySystem Name="${units}"/></UnitSystem>`,
      step('ImportStep', `FileName=${file}`),
      step('Mesh', `Size=${size}`),
      step('Force', selected('$Geometry', 'Face', faces)),
    );
  const OWN = job('{{cad_file:path=./cad/a.stp}}', '{{size=4 mm}}', '{{faces=5,}}');
  const updated = (folder: string, recording = 'new.simlab.xml') =>
    cli(folder, 'update', JOB, recording, '--write', '--force');

  it.each([
    ['./../cad/a.stp', './cad/a.stp'],
    ['./../cad/b.stp', './cad/b.stp'],
    ['./cad/b.stp', './cad/b.stp'],
    ['./../other/b.stp', './other/b.stp'],
  ])('takes %s in a recording from another folder for %s', (recorded, path) => {
    const folder = folderWith({
      [JOB]: OWN,
      'cad/a.stp': '',
      'other/b.stp': '',
      'rec/new.simlab.xml': job(recorded, '3 mm'),
    });
    updated(folder, 'rec/new.simlab.xml');
    expect(read(folder, JOB)).toContain(`{{cad_file:path=${path}}}`);
  });

  it('keeps the unit in a table of any name that has runs of the macro, and in no other', () => {
    const others = {
      'mesh_sizes.csv': 'size\n2\n',
      'data.csv': 'size\n2\n',
      'mesh.simlab.xml': step('Mesh'),
    };
    const folder = folderWith({ [JOB]: OWN, 'new.simlab.xml': job('./cad/a.stp', '0.004 m'), ...others });
    cli(folder, 'run', JOB, '--table', 'mesh_sizes.csv', '--prepare');
    updated(folder);
    expect([read(folder, 'mesh_sizes.csv'), read(folder, 'data.csv')]).toEqual(['size\n2 mm\n', 'size\n2\n']);
  });

  it.each([
    ['copy.csv', 0],
    ['sizes.csv', 1],
  ])('leaves %s alone, which a copy of the macro has played, and ends with %i', (table, status) => {
    const folder = folderWith({
      [JOB]: OWN,
      'copy.simlab.xml': OWN,
      [table]: 'size\n2\n',
      'rec/new.simlab.xml': job('./cad/a.stp', '0.004 m'),
    });
    cli(folder, 'run', 'copy.simlab.xml', '--table', table, '--prepare');
    expect([updated(folder, 'rec/new.simlab.xml').status, read(folder, table)]).toEqual([
      status,
      'size\n2\n',
    ]);
  });

  it.each([
    ['cad_file,faces\n,6\n', true],
    ['cad_file,faces\ncad/c.stp,6\n,\n', false],
  ])('says which typed ids would meet another CAD file in %j', (table, isSaid) => {
    const folder = folderWith({ [JOB]: OWN, 'job.csv': table, 'new.simlab.xml': job('./cad/b.stp', '4 mm') });
    expect(updated(folder).stdout.includes('gives faces in rows that will now read another')).toBe(isSaid);
  });

  it('says so too where the CAD file is no parameter', () => {
    const own = job('./a.stp', '4 mm', '{{faces=5,}}');
    const folder = folderWith({
      [JOB]: own,
      'job.csv': 'faces\n6\n',
      'new.simlab.xml': job('./b.stp', '4 mm'),
    });
    expect(updated(folder).stdout).toContain('gives faces in rows that will now read another');
  });

  it('asks where a number has no unit and the unit system changes', () => {
    const own = job('./a.stp', '{{size:number=4}}');
    const folder = folderWith({ [JOB]: own, 'new.simlab.xml': job('./a.stp', '0.004', '5,', 'MKS') });
    expect(cli(folder, 'update', JOB, 'new.simlab.xml', '--write').stderr).toContain('from MMKS to MKS');
    expect(read(folder, JOB)).toBe(own);
  });
});
