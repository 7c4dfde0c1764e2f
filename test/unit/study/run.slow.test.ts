import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { runProgram } from '../../../tooling/support/programs';
import { cli, cliOnWindowsDisk } from '../../support/cli';
import { folderWith, read, snapshot } from '../../support/folder';
import { sample } from '../../support/samples';
import { playsOf, standInLauncher } from '../../support/stand-in';
import { PLATE, plateStudy, size, statusesOf } from './support';

describe('run', () => {
  it('takes a recording to its results, and plays only the crashed run again', () => {
    const folder = folderWith({ 'hinge_study.py': sample('hinge_study.py') });
    const launcher = standInLauncher(folder, [
      { when: 'mesh_size = 3', at: 'AssignMaterial', does: 'fail' },
      { when: 'mesh_size = 2', at: 'ExportSlb', does: 'crash', once: true },
    ]);
    const run = (...args: string[]) =>
      cli(folder, 'run', 'hinge_study.simlab.xml', '--launcher', launcher, ...args);
    cli(folder, 'import', 'hinge_study.py');
    cli(folder, 'extract', 'hinge_study.simlab.xml');
    expect(run()).toMatchObject({ status: 1, stdout: 'wrote hinge_study.csv\n' });
    writeFileSync(path.join(folder, 'hinge_study.csv'), 'mesh_size\n4\n3\n2\n1\n');

    const first = run();
    expect(first.stderr).toContain('4 runs to play.');
    expect(first.stderr).toMatch(
      /^hinge_study.simlab.xml:102:1: error: Row 3. Step 11, AssignMaterial: No body is selected.$/m,
    );
    expect(first.stderr).toContain(
      'Row 4. Step 22, ExportSlb: SimLab ended with exit code 3 before the run ended.',
    );
    expect(first).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('2 passed, 1 failed, 1 unfinished.'),
    });
    expect(read(folder, 'hinge_study_results.csv')).toMatch(
      /\n2,4,passed,225.2,0.29\d+,.*\n3,3,failed,,,.*\n4,2,unfinished,,,/s,
    );

    const records = JSON.parse(run('--json').stdout);
    expect(statusesOf(records)).toEqual(['passed', 'failed', 'passed', 'passed']);
    expect(records[3]).toMatchObject({
      row: 5,
      arguments: { mesh_size: '1 mm' },
      results: { Stress: 246.9 },
    });
    expect(playsOf(folder).slice(4)).toEqual([path.join(records[2].folder, 'run.py')]);
  });

  it("keeps an earlier attempt, and never shows its exports as the new one's", () => {
    const study = plateStudy('size\n2', [{ at: 'TetMesher', does: 'fail' }]);
    const [{ folder }] = study.records();
    const before = read(folder, 'run_LogFile.txt') + read(folder, 'tip.csv');
    standInLauncher(study.folder, [{ at: 'ExportResponses', does: 'no export' }]);
    const [{ failures, results, units }] = study.records('--retry-failed');
    expect(failures).toEqual([
      { step: 4, name: 'ExportResponses', line: 5, reason: 'The export tip.csv is missing.' },
    ]);
    expect([results, units]).toEqual([
      { Mass: 0.157, Volume: 20000 },
      { Mass: 'kg', Volume: 'mm3' },
    ]);
    expect(read(folder, 'attempt-1/run_LogFile.txt') + read(folder, 'attempt-1/tip.csv')).toBe(before);
  });

  it('takes no log for its own that another run wrote', async () => {
    const study = plateStudy('size\n2\n3');
    const [two, three] = study.run('--prepare').stdout.trim().split('\n');
    for (const script of [two, three]) await runProgram(standInLauncher(study.folder), ['-auto', script]);
    renameSync(two.replace('.py', '_LogFile.txt'), three.replace('.py', '_LogFile.txt'));
    expect(study.results()).toMatchObject([
      { status: 'unfinished', results: {} },
      { status: 'unfinished', failures: [{ reason: expect.stringContaining('that of another run') }] },
    ]);
  });

  it('checks every row before it starts or writes anything', () => {
    const study = plateStudy('size\n2\nfine\n3\ncoarse');
    const before = snapshot(study.folder);
    expect(study.run()).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^plate.csv:3:1: error: .*\nplate.csv:5:1: error: .*\n$/),
    });
    expect(snapshot(study.folder)).toEqual(before);
  });

  it('says first that a macro imports nothing', () => {
    const study = plateStudy('size\n2');
    study.write('plate.simlab.xml', PLATE.replace(/<ImportStep.*/, ''));
    expect(study.run().stderr).toMatch(/^plate.simlab.xml:1:1: warning: This macro imports nothing/);
  });

  it('plays --set beside the table, and keeps a second table apart', () => {
    const study = plateStudy('size\n2\n2 mm');
    expect(study.run().status).toBe(0);
    const results = read(study.folder, 'plate_results.csv');
    expect(study.records('--set', 'size=2')).toMatchObject([{ row: 1, status: 'passed' }]);
    expect(study.records('--set', 'size=5')).toMatchObject([
      { status: 'passed', arguments: { size: '5 mm' } },
    ]);
    study.write('fine.csv', 'size\n1');
    expect(path.dirname(study.records('--table', 'fine.csv')[0].folder)).toBe(
      path.join(study.folder, 'fine_runs'),
    );
    expect([study.played(), read(study.folder, 'plate_results.csv')]).toEqual([
      ['2mm', '5mm', '1mm'],
      results,
    ]);
    expect(existsSync(path.join(study.folder, 'fine_results.csv'))).toBe(true);
  });

  it('finds a launcher by its name on the PATH', () => {
    const study = plateStudy('size\n2');
    const launcher = path.parse(standInLauncher(study.folder));
    vi.stubEnv('PATH', launcher.dir + path.delimiter + process.env.PATH);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(statusesOf(study.records('--launcher', launcher.name))).toEqual(['passed']);
  });

  it('gives up on a launcher that cannot start, or that writes no log', () => {
    const study = plateStudy('size\n1\n2\n3\n5\n6', [{ does: 'no log' }]);
    expect(study.run('--launcher', 'nothing.bat').stderr).toContain(
      "Cannot start SimLab's launcher: no such file",
    );
    expect(readdirSync(path.join(study.folder, 'plate_runs'))).toEqual(['.results']);
    expect(study.run()).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/plays no run.*No licence is free/),
    });
    expect(statusesOf(study.results())).toEqual([
      'unfinished',
      'unfinished',
      'unfinished',
      'waiting',
      'waiting',
    ]);
  });

  it.each([[['--jobs', '0']], [['--timeout', 'soon']], [['--set', 'size']]])(
    'refuses %j as wrong usage',
    (args) => {
      expect(plateStudy('size\n2').run(...args).status).toBe(2);
    },
  );
});

