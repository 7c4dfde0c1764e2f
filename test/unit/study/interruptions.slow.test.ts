import { existsSync, readdirSync, watch } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runProgram } from '../../../tooling/support/programs';
import { read } from '../../support/folder';
import { playsOf, standInLauncher } from '../../support/stand-in';
import { draw } from '../properties/arbitraries';
import { PLATE, plateStudy, size, statusesOf, until } from './support';

const HANG = { when: size(2), at: 'TetMesher', does: 'hang', until: 'go', once: true } as const;
const isWindows = process.platform === 'win32';

describe('a SimLab that hangs', () => {
  it.skipIf(isWindows)('shows its step, and ends with its children at Ctrl+C', async () => {
    const study = plateStudy('size\n1\n2\n3', [HANG]);
    const { child, output, ended } = study.start();
    await until(() => /1 of 3 ended. Row 3: step 3 of 5, TetMesher. About \d+ s left./.test(output.stderr));
    await study.hangs();
    expect(statusesOf(study.results())).toEqual(['passed', 'running', 'waiting']);
    child.kill('SIGINT');
    expect([await ended, study.survivors()]).toEqual([1, []]);
    expect(study.results()[1]).toMatchObject({
      status: 'unfinished',
      failures: [{ step: 3, reason: 'The study was stopped.' }],
    });
    expect([study.run().status, study.played()]).toEqual([0, ['1mm', '2mm', '2mm', '3mm']]);
  });

  it('ends with its children at the time-out, and the others go on', () => {
    const study = plateStudy('size\n2\n3', [HANG]);
    expect(study.recordsWithTimeOut()).toMatchObject([
      { status: 'unfinished', failures: [{ reason: 'The run timed out after 1000 minutes.' }] },
      { status: 'passed' },
    ]);
    expect(study.survivors()).toEqual([]);
  });

  it('is awaited, and not started again, after its study was killed', async () => {
    const study = plateStudy('size\n2\n3', [HANG]);
    const first = study.start();
    await study.hangs();
    first.child.kill('SIGKILL');
    await first.ended;
    const [{ status, folder }] = study.results();
    expect(status).toBe('running');
    const second = study.start();
    await until(() => second.output.stderr.includes('Row 2, which another study started'));
    expect(study.played()).toEqual(['2mm']);
    study.write(path.relative(study.folder, path.join(folder, 'go')), '');
    expect([await second.ended, study.played()]).toEqual([0, ['2mm', '3mm']]);
  });

  it.runIf(process.platform === 'linux')(
    'is left to the scheduler that plays it on this computer',
    async () => {
      const study = plateStudy('size\n2');
      const script = study.run('--prepare').stdout.trim();
      const playing = runProgram(standInLauncher(study.folder, [HANG]), ['-auto', script], {
        cwd: study.folder,
      });
      await study.hangs();
      expect([statusesOf(study.results()), study.run('--prepare').stdout]).toEqual([['running'], '']);
      study.write('go', '');
      await playing;
      expect(statusesOf(study.results())).toEqual(['passed']);
    },
  );

  it('has a row removed behind it, which is then not played or counted', async () => {
    const study = plateStudy('size\n2\n3\n5', [HANG]);
    const { output, ended } = study.start();
    await study.hangs();
    study.write('plate.csv', 'size\n2 mm\n5\n6');
    study.write(path.relative(study.folder, path.join(playsOf(study.folder)[0], '../go')), '');
    await ended;
    expect([study.played(), output.stdout]).toEqual([
      ['2mm', '5mm'],
      expect.stringContaining('2 passed, 1 waiting.'),
    ]);
  });

  it.each([
    ['plate.csv', 'size\n2\n1.5x', 'cannot be read now'],
    ['plate.simlab.xml', PLATE.replace('newDocument', 'resetModel'), 'went on with the macro as it was'],
  ])('has %s changed behind it, and says what the study made of that', async (name, text, words) => {
    const study = plateStudy('size\n2\n3', [HANG]);
    const { output, ended } = study.start();
    await study.hangs();
    study.write(name, text);
    study.write(path.relative(study.folder, path.join(playsOf(study.folder)[0], '../go')), '');
    await ended;
    expect([study.played(), output.stderr]).toEqual([['2mm', '3mm'], expect.stringContaining(words)]);
  });

  it('keeps the study from playing a CAD file that changed meanwhile', async () => {
    const study = plateStudy('size\n2\n3', [HANG]);
    const { output, ended } = study.start();
    await study.hangs();
    study.write('cad/plate.stp', 'thicker');
    study.write(path.relative(study.folder, path.join(playsOf(study.folder)[0], '../go')), '');
    expect([await ended, study.played()]).toEqual([1, ['2mm']]);
    expect(output.stderr).toContain('plate.stp: This input has changed since the study began');
  });
});

