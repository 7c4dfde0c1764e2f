import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seed } from '../properties/arbitraries';
import { helperScript } from './generated-helpers';
import { splicingScript } from './generated-splices';
import { convertAndCompare } from './support';

// Few scripts agree on the text around a splice, and many do not, so both sizes matter.
const DRAWS = [1, 1, 2, 20].map((numRuns, index) => ({ seed: seed + index, numRuns }));

function filesOf(script: fc.Arbitrary<string>, draw: fc.Parameters<string>) {
  return Object.fromEntries(
    fc.sample(script, draw).map((text, index) => [`f${index % 3}/s${index}.py`, text]),
  );
}

describe.each(DRAWS)('$numRuns generated scripts send what they sent (seed $seed)', (draw) => {
  const everyCall = `${6 * draw.numRuns} calls converted`;

  it.each([false, true])('with any text spliced in (typed: %s)', (typed) => {
    const { stdout, stderr } = convertAndCompare(filesOf(splicingScript, draw), { typed });

    expect(stderr).toBe('');
    expect(stdout).toContain(everyCall);
  });

  it('with lists, switches and selections that are put together, under --typed', () => {
    const { stdout } = convertAndCompare(filesOf(helperScript, draw), { typed: true });

    expect(stdout).toContain(everyCall);
  });

  it('with those and without --typed, which leaves only selections that are put together', () => {
    const { stderr } = convertAndCompare(filesOf(helperScript, draw));

    expect(stderr.replace(/.*(?:under a condition or in a loop|Tags or attributes).*\n/g, '')).toBe('');
  });
});
