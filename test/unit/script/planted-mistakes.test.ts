// `check` and Convert read one evaluation of a command's text, so `check` must see into all that Convert can.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inspect } from '../../../server/src/features/scripts/inspect';
import { diagnose } from '../../../server/src/script/diagnose';
import { readScript } from '../../../server/src/script/read';
import { seed } from '../properties/arbitraries';
import { buildingScript } from './generated-building';
import { helperScript } from './generated-helpers';
import { splicingScript } from './generated-splices';
import { convertAndCompare, parse } from './support';

const SPOT = '</Entities>';
const MISTAKES = [
  ['missing-comma', `<Node>4,7</Node>${SPOT}`],
  ['bare-ampersand', `<Note V="R&D"/>${SPOT}`],
  ['mismatched-tag', `<Node>4,</Nod>${SPOT}`],
] as const;

describe.each([
  ['splices', splicingScript],
  ['helpers', helperScript],
  ['steps', buildingScript],
])(`a generated script of %s (seed ${seed})`, (_, arbitrary) => {
  it.each(MISTAKES)(
    'is diagnosed with %s, wherever that is planted in a command that converts',
    (code, mistake) => {
      const spots = fc.sample(arbitrary, { seed, numRuns: 8 }).flatMap((text) => {
        const { commands } = inspect(readScript(parse, text));
        const isConverted = (at: number) => commands.find(({ end }) => at < end)?.obstacle === undefined;
        return [...text.matchAll(new RegExp(SPOT, 'g'))].flatMap(({ index }) =>
          isConverted(index) ? { text, index } : [],
        );
      });
      expect(spots.length).toBeGreaterThan(12);

      for (const { text, index } of spots) {
        const planted = text.slice(0, index) + mistake + text.slice(index + SPOT.length);
        const found = diagnose(readScript(parse, planted)).filter(
          ({ start }) => start >= index && start < index + mistake.length,
        );
        expect(
          found.map((problem) => problem.code),
          planted.slice(index - 200, index + 200),
        ).toEqual([code]);
      }
    },
  );
});

describe(`scripts that build their commands in steps (seed ${seed})`, () => {
  const scripts = fc.sample(buildingScript, { seed, numRuns: 15 });

  it('are sound', () => {
    expect(scripts.flatMap((text) => diagnose(readScript(parse, text)))).toEqual([]);
  });

  it('send what they sent once they are converted', () => {
    const files = Object.fromEntries(scripts.map((text, index) => [`s${index}.py`, text]));
    expect(convertAndCompare(files).stdout).toMatch(/^[1-9]\d* calls? converted/m);
  });
});
