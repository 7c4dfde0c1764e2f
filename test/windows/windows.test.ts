import { existsSync, readdirSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { RunRecord } from '../../server/src/protocol/run-records';
import { sample } from '../support/samples';
import type { StandInRule } from '../support/stand-in';
import { PLATE, size, statusesOf } from '../unit/study/support';
import { PYTHON, startWine } from './wine';

const INSTALLATION = 'C:\\Program Files (x86)\\Altair\\2025.1\\SimLab\\bin\\win64';
const LAUNCHER = `${INSTALLATION}\\SimLab.bat`;
const STAND_IN = `"${PYTHON}" -S -B "R:\\test\\support\\stand_in.py" "${INSTALLATION}" %*`;

let wine: Awaited<ReturnType<typeof startWine>>;
beforeAll(async () => {
  wine = await startWine();
});
afterAll(() => wine.stop());

function install(rules: StandInRule[] = [], commands = STAND_IN) {
  wine.write(LAUNCHER, `@echo off\r\n${commands}\r\n`);
  wine.write(`${INSTALLATION}\\rules.json`, JSON.stringify(rules));
  wine.write(`${INSTALLATION}\\plays.txt`, '');
}

/** The label of each run that SimLab was started on, such as 2mm. */
const played = () => wine.read(`${INSTALLATION}\\plays.txt`).match(/\w+(?=-\w{10}\\run\.py)/g) ?? [];

function studyIn(folder: string, table: string) {
  for (const [name, text] of Object.entries({
    'plate.simlab.xml': PLATE,
    'plate.csv': table,
    'cad\\plate.stp': '7',
  }))
    wine.write(`${folder}\\${name}`, text);
  const run = (...args: string[]) =>
    wine.cli('D:\\', 'run', `${folder}\\plate.simlab.xml`, '--launcher', LAUNCHER, ...args);
  return { run, records: (...args: string[]): RunRecord[] => JSON.parse(run('--json', ...args).stdout) };
}

/** What a script sends, when the Windows Python plays it from another folder. */
function sentBy(script: string): string[][] {
  const code = 'import hwx, runpy, sys; runpy.run_path(sys.argv[1], run_name="__main__")';
  const variables = { PYTHONPATH: 'R:\\test\\support', SIMLAB_LOG: 'D:\\calls.json' };
  expect(wine.run('C:\\', PYTHON, ['-B', '-c', code, script], variables)).toMatchObject({ status: 0 });
  return JSON.parse(wine.read('D:\\calls.json'));
}

const withOwnFolder = (code: string) =>
  `import os, sys\r\nsys.path.insert(0, os.path.dirname(__file__))\r\n${code}`;

describe('in a folder with a space, brackets and an umlaut', () => {
  const folder = 'D:\\Müller (2025)\\[neu]';

  it('a recording is imported and extracted, and its wrapper sends what was recorded', () => {
    wine.write(`${folder}\\hinge.py`, sample('hinge_study.py').replace(/\r?\n/g, '\r\n'));
    expect(wine.cli(folder, 'import', 'hinge.py').status).toBe(0);
    expect(wine.cli('C:\\', 'extract', folder).status).toBe(0);
    const call = (args: string) => {
      wine.write(`${folder}\\own.py`, withOwnFolder(`from hinge_simlab import hinge\r\nhinge(${args})`));
      return sentBy(`${folder}\\own.py`).map((each) => each.join(' ').replace(/ +</, ' <'));
    };
    expect(call('')).toEqual(
      sentBy(`${folder}\\hinge.py`).map((each) => each.join(' ').replace(/ +</, ' <')),
    );
    expect(call('cad_file=r"D:\\Teile\\Tür (2).stp"').join()).toMatch(
      /Value="D:\/Teile\/Tür \(2\).stp"[^]*<Model>Tür \(2\).gda/,
    );
    expect(wine.cli(folder, 'generate', '.', '--check').status).toBe(0);
  });

  it('a converted script sends what it did before', () => {
    const script = `${folder}\\team\\rename.py`;
    const command = `'''<RenameBody UUID="1"><NewName Value="''' + name + '''"/></RenameBody>'''`;
    wine.write(
      script,
      `from hwx import simlab\r\nfor name in ["Tür", "Bolzen"]:\r\n    simlab.execute(${command})\r\n`,
    );
    const sent = () => sentBy(script).map(([, xml]) => xml.replace(/>\s+</g, '><'));
    const before = sent();
    expect(wine.cli('C:\\', 'convert', `${folder}\\team`, '--write').status).toBe(0);
    expect(wine.read(script)).not.toContain('<RenameBody');
    expect([before.length, sent()]).toEqual([2, before]);
  });

  it('a study goes on after a failure, a crash and a time-out, and then plays only what is unfinished', () => {
    const rules: StandInRule[] = [
      { when: size(2), at: 'TetMesher', does: 'fail', reason: 'Zu groß.' },
      { when: size(3), at: 'TetMesher', does: 'crash' },
      { when: size(5), at: 'TetMesher', does: 'hang' },
    ];
    install(rules);
    const study = studyIn(folder, 'size;out\r\n1,5;D:\\Müller (2025)\r\n2;\r\n3;\r\n5;\r\n');
    expect(study.records('--timeout', '0.5', '--jobs', '2')).toMatchObject([
      { status: 'passed', results: { Part: 7 } },
      { status: 'failed', failures: [{ step: 3, reason: 'Zu groß.' }] },
      { status: 'unfinished', failures: [{ step: 3, reason: expect.stringContaining('exit code 3') }] },
      { status: 'unfinished', failures: [{ step: 3, reason: 'The run timed out after 0.5 minutes.' }] },
    ]);
    expect(wine.read('D:\\Müller (2025)\\tip.csv')).toContain('Stress');

    install();
    // The solver of the run that timed out is still there, because Wine's taskkill cannot end a tree.
    wine.run('D:\\', 'C:\\windows\\system32\\taskkill.exe', ['/f', '/im', 'python.exe']);
    expect([statusesOf(study.records()), played()]).toEqual([
      ['passed', 'failed', 'passed', 'passed'],
      ['3mm', '5mm'],
    ]);
  });
});

it('plays a study in a folder whose name would be a command, also if the launcher drops the quotes', () => {
  install([], `echo %~2 %CD%\r\n${STAND_IN}`);
  const folder = 'D:\\R&md injected&D 100%OS%!';
  const [run] = studyIn(folder, 'size\n2').records();
  expect(run).toMatchObject({
    status: 'passed',
    log: expect.stringContaining(`${folder}\\plate_runs\\2mm-`),
  });
  expect(
    readdirSync(wine.pathOf(run.folder))
      .filter((name) => !name.startsWith('.'))
      .sort(),
  ).toEqual([
    'launcher_output.txt',
    'mass.csv',
    'run.json',
    'run.py',
    'run_LogFile.txt',
    'run_progress.txt',
    'tip.csv',
  ]);
  expect(wine.read(`${run.folder}\\launcher_output.txt`)).not.toContain('injected');
});

it('waits for a SimLab that its launcher has only started', () => {
  install([], `start "" /b ${STAND_IN}`);
  expect([statusesOf(studyIn('D:\\early', 'size\n2\n3').records()), played()]).toEqual([
    ['passed', 'passed'],
    ['2mm', '3mm'],
  ]);
});

it("quotes a launcher that prints in the console's code page", () => {
  wine.write('D:\\said.txt', Buffer.from('Keine Lizenz verf\x81gbar\r\n', 'latin1'));
  install([], 'type D:\\said.txt\r\nexit /b 1');
  expect(studyIn('D:\\licence', 'size\n2').run().stderr).toContain(
    'The launcher printed: Keine Lizenz verfügbar',
  );
});

it('refuses a path of more than 259 characters before anything starts', () => {
  install();
  const folder = `D:\\${'long '.repeat(43)}x`;
  expect(studyIn(folder, 'size\n2').run('--json').stderr).toMatch(
    /Nothing was played. Row 2: .* Windows allows 259/,
  );
  expect([played(), existsSync(wine.pathOf(`${folder}\\plate_runs`))]).toEqual([[], false]);
});

it('finds the installed launcher, and checks it', () => {
  install([
    { at: 'RenameBody', does: 'fail' },
    { at: 'ImportStep', does: 'fail' },
  ]);
  expect(wine.cli('D:\\', 'doctor').stderr).toContain(`installed: ${LAUNCHER}`);
  const { status, stdout } = wine.cli('D:\\', 'doctor', '--launcher', LAUNCHER);
  expect([status, stdout.match(/^OK /gm)?.length]).toEqual([0, 11]);
  expect(stdout).toMatch(/on win32 .* SimLab.bat of release 2025.1\n[^]*Python 3\.8/);
});
