import { appendFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { describeLongPath } from '../../../server/src/study/path-length';
import { installedLaunchers } from '../../../server/src/workspace/study/installed-launchers';
import { crashTestFor } from '../../../server/src/workspace/study/players';
import { runProgram } from '../../../tooling/support/programs';
import { cli, cliOnWindowsDisk } from '../../support/cli';
import { folderWith, read } from '../../support/folder';
import { shellLauncher, standInLauncher } from '../../support/stand-in';
import { plateStudy, size, statusesOf } from './support';

const AFTER_LAUNCHER = 'while kill -0 $$ 2>/dev/null; do sleep 0.05; done';
const HANG = { at: 'TetMesher', does: 'hang', once: true } as const;

function stubEnv(name: string, value: string) {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

describe.runIf(process.platform === 'linux')('a launcher', () => {
  it.each([
    ['before SimLab starts', `(${AFTER_LAUNCHER}; simlab "$@") &`],
    [
      'and leaves SimLab in a session of its own',
      `cd /; setsid sh -c '${AFTER_LAUNCHER.replace('$$', '$0')}; exec simlab "$@"' $$ "$@" &`,
    ],
    [
      'and leaves a process that cannot be seen at first',
      `cd /; SCRIPT=$2 setsid sh -c '${AFTER_LAUNCHER.replace('$$', '$0')}; exec simlab -auto "$SCRIPT"' $$ &`,
    ],
    [
      'when SimLab has opened its notes, and has yet to write them',
      `: >run_progress.txt; (${AFTER_LAUNCHER}; simlab "$@") &`,
    ],
    ['with an error code, before SimLab has begun', `(${AFTER_LAUNCHER}; simlab "$@") & exit 1`],
    [
      'with an error code, while SimLab is at work',
      `simlab "$@" & until [ -s run_progress.txt ]; do sleep 0.01; done; exit 1`,
    ],
  ])('that returns %s has each run played once, to its end', (_, commands) => {
    const study = plateStudy('size\n2\n3');
    const records = study.records('--launcher', shellLauncher(study.folder, commands));
    expect([statusesOf(records), study.played()]).toEqual([
      ['passed', 'passed'],
      ['2mm', '3mm'],
    ]);
  });

  it('that has returned still has its SimLab ended at the time-out', () => {
    const study = plateStudy('size\n2');
    const launcher = shellLauncher(study.folder, 'setsid simlab "$@" &', [HANG]);
    expect(study.recordsWithTimeOut('--launcher', launcher)).toMatchObject([
      { status: 'unfinished', failures: [{ reason: 'The run timed out after 1000 minutes.' }] },
    ]);
    expect(study.survivors()).toEqual([]);
  });

  it('that stays after the log is complete is ended, and its run passes', () => {
    const study = plateStudy('size\n2\n3', [{ when: size(2), does: 'linger' }]);
    expect([statusesOf(study.records()), study.survivors()]).toEqual([['passed', 'passed'], []]);
  });

  it('that stays is known to have lost its SimLab only if that was seen at work', async () => {
    const study = plateStudy('size\n2');
    const script = study.run('--prepare').stdout.trim();
    const playing = runProgram(standInLauncher(study.folder, [HANG]), ['-auto', script]).catch(
      () => undefined,
    );
    await study.hangs();
    const hasCrashed = crashTestFor(path.dirname(script));
    expect(hasCrashed()).toBe(false);
    for (const pid of study.survivors()) process.kill(pid, 'SIGKILL');
    await playing;
    expect([hasCrashed(), crashTestFor(path.dirname(script))()]).toEqual([true, false]);
  });

  it('that stops starting SimLab is not said to play no run', () => {
    const study = plateStudy('size\n1\n2\n3\n5');
    const launcher = shellLauncher(study.folder, 'mkdir ../../licence || exit 1; simlab "$@"');
    expect(study.run('--launcher', launcher).stderr).toContain('because SimLab no longer starts');
  });

  it('with one licence plays all runs, whatever --jobs asks for', () => {
    const study = plateStudy('size\n1\n2\n3\n5\n6');
    const refusal =
      'touch ../../refused; printf "Starting\\nERROR 9: all licences are in use\\n1\\n2\\n3\\nGoodbye\\n"; exit 0';
    const commands = `mkdir ../../licence 2>/dev/null || { ${refusal}; }
      until [ -e ../../refused ]; do sleep 0.01; done; simlab "$@"; rmdir ../../licence`;
    const { status, stderr } = study.run('--launcher', shellLauncher(study.folder, commands), '--jobs', '3');
    expect([status, study.played().sort()]).toEqual([0, ['1mm', '2mm', '3mm', '5mm', '6mm']]);
    expect(stderr).toMatch(
      /went on with . runs? at a time. The launcher printed: ERROR 9: all licences are in use \(The rest/,
    );
    const outputs = readdirSync(study.folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
      /attempt-1.launcher_output/.test(name),
    );
    expect(read(study.folder, outputs[0])).toMatch(/^Starting\n[^]*Goodbye\n$/);
  });

  it("gets no variable that is meant for the user's own Python", () => {
    const study = plateStudy('size\n2');
    const launcher = shellLauncher(study.folder, 'env; simlab "$@"');
    for (const name of ['PYTHONHOME', 'PYTHONPATH', 'ALTAIR_LICENSE_PATH']) stubEnv(name, '/mine');
    const [{ folder }] = study.records('--launcher', launcher);
    expect(read(folder, 'launcher_output.txt').match(/\w+(?==\/mine)/g)).toEqual(['ALTAIR_LICENSE_PATH']);
  });

  it('is found where Altair installs it, with the newest first', async () => {
    const names = [
      '2024.1/altair/SimLab/SimLab',
      '2025/SimLab2025/bin/linux64/SimLab',
      '2025/hwsolvers/SimLab',
    ];
    const home = folderWith(Object.fromEntries(names.map((name) => [name, ''])));
    stubEnv('ALTAIR_HOME', home);
    expect((await installedLaunchers()).filter((each) => each.startsWith(home))).toEqual(
      [names[1], names[0]].map((name) => path.join(home, name)),
    );
    expect(cli(home, 'doctor').stderr).toContain(`installed: ${path.join(home, names[1])}`);
  });
});

it('goes on with the other runs where a program holds a file of one', () => {
  const study = plateStudy('size\n2\n3', [{ at: 'ExportMassProperties', does: 'crash' }]);
  study.run();
  const locks = [{ call: 'rename', file: path.join(study.results()[0].folder, 'tip.csv'), code: 'EBUSY' }];
  const { stderr } = cliOnWindowsDisk(
    { locks },
    study.folder,
    'run',
    'plate.simlab.xml',
    '--launcher',
    standInLauncher(study.folder),
  );
  expect(stderr).toContain('Row 2 was not played');
  expect(study.played()).toEqual(['2mm', '3mm', '3mm']);
  expect(statusesOf(study.records())).toEqual(['passed', 'passed']);
});

it.each([
  [259, undefined],
  [260, expect.stringMatching(/260 characters.*Shorten it by 1,.*out\\tip\.csv$/)],
])('a path of %i characters is judged as Windows would', (length, reason) => {
  const name = 'a long folder for the export/out/tip.csv';
  const exports = [{ step: 1, path: name }];
  expect(describeLongPath('D:\\'.padEnd(length - name.length - 1, 'x'), { inputs: [], exports })).toEqual(
    reason,
  );
});

describe('a run is not started twice', () => {
  it.runIf(process.platform === 'linux')(
    'through a link, even before its SimLab has begun the script',
    async () => {
      const study = plateStudy('size\n2');
      const script = study.run('--prepare').stdout.trim();
      const link = path.join(folderWith(), 'link');
      symlinkSync(study.folder, link);
      const launcher = standInLauncher(study.folder, [
        { does: 'hang', until: path.join(study.folder, 'go') },
      ]);
      const playing = runProgram(launcher, ['-auto', script]);
      await study.hangs();
      expect(cli(study.folder, 'run', path.join(link, 'plate.simlab.xml'), '--prepare')).toMatchObject({
        status: 0,
        stdout: '',
      });
      study.write('go', '');
      await playing;
      expect(statusesOf(study.results())).toEqual(['passed']);
    },
  );

  it.each([90, -90])('by a computer whose clock is %i s off', (seconds) => {
    const study = plateStudy('size\n2');
    const folder = path.dirname(study.run('--prepare').stdout.trim());
    const claim = { computer: 'other', study: { pid: 1 }, launcher: { pid: 2 } };
    writeFileSync(path.join(folder, '.claim-2'), `${JSON.stringify(claim)}\n`);
    study.write('clock.cjs', `const { now } = Date; Date.now = () => now() + ${seconds * 1000};`);
    stubEnv('NODE_OPTIONS', `--require ${JSON.stringify(path.join(study.folder, 'clock.cjs'))}`);
    expect([study.run('--prepare').stdout, statusesOf(study.results())]).toEqual(['', ['running']]);
  });

  it('while another computer may be playing it, until the user says that it has ended', async () => {
    const study = plateStudy('size\n2\n3');
    const [script] = study.run('--prepare').stdout.split('\n');
    await runProgram(standInLauncher(study.folder, [{ at: 'TetMesher', does: 'crash', once: true }]), [
      '-auto',
      script,
    ]).catch(() => undefined);
    appendFileSync(path.join(path.dirname(script), 'run_progress.txt'), '{"computer": "node7"}\n');

    expect(study.records()).toMatchObject([
      { status: 'running', warnings: [expect.stringContaining('The computer node7 has begun this run')] },
      { status: 'passed' },
    ]);
    expect(statusesOf(study.results('--ended'))).toEqual(['unfinished', 'passed']);
    expect([study.run().status, study.played()]).toEqual([0, ['2mm', '3mm', '2mm']]);
  });
});
