/** What a study costs beside SimLab: playing its runs, and gathering their results. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fillRuns, type Responses } from '../test/support/filled-study';
import { standInLauncher } from '../test/support/stand-in';
import { withScratchFolder, writeFiles } from '../tooling/support/scratch';
import { sample } from './inputs';
import { CLI } from './processes';
import { RELEASE, withReleasedCli } from './release';
import { inTurns, median, millisecondsOf, ratioAtMost, rounded, type Result } from './result';

const MACRO = 'hinge_study.simlab.xml';
const JOBS = '2';
const ROUNDS = 3;
const QUICK_ROUNDS = 9;

/** Gives what the command line printed, and insists that all went well. */
function runCli(program: string, cwd: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0)
    throw new Error(`"${args.join(' ')}" ended with ${String(status)}:\n${stderr.slice(-1000)}`);
  return stdout;
}

const cli = runCli.bind(undefined, CLI);

function withStudy<Outcome>(use: (folder: string) => Promise<Outcome>): Promise<Outcome> {
  return withScratchFolder(async (folder) => {
    await writeFiles(folder, { 'hinge_study.py': sample('hinge_study.py') });
    cli(folder, 'import', 'hinge_study.py');
    cli(folder, 'extract', MACRO);
    return use(folder);
  });
}

function writeTable(folder: string, name: string, rows: number): void {
  const sizes = Array.from({ length: rows }, (_, index) => (1 + index / 10_000).toFixed(4));
  writeFileSync(path.join(folder, name), `mesh_size\n${sizes.join('\n')}\n`);
}

/** A launcher that wrote no log would be given up on, so the least that one can do is what the stand-in does. */
export function studyPlay(): Promise<Result[]> {
  return withReleasedCli((released) =>
    withStudy(async (cwd) => {
      const runs = 200;
      writeTable(cwd, 'hinge_study.csv', runs);
      const launcher = standInLauncher(cwd);
      const clear = (): void => {
        for (const name of ['hinge_study_runs', 'hinge_study_results.csv'])
          rmSync(path.join(cwd, name), { recursive: true, force: true });
      };
      const plays = [CLI, released].flatMap((program) => [
        (): Promise<number> => {
          clear();
          return millisecondsOf(() =>
            runCli(program, cwd, 'run', MACRO, '--launcher', launcher, '--jobs', JOBS),
          );
        },
        (): Promise<number> => {
          clear();
          const input = runCli(program, cwd, 'run', MACRO, '--prepare');
          return millisecondsOf(() =>
            execFileSync('xargs', ['-P', JOBS, '-I{}', launcher, '-auto', '{}', '-nographics'], { input }),
          );
        },
      ]);
      const [ours = 0, beside = 0, oursThen = 0, besideThen = 0] = (await inTurns(ROUNDS, plays)).map(median);
      const what = `\`run --jobs ${JOBS}\`, ${runs} runs of the stand-in, beside \`xargs -P ${JOBS}\``;
      const then = oursThen / besideThen;
      return [
        {
          ...ratioAtMost(what, then, ours, beside, 'ms'),
          target: `at most the ${rounded(then)}× of ${RELEASE}`,
        },
      ];
    }),
  );
}

export function studyResults(): Promise<Result[]> {
  return withReleasedCli((released) =>
    withStudy(async (cwd) => {
      const reading = (program: string, name: string) => (): Promise<number> =>
        millisecondsOf(() => runCli(program, cwd, 'results', MACRO, '--table', `${name}.csv`));
      for (const [name, rows] of Object.entries({ few: 2000, many: 20_000, released: 2000 }))
        writeTable(cwd, `${name}.csv`, rows);
      for (const name of ['few', 'many']) fillFolders(cwd, `${name}.csv`);
      runCli(
        released,
        cwd,
        'run',
        MACRO,
        '--table',
        'released.csv',
        '--launcher',
        standInLauncher(cwd),
        '--jobs',
        JOBS,
      );
      const readings = [reading(CLI, 'few'), reading(CLI, 'many'), reading(released, 'released')];
      const [few = 0, many = 0, then = 0] = (await inTurns(QUICK_ROUNDS, readings)).map(median);
      return [
        ratioAtMost(`\`results\`, 2,000 ended runs of 22 steps, beside ${RELEASE}`, 0.5, few, then, 'ms'),
        ratioAtMost('`results`, 2,000 to 20,000 runs', 12, many, few, 'ms'),
      ];
    }),
  );
}

/** The hinge's job with ten varied numbers, and results that need the curve's powers and products. */
export function studyReport(): Promise<Result[]> {
  return withStudy(async (cwd) => {
    const names = Array.from({ length: 9 }, (_, index) => `load_${index}`);
    const loads = `<Force UUID="1">${names.map((name) => `<${name} Value="{{${name}=1.5}}"/>`).join('')}</Force>`;
    const macroPath = path.join(cwd, MACRO);
    writeFileSync(macroPath, readFileSync(macroPath, 'utf8').replace('</Macro>', `${loads}</Macro>`));
    // The fractions of the multiples of square roots fill the space evenly, and alike in every run.
    const rows = Array.from({ length: 2000 }, (_, row) =>
      [2, 3, 5, 7, 11, 13, 17, 19, 23, 29].map((prime) =>
        (1 + (((row + 1) * Math.sqrt(prime)) % 1)).toFixed(4),
      ),
    );
    writeFileSync(path.join(cwd, 'wide.csv'), [['mesh_size', ...names], ...rows].join('\n'));
    fillFolders(cwd, 'wide.csv', (given) => {
      const [size = NaN, ...others] = ['mesh_size', ...names].map((name) => parseFloat(given[name] ?? ''));
      const load = Math.hypot(...others.map((each, index) => each * (index + 1)));
      return { Stress: load * (25 - size ** 1.5), Displacement: load / (90 + size ** 2) };
    });
    const { effects } = JSON.parse(cli(cwd, 'report', MACRO, '--table', 'wide.csv', '--json')) as {
      effects: unknown[];
    };
    if (effects.length !== 20) throw new Error(`The report has ${effects.length} effects, and not 20.`);
    const [report = [], results = []] = await inTurns(
      ROUNDS,
      ['report', 'results'].map(
        (command) => () => millisecondsOf(() => cli(cwd, command, MACRO, '--table', 'wide.csv')),
      ),
    );
    return [
      ratioAtMost(
        '`report`, 2,000 runs of 10 parameters, beside `results`',
        2,
        median(report),
        median(results),
        'ms',
      ),
    ];
  });
}

/** A first `results` seals the runs. */
function fillFolders(cwd: string, table: string, responses?: Responses): void {
  fillRuns(cwd, cli(cwd, 'run', MACRO, '--table', table, '--prepare'), responses);
  cli(cwd, 'results', MACRO, '--table', table);
}