it('two studies at once share the runs, and start none twice', async () => {
  const sizes = [1, 2, 3, 5, 6, 7, 8, 9];
  const study = plateStudy(`size\n${sizes.join('\n')}`, [
    HANG,
    { when: size(9), at: 'TetMesher', does: 'crash' },
  ]);
  // Both have made their plans before the run that crashes gets its turn.
  const first = study.start('--json');
  await study.hangs();
  const second = study.start('--json', '--jobs', '3');
  await until(() => study.played().length === sizes.length);
  study.write(path.relative(study.folder, path.join(playsOf(study.folder)[1], '../go')), '');
  await Promise.all([first.ended, second.ended]);
  expect(study.played().sort()).toEqual(sizes.map((each) => `${each}mm`));
  for (const { output } of [first, second])
    expect(statusesOf(JSON.parse(output.stdout))).toEqual([...Array(7).fill('passed'), 'unfinished']);
});

describe.skipIf(isWindows)('a study that is killed at any moment, and started again', () => {
  const sizes = [1, 2, 3, 5, 6];
  /** A moment is a count of changes on the disk, of which a run makes about 20. */
  const kill = fc.record({
    moment: fc.integer({ min: 1, max: 40 }),
    withSimLab: fc.boolean(),
    jobs: fc.constantFrom('1', '2'),
  });
  const cases = draw(fc.array(kill, { minLength: 3, maxLength: 3 }), Number(process.env.RUNS ?? 4));

  it.each(cases.map((kills) => [kills]))('loses and repeats no finished run: %j', async (kills) => {
    const study = plateStudy(`size\n${sizes.join('\n')}`);
    const go = path.join(study.folder, 'go');
    standInLauncher(study.folder, [
      { ...HANG, until: go },
      { when: size(3), at: 'TetMesher', does: 'fail' },
    ]);
    // One SimLab hangs, so that it outlives its study. It goes on when the next study has noticed it.
    const start = (...args: string[]) => {
      const started = study.start(...args);
      started.child.stderr.on(
        'data',
        () => started.output.stderr.includes('another study') && study.write('go', ''),
      );
      return started;
    };
    let killedLaunchers = 0;
    const finished = new Map<string, unknown>();
    const checkResults = () => {
      const records = study.results();
      for (const record of records) {
        const { folder, status } = record;
        const now = {
          record,
          plays: playsOf(study.folder).filter((script) => script.startsWith(folder)).length,
        };
        if (finished.has(folder)) expect(now).toEqual(finished.get(folder));
        if (status !== 'passed' && status !== 'failed') continue;
        finished.set(folder, now);
        expect(read(folder, 'run_progress.txt')).toContain('endedAt');
        expect(Number(/Stress, (.*)/.exec(read(folder, 'tip.csv'))![1])).toBe(record.results.Stress);
      }
      return records;
    };

    for (const { moment, withSimLab, jobs } of kills) {
      const { child, ended } = start('--jobs', jobs);
      let changes = 0;
      const watcher = watch(study.folder, { recursive: true }, (_, name) => {
        if (child.killed || (++changes < moment && !name?.endsWith('hanging.txt'))) return;
        child.kill('SIGSTOP');
        const children = `/proc/${child.pid}/task/${child.pid}/children`;
        const launchers = withSimLab && existsSync(children) ? (read('/', children).match(/\d+/g) ?? []) : [];
        for (const pid of launchers) process.kill(Number(pid), 'SIGKILL');
        killedLaunchers += launchers.length;
        child.kill('SIGKILL');
      }).on('error', () => undefined);
      await ended;
      watcher.close();
      checkResults();
    }
    if (study.survivors().length === 0) study.write('go', '');
    await start().ended;
    const records = checkResults();
    expect(statusesOf(records)).toEqual(['passed', 'passed', 'failed', 'passed', 'passed']);
    // An attempt that had reached its end would have been set aside, had it been played again.
    for (const { folder } of records)
      for (const attempt of readdirSync(folder).filter((name) =>
        existsSync(path.join(folder, name, 'run_progress.txt')),
      ))
        expect(read(folder, `${attempt}/run.json`)).not.toContain('outcome');
    expect(study.played().length).toBeLessThanOrEqual(sizes.length + killedLaunchers);
  });
});
