import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { digestOf } from '../../../server/src/workspace/study/inputs';
import { sha256 } from '../../../server/src/study/description';
import { openStudy } from '../../../server/src/workspace/study/open';
import { playStudy } from '../../../server/src/workspace/study/play';
import { prepareStudy } from '../../../server/src/workspace/study/prepare';
import { readAllRuns, readResults } from '../../../server/src/workspace/study/results';
import { runProgram } from '../../../tooling/support/programs';
import { folderWith, read } from '../../support/folder';
import { hangingIn, standInLauncher, type StandInRule } from '../../support/stand-in';
import { draw } from '../properties/arbitraries';
import { PLATE, until } from './support';

const small = fc.integer({ min: 1, max: 3 });
const rows = fc.array(fc.tuple(fc.constantFrom('plate', 'lever'), fc.constantFrom('', '1', '2')), {
  minLength: 1,
  maxLength: 3,
});
const action = fc.oneof(
  fc.record({
    does: fc.constantFrom('edit macro', 'edit plate', 'edit lever', 'set', 'swap while playing'),
    number: small,
  }),
  fc.record({ does: fc.constant('edit table'), rows }),
  fc.record({
    does: fc.constantFrom(
      'move',
      'rename',
      'prepare',
      'schedule',
      'kill',
      'crash',
      'delete exports',
      'unplug',
    ),
  }),
  fc.record({ does: fc.constantFrom('run', 'run', 'again') }),
);
const cases = draw(fc.array(action, { minLength: 14, maxLength: 14 }), Number(process.env.RUNS ?? 8));

/** The stand-in's stress tells the mesh size that it was sent, and its Part tells the bytes that it read. */
const stressAt = (size: string) => Number((250 - 3.1 * parseFloat(size) ** 1.5).toPrecision(9));

it.each(cases.map((actions, index) => [index, actions] as const))(
  'shows each number beside its own inputs, and loses no ended run, whatever the user does: case %i',
  async (_, actions) => {
    const home = folderWith({
      'a/plate.simlab.xml': PLATE,
      'a/plate.csv': 'size\n1\n2',
      'a/cad/plate.stp': '1',
      'a/cad/lever.stp': '11',
    });
    let [folder, stem, moves] = [path.join(home, 'a'), 'plate', 0];
    let prepared: string[] = [];
    const ended = new Map<string, RunRecord['results']>();
    const write = (name: string, text: string) => writeFileSync(path.join(folder, name), text);
    const request = () => ({ path: path.join(folder, `${stem}.simlab.xml`) });
    const play = async (rules: StandInRule[], options = {}, set?: Map<string, string>) =>
      playStudy(await openStudy({ ...request(), set }), {
        launcher: standInLauncher(home, rules),
        jobs: 2,
        ...options,
      });

    const act = async ({
      does,
      number = 1,
      rows = [],
    }: {
      does: string;
      number?: number;
      rows?: string[][];
    }) => {
      const runs = path.join(folder, `${stem}_runs`);
      if (does === 'edit macro')
        write(
          `${stem}.simlab.xml`,
          PLATE.replace('=4 mm', `=${number + 3} mm`).replaceAll('><', `>${' '.repeat(number)}<`),
        );
      if (does === 'edit plate') write('cad/plate.stp', String(number));
      if (does === 'edit lever') write('cad/lever.stp', String(number + 10));
      if (does === 'unplug') rmSync(path.join(folder, 'cad/lever.stp'), { force: true });
      if (does === 'edit table')
        write(
          `${stem}.csv`,
          `cad_file,size\n${rows.map(([part, size]) => `cad/${part}.stp,${size}`).join('\n')}`,
        );
      if (does === 'run' || does === 'again') await play([], { again: does === 'again' });
      if (does === 'set') await play([], {}, new Map([['size', String(number)]]));
      if (does === 'crash') await play([{ at: 'ExportMassProperties', does: 'crash' }], { again: true });
      if (does === 'swap while playing')
        await play(
          [
            {
              at: 'ImportStep',
              does: 'write',
              file: path.join(folder, 'cad/plate.stp'),
              text: String(number),
            },
          ],
          { jobs: 1 },
        );
      if (does === 'prepare') prepared = (await prepareStudy(await openStudy(request()))).scripts;
      if (does === 'schedule')
        for (const script of prepared.splice(0))
          await runProgram(standInLauncher(home), ['-auto', script]).catch(() => undefined);
      if (does === 'kill') {
        const [stopping, before] = [new AbortController(), hangingIn(home).length];
        const playing = play([{ at: 'ExportMassProperties', does: 'hang' }], {
          again: true,
          retryFailed: true,
          signal: stopping.signal,
        });
        await until(() => hangingIn(home).length > before);
        stopping.abort();
        await playing;
      }
      if (does === 'delete exports' && existsSync(runs))
        for (const name of readdirSync(runs, { recursive: true }) as string[])
          if (/\.csv$|LogFile/.test(name)) rmSync(path.join(runs, name));
      if (does === 'move') {
        mkdirSync(path.join(home, `moved-${++moves}`));
        renameSync(folder, (folder = path.join(home, `moved-${moves}`, 'a')));
      }
      if (does === 'rename') {
        for (const name of readdirSync(folder).filter((each) => each.startsWith(stem)))
          renameSync(path.join(folder, name), path.join(folder, `new_${name}`));
        stem = `new_${stem}`;
      }
    };

    const check = async () => {
      await readResults(await openStudy(request()));
      const { runs } = await readAllRuns(request());
      for (const { status, results, inputs, arguments: sent, current, earlier, folder: own } of runs) {
        const [[part, digest]] = Object.entries(inputs);
        if (current) expect(digest).toBe(await digestOf(part));
        if (earlier)
          expect(runs).toContainEqual(
            expect.objectContaining({ folder: earlier.folder, current: false, results: earlier.results }),
          );
        if (status !== 'passed') expect(results).toEqual({});
        if (status !== 'passed') continue;
        expect(results.Stress).toBe(stressAt(sent.size ?? JSON.parse(read(own, 'run.json')).arguments.size));
        expect(digest).toBe(results.Part === undefined ? 'missing' : sha256(String(results.Part)));
      }
      const lines: Record<string, string>[] = parse(read(folder, `${stem}_results.csv`), {
        bom: true,
        columns: true,
      });
      expect(lines.map((line) => line.Stress ?? '')).toEqual(
        runs.flatMap(({ current, results }) => (current ? String(results.Stress ?? '') : [])),
      );

      const now = new Map(
        runs.flatMap(({ status, endedAt, results }) =>
          status === 'passed' ? [[`${endedAt} ${JSON.stringify(results)}`, results]] : [],
        ),
      );
      expect([...now.keys()]).toEqual(expect.arrayContaining([...ended.keys()]));
      for (const [key, results] of now) ended.set(key, results);
    };

    await act({ does: 'run' });
    await check();
    for (const each of actions) {
      await act(each);
      await check();
    }
    expect(ended.size).toBeGreaterThanOrEqual(2);
  },
);
