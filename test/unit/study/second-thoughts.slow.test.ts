import { cpSync, existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../../support/cli';
import { folderWith, read } from '../../support/folder';
import { standInLauncher } from '../../support/stand-in';
import { PLATE, plateStudy, statusesOf } from './support';

describe('a row whose run has passed', () => {
  it.each([
    [
      'plate.simlab.xml',
      PLATE.replace('UUID="2"', 'UUID="2" Order="2"'),
      ['Step 3, TetMesher, has changed.'],
    ],
    [
      'plate.simlab.xml',
      PLATE.replace('<Call function="newDocument"/>', ''),
      ['The step newDocument was removed.'],
    ],
    ['plate.simlab.xml', PLATE.replace('</Macro>', '<Solve UUID="9"/></Macro>'), ['Step 6, Solve, is new.']],
    ['cad/plate.stp', 'thicker', ['cad/plate.stp has changed.']],
    ['cad/plate.stp', undefined, ['cad/plate.stp is missing.']],
  ])('keeps its numbers as earlier ones after a change of %s', (name, text, changed) => {
    const study = plateStudy('size\n2');
    const [{ folder, results }] = study.records();
    const before = read(study.folder, name);
    if (text === undefined) rmSync(path.join(study.folder, name));
    else study.write(name, text);

    const [record] = study.results();
    expect(record).toMatchObject({ status: 'waiting', earlier: { folder, results, changed } });
    expect(record.results).toEqual({});
    expect(read(study.folder, 'plate_results.csv')).toMatch(
      /,status,earlier Stress,.*\n2,2,waiting,241.231876,/s,
    );
    expect(cli(study.folder, 'results', 'plate.simlab.xml').stdout).toContain(`Row 2. ${changed[0]}`);

    study.write(name, before);
    expect(study.records()).toMatchObject([{ status: 'passed', folder, results }]);
    expect(study.played()).toHaveLength(1);
  });

  it('says which default has changed, also after the project has moved', () => {
    const study = plateStudy('cad_file\ncad/lever.stp');
    study.write('cad/lever.stp', 'lever');
    study.run();
    const moved = path.join(folderWith(), 'moved');
    study.write('plate.simlab.xml', PLATE.replace('=4 mm', '=3 mm'));
    renameSync(study.folder, moved);
    const [{ earlier }] = JSON.parse(cli(moved, 'results', 'plate.simlab.xml', '--json').stdout);
    renameSync(moved, study.folder);
    expect(earlier.changed).toEqual(['size was 4 mm, and is now 3 mm.', 'Step 3, TetMesher, has changed.']);
  });

  it('stays passed when the project moves away from its CAD file', () => {
    const cad = path.join(folderWith({ 'a.stp': 'a' }), 'a.stp');
    const study = plateStudy(`cad_file\n${cad}`);
    study.run();
    const moved = path.join(folderWith(), 'deeper', 'down');
    cpSync(study.folder, moved, { recursive: true });
    expect(cli(moved, 'results', 'plate.simlab.xml')).toMatchObject({ status: 0 });
  });

  it('needs nothing but its record', () => {
    const study = plateStudy('size\n2');
    const [record] = study.records();
    const sealed = read(record.folder, 'run.json');
    for (const name of readdirSync(record.folder))
      if (name !== 'run.json') rmSync(path.join(record.folder, name));
    expect(study.records()).toEqual([{ ...record, log: undefined }]);
    expect([read(record.folder, 'run.json'), study.played().length]).toEqual([sealed, 1]);
  });

  it('is neither played nor passed while its record is damaged', () => {
    const study = plateStudy('size\n2');
    const [{ folder }] = study.records();
    study.write(path.relative(study.folder, path.join(folder, 'run.json')), '{"format": 4, "id');
    expect(study.records()).toMatchObject([
      { status: 'unfinished', failures: [{ reason: expect.stringContaining('damaged') }] },
    ]);
    expect(study.played()).toHaveLength(1);
  });

  it('is played once more with --again, and its earlier attempt is kept', () => {
    const study = plateStudy('size\n2');
    const [{ folder, results }] = study.records();
    standInLauncher(study.folder, [{ at: 'TetMesher', does: 'crash', once: true }]);
    const attempt = path.join(folder, 'attempt-1');
    expect(study.records('--again')).toMatchObject([
      { status: 'unfinished', earlier: { folder: attempt, results } },
    ]);
    study.run();
    expect(study.results('--all')).toMatchObject([
      { current: true, status: 'passed', folder },
      { current: false, status: 'passed', folder: attempt },
    ]);
  });
});

describe('results --all', () => {
  it("lists an optimiser's runs with their remarks, and needs no table", () => {
    const study = plateStudy('');
    rmSync(path.join(study.folder, 'plate.csv'));
    for (const wall of ['1', '2']) {
      study.write('cad/plate.stp', wall);
      study.run('--set', 'size=4', '--remark', `wall=${wall}.123456789`);
    }
    study.run('--set', 'size=4', '--remark', 'best=yes');
    expect(study.played()).toEqual(['1.12346', '2.12346']);
    expect(study.results('--all')).toMatchObject([
      {
        current: false,
        results: { Part: 1 },
        remarks: { wall: '1.123456789' },
        changed: ['cad/plate.stp has changed.'],
      },
      { current: false, results: { Part: 2 }, remarks: { wall: '2.123456789', best: 'yes' }, changed: [] },
    ]);
    expect(cli(study.folder, 'results', 'plate.simlab.xml').stderr).toContain('add --all');
  });

  it.each([
    ['plate.csv', 'size\nfine'],
    ['plate.simlab.xml', '<Macro'],
  ])('works while %s has a mistake', (name, text) => {
    const study = plateStudy('size\n2\n3');
    study.run();
    study.write(name, text);
    expect(cli(study.folder, 'results', 'plate.simlab.xml', '--all')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/2 +passed +241.231876.*\n.*3 +passed +233.891927/),
      stderr: expect.stringContaining(`${name}:`),
    });
  });
});

