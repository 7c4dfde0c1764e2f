import { meshesOfBytes, MEGABYTE } from './inputs';
import { costOfCli, OutOfMemory } from './processes';
import { inTurns, median, rounded, type Result } from './result';

const NEARLY_FULL = 31 * MEGABYTE;

const CASES: readonly [what: string, make: () => string, output: RegExp][] = [
  ['a 33 MB file', () => meshesOfBytes(33 * MEGABYTE), /limit of 32 MB/],
  ['31 MB of nesting', () => '<a>'.repeat(NEARLY_FULL / 3), /limit of 200 levels/],
  ['31 MB of XML errors', () => `<a>${'&'.repeat(NEARLY_FULL)}</a>`, /limit of 100/],
  ['31 MB of bad marks', () => `<a UUID="1">${'<b c="{{"/>'.repeat(NEARLY_FULL / 11)}</a>`, /limit of 100/],
  [
    'a DOCTYPE of 31 MB',
    () => `<!DOCTYPE a [${'<!ENTITY a "&a;">'.repeat(NEARLY_FULL / 17)}]><a/>`,
    /DOCTYPE/,
  ],
];

export async function heap(): Promise<Result[]> {
  const row = { what: '`extract` on 20 MB of meshing commands, in a heap of 512 MB', target: 'works' };
  try {
    const files = { 'a.simlab.xml': meshesOfBytes(20 * MEGABYTE) };
    const { milliseconds, megabytes } = await costOfCli(files, ['extract', '.'], {
      status: 0,
      output: /wrote a\.simlab\.xml/,
    });
    const measured = `works (${rounded(milliseconds / 1000)} s, ${rounded(megabytes)} MB of memory in all)`;
    return [{ ...row, measured, isMet: true }];
  } catch (thrown) {
    if (!(thrown instanceof OutOfMemory)) throw thrown;
    return [{ ...row, measured: 'runs out of memory', isMet: false }];
  }
}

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
