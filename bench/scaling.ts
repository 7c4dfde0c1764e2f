import type { Files } from '../tooling/support/scratch';
import { macroOfBytes, MEGABYTE, scripts, siblings } from './inputs';
import { costOfCli, type Cost } from './processes';
import { inTurns, median, ratioAtMost, type Result } from './result';

const EXTRACT = ['extract', '.', '--all'];

const CASES: readonly [what: string, args: string[], size: number, filesOf: (size: number) => Files][] = [
  [
    '`extract --all`, 0.2 MB to 2 MB',
    EXTRACT,
    200,
    (kilobytes) => ({ 'a.simlab.xml': macroOfBytes((kilobytes * MEGABYTE) / 1000) }),
  ],
  [
    '`extract --all`, 1,000 to 10,000 same-named siblings',
    EXTRACT,
    1000,
    (count) => ({ 'a.simlab.xml': siblings(count) }),
  ],
  ['`convert --write`, 100 to 1,000 scripts', ['convert', '.', '--write'], 100, scripts],
];

/** The cost of the smallest input is taken off both sides, because start-up would otherwise hide the growth. */
export async function scaling(): Promise<Result[]> {
  const results: Result[] = [];
  for (const [what, args, size, filesOf] of CASES) {
    const runs = [1, size, size * 10]
      .map(filesOf)
      .map((files) => () => costOfCli(files, args, { status: 0, output: /simlab/ }));
    const samples = await inTurns(5, runs);
    const growthOf = (measure: keyof Cost, name: string, unit: string): Result => {
      const [least = NaN, small = NaN, large = NaN] = samples.map((costs) =>
        median(costs.map((cost) => cost[measure])),
      );
      return ratioAtMost(`${what}: ${name}`, 12, large - least, small - least, unit);
    };
    results.push(growthOf('milliseconds', 'time', 'ms'), growthOf('megabytes', 'memory', 'MB'));
  }
  return results;
}