it('carries remarks into the results, and keeps the last ones when the row is gone', () => {
  const study = plateStudy('size;# wall;#\n2;1,5;=first');
  expect(study.records()[0].remarks).toEqual({ wall: '1.5', remark: '=first' });
  expect(read(study.folder, 'plate_results.csv')).toMatch(/# wall.# remark.*\n.*'=first/s);
  study.write('plate.csv', 'size,# wall\n2,1.6');
  expect(study.records()[0].remarks).toEqual({ wall: '1.6' });
  study.write('plate.csv', 'size\n3');
  expect(study.results('--all').map(({ remarks }) => remarks)).toEqual([{}, { wall: '1.6' }]);
  expect(study.played()).toHaveLength(1);
});

it.each([
  ['a row', (text: string) => `${text}mean,5\r\n`],
  ['a note', (text: string) => text.replace(/,,plate_runs/, ',looks odd,plate_runs')],
  ['a column', (text: string) => text.replace('folder', 'folder,mine')],
])('keeps a results file with %s of the user under another name', (_, edit) => {
  const study = plateStudy('size\n2');
  study.run();
  study.write('plate.csv', 'size\n2\n3');
  study.run();
  expect(existsSync(path.join(study.folder, 'plate_results.yours.csv'))).toBe(false);
  const ours = read(study.folder, 'plate_results.csv');
  for (const kept of ['plate_results.yours.csv', 'plate_results.yours-2.csv']) {
    study.write('plate_results.csv', edit(ours));
    expect(study.run()).toMatchObject({ status: 0, stderr: expect.stringContaining(`kept as ${kept}`) });
    expect([read(study.folder, kept), read(study.folder, 'plate_results.csv')]).toEqual([edit(ours), ours]);
  }
});

it('judges finished runs again when a step may fail, and plays none', () => {
  const study = plateStudy('size\n2', [{ at: 'TetMesher', does: 'fail' }]);
  expect(statusesOf(study.records())).toEqual(['failed']);
  study.write('plate.simlab.xml', PLATE.replace('<ImportStep', '<?may-fail?><ImportStep'));
  expect(statusesOf(study.records())).toEqual(['failed']);
  study.write('plate.simlab.xml', PLATE.replace('<TetMesher', '<?may-fail?> <!-- one body -->\n<TetMesher'));
  expect(study.records()).toMatchObject([
    { status: 'passed', failures: [], warnings: [expect.stringContaining('Step 3, TetMesher: No body')] },
  ]);
  study.write('plate.simlab.xml', PLATE);
  expect([statusesOf(study.records()), study.played().length]).toEqual([['failed'], 1]);
});

it("gives a run the warning that it uses another part's ids", () => {
  const study = plateStudy('cad_file\ncad/lever.stp');
  study.write('cad/lever.stp', 'lever');
  const force = '<Force UUID="7"><Entities><Model>plate.gda</Model><Face>31,</Face></Entities></Force>';
  study.write('plate.simlab.xml', PLATE.replace('<TetMesher', `${force}<TetMesher`));
  const [{ folder, warnings }] = study.records();
  expect(warnings.join()).toContain('Ids belong to one CAD file');
  for (const file of [path.join(folder, 'run.json'), path.join(study.folder, 'plate_results.csv')])
    expect(read('/', file)).toContain('Ids belong to one CAD file');
});

it('shows the earlier numbers after a change that made no new run, and then one that does', () => {
  const study = plateStudy('cad_file,size\nold.stp,2');
  study.write('old.stp', '1');
  study.run();
  study.write('plate.simlab.xml', PLATE.replace('{{size', '{{mesh'));
  study.write('plate.csv', 'cad_file,mesh\ncad/old.stp,2');
  study.write('cad/old.stp', '2');

  expect(study.results()).toMatchObject([
    { status: 'waiting', earlier: { results: { Part: 1 }, changed: ['cad/old.stp has changed.'] } },
  ]);
});