describe('--prepare', () => {
  it('lets anything else play the runs, and prints only those that are left', async () => {
    const study = plateStudy('size\n1\n2\n3');
    const launcher = standInLauncher(study.folder, [
      { when: size(2), at: 'ExportMassProperties', does: 'crash' },
    ]);
    const prepare = () => cli(study.folder, 'run', 'plate.simlab.xml', '--prepare').stdout.trim().split('\n');
    const scripts = prepare();
    expect(statusesOf(study.results())).toEqual(['waiting', 'waiting', 'waiting']);
    for (const script of scripts.slice(0, 2))
      await runProgram(launcher, ['-auto', script]).catch(() => undefined);
    expect(statusesOf(study.results())).toEqual(['passed', 'unfinished', 'waiting']);
    expect(prepare()).toEqual(scripts.slice(1));
    expect(readdirSync(path.dirname(scripts[1])).filter((name) => !name.startsWith('.'))).toEqual([
      'attempt-1',
      'run.json',
      'run.py',
    ]);
  });
});

describe('results', () => {
  it('loses nothing while Excel has the file', () => {
    const study = plateStudy('size\n2');
    study.run();
    const results = read(study.folder, 'plate_results.csv');
    study.write('plate.csv', 'size\n2\n3');
    const locks = [{ call: 'rename', file: 'plate_results.csv', code: 'EBUSY' }];
    expect(cliOnWindowsDisk({ locks }, study.folder, 'results', 'plate.simlab.xml')).toMatchObject({
      stdout: expect.stringContaining('1 passed, 1 waiting.\n'),
      stderr: expect.stringContaining('If Excel has it open'),
    });
    expect(read(study.folder, 'plate_results.csv')).toBe(results);
  });

  it("places a script's failures, unless the log is older or another script's", async () => {
    const folder = folderWith({ 'a.py': sample('hinge_study.py'), 'b.py': '' });
    const inFolder = (name: string) => path.join(folder, name);
    mkdirSync(inFolder('job'));
    renameSync(inFolder('a.py'), inFolder('job/a.py'));
    mkdirSync(inFolder('out'));
    await runProgram(standInLauncher(folder, [{ at: 'TetMesher', does: 'fail' }]), [
      '-auto',
      inFolder('job/a.py'),
    ]);
    const line = sample('hinge_study.py').split(/\r?\n/).indexOf('simlab.execute(TetMesher);') + 1;
    const results = (script = 'a.py') => cli(inFolder('job'), 'results', script);
    const placed = {
      status: 1,
      stdout: 'a.py: failed.\n',
      stderr: `a.py:${line}:1: error: Step 10, TetMesher: No body is selected.\n`,
    };
    expect(results()).toEqual(placed);
    renameSync(inFolder('job/a_LogFile.txt'), inFolder('job/ProjectLogFile.txt'));
    expect(results()).toEqual(placed);
    renameSync(inFolder('b.py'), inFolder('job/b.py'));
    expect(results('b.py').stderr).toContain('no log of this script');
    utimesSync(inFolder('job/ProjectLogFile.txt'), 1, 1);
    expect(results().stderr).toMatch(
      /warning: The script.* has changed.*\nProjectLogFile.txt:1:1: error: Tet Mesh: No body/,
    );
  });

  it('places the failure of a run.py at its call', () => {
    const study = plateStudy('size\n2', [{ at: 'TetMesher', does: 'fail' }]);
    const script = path.join(study.records()[0].folder, 'run.py');
    const [{ failures }] = JSON.parse(cli(study.folder, 'results', script, '--json').stdout);
    expect(readFileSync(script, 'utf8').split('\n')[failures[0].line - 1]).toBe('simlab.execute(TetMesher);');
  });
});
