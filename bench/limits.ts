import { macroOfBytes, MEGABYTE } from './inputs';
import { costOfCli } from './processes';
import { inTurns, median, rounded, type Result } from './result';

const NEARLY_FULL = 31 * MEGABYTE;

const CASES: readonly [what: string, make: () => string, output: RegExp][] = [
  ['a 33 MB file', () => macroOfBytes(33 * MEGABYTE), /limit of 32 MB/],
  ['31 MB of nesting', () => '<a>'.repeat(NEARLY_FULL / 3), /limit of 200 levels/],
  ['31 MB of XML errors', () => `<a>${'&'.repeat(NEARLY_FULL)}</a>`, /limit of 100/],
  ['31 MB of bad marks', () => `<a UUID="1">${'<b c="{{"/>'.repeat(NEARLY_FULL / 11)}</a>`, /limit of 100/],
  [
    'a DOCTYPE of 31 MB',
    () => `<!DOCTYPE a [${'<!ENTITY a "&a;">'.repeat(NEARLY_FULL / 17)}]><a/>`,
    /DOCTYPE/,
  ],
];

export async function limits(): Promise<Result[]> {
  const results: Result[] = [];
  for (const [what, make, output] of CASES) {
    const files = { 'a.simlab.xml': make() };
    const costs = await inTurns(3, [() => costOfCli(files, ['check', '.'], { status: 1, output })]);
    const time = median(costs.flat().map((cost) => cost.milliseconds));
    results.push({
      what: `\`check\` refuses ${what}`,
      measured: `${rounded(time)} ms`,
      target: 'under 1000 ms',
      isMet: time < 1000,
    });
  }
  return results;
}
