import type { Files } from '../tooling/support/scratch';
import { helperLibraries, scripts, siblings, studies, withMarks } from './inputs';
import { costOfCli, type Cost } from './processes';
import { inTurns, median, ratioAtMost, type Result } from './result';

interface Growth {
  readonly what: string;
  readonly args: readonly string[];
  /** The smaller of the two sizes. */
  readonly size: number;
  readonly filesOf: (size: number) => Files;
}

const MACRO = 'a.simlab.xml';
const OTHER = 'other.simlab.xml';
const CONVERT = ['convert', '.', '--write'];
const recordedAgain = (count: number): string => studies(count, 'hinge_study_again.py');

const GROWTHS: readonly Growth[] = [
  {
    what: '`extract --all`, 30 to 300 studies (2 MB)',
    args: ['extract', MACRO, '--all'],
    size: 30,
    filesOf: (count) => ({ [MACRO]: studies(count) }),
  },
  {
    what: '`extract --all`, 1,000 to 10,000 same-named siblings',
    args: ['extract', MACRO, '--all'],
    size: 1000,
    filesOf: (count) => ({ [MACRO]: siblings(count) }),
  },
  {
    what: '`extract --compare`, 20 to 200 studies',
    args: ['extract', MACRO, '--compare', OTHER],
    size: 20,
    filesOf: (count) => ({ [MACRO]: studies(count), [OTHER]: recordedAgain(count) }),
  },
  {
    what: '`update`, 20 to 200 studies with every value marked',
    args: ['update', MACRO, OTHER, '--write', '--force'],
    size: 20,
    filesOf: (count) => ({ [MACRO]: withMarks(studies(count), 'all'), [OTHER]: recordedAgain(count) }),
  },
  { what: '`convert`, 50 to 500 scripts', args: CONVERT, size: 50, filesOf: scripts },
  {
    what: '`convert`, one script of 280 to 2,800 commands',
    args: CONVERT,
    size: 20,
    filesOf: (count) => ({ 'a.py': helperLibraries(count) }),
  },
];

/** The cost of the smallest input is taken off both sides, because start-up would otherwise hide the growth. */
export async function scaling(): Promise<Result[]> {
  const results: Result[] = [];
  for (const { what, args, size, filesOf } of GROWTHS) {
    const runs = [1, size, size * 10]
      .map(filesOf)
      .map((files) => () => costOfCli(files, args, { status: 0, output: /wrote .*\.simlab\.xml/ }));
    const samples = await inTurns(3, runs);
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
