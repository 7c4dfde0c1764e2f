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

  it('with any text spliced in', () => {
    const { stdout, stderr } = convertAndCompare(filesOf(splicingScript, draw));

    expect(stderr).toBe('');
    expect(stdout).toContain(everyCall);
  });

  it('with lists and switches, where only selections that are put together are left', () => {
    const { stderr } = convertAndCompare(filesOf(helperScript, draw));

    expect(stderr.replace(/.*(?:under a condition or in a loop|Tags or attributes).*\n/g, '')).toBe('');
  });
});
