import { describe, expect, it } from 'vitest';
import { logChanceOfFit } from '../../../server/src/study/findings/chance';
import { seed } from '../properties/arbitraries';
import { found, grid, hypercube, randomFrom, runsOf } from './support';

type Numbers = Record<string, number>;
const CUBE = grid({ a: [1, 1.5, 2], b: [1, 1.5, 2], c: [1, 1.5, 2] });

/** By the definition, from the function itself. */
const trueChange = (rows: Numbers[], stress: (row: Numbers) => number, name: string) =>
  rows.reduce((sum, row) => sum + stress({ ...row, [name]: 2 }) - stress({ ...row, [name]: 1 }), 0) /
  rows.length;

describe('effects', () => {
  it.each([
    [[96, 103, 104], true],
    [[96, 97, 98, 111, 112], true],
    [[96, 97, 103, 104, 112, 113], false],
    [[100, 200, 300], false],
  ])('of one parameter with the results %j may be chance: %s', (values, isDoubted) => {
    const { effects, onEffects } = found(
      runsOf(
        values.map((_, index) => ({ a: index + 1 })),
        (_, index) => values[index],
      ),
    );
    expect(['caution' in effects[0], onEffects.join().includes('by chance')]).toEqual([isDoubted, isDoubted]);
  });

  it("quote the first sentence of a run's warning", () => {
    const runs = runsOf(CUBE, ({ a }) => a).map((run, index) => ({
      ...run,
      warnings: index < 2 ? ['The ids are of a.stp. Give others.'] : [],
    }));
    expect(found(runs).basis).toContain('a warning on rows 2 and 3, such as "The ids are of a.stp."');
  });

  it('are the differences of the means on a grid, largest first', () => {
    const stress = ({ a, b, c }: Numbers) => 10 * a - Math.exp(2 * b) * a + 0 * c;
    const { changes, onEffects } = found(runsOf(CUBE, stress));
    expect(Object.keys(changes)).toEqual(['b', 'a', 'c']);
    for (const name of 'abc') expect(changes[name]).toBeCloseTo(trueChange(CUBE, stress, name), 5);
    expect(onEffects).toEqual([
      'As b goes from 1 to 2, Stress falls by 70.8.',
      expect.stringMatching(/^As a goes from 1 to 2, Stress falls by 17.4\./),
      'Stress does not change with c.',
      'This rests on 27 runs, and each change is the mean over the other parameters.',
    ]);
  });

  it.each([
    [
      'a plane',
      12,
      0,
      1e-5,
      (k: number[]) =>
        ({ a, b, c }: Numbers) =>
          k[0] * a + k[1] * b + k[2] * c,
    ],
    [
      'a plane with scatter',
      30,
      0.1,
      0.15,
      (k: number[]) =>
        ({ a, b, c }: Numbers) =>
          k[0] * a + k[1] * b + k[2] * c,
    ],
    [
      'a power law',
      8,
      0,
      1e-4,
      (k: number[]) =>
        ({ a, b, c }: Numbers) =>
          a ** k[0] * b ** k[1] * c ** k[2],
    ],
    [
      'a curved surface',
      20,
      0,
      1e-4,
      (k: number[]) =>
        ({ a, b, c }: Numbers) =>
          k[0] * a * a + k[1] * a * b + k[2] * c,
    ],
    [
      'no polynomial',
      40,
      0,
      0.1,
      (k: number[]) =>
        ({ a, b, c }: Numbers) =>
          k[0] / a + (k[1] * b) / a + k[2] * Math.sqrt(c),
    ],
  ])('agree with %s, from a sample of %i', (_, count, scatter, tolerance, draw) => {
    const random = randomFrom(seed);
    for (let trial = 0; trial < 40; trial++) {
      const stress = draw([0, 1, 2].map(() => (random() < 0.5 ? -1 : 1) * (1 + 2 * random())));
      const rows = hypercube(count, 3, random);
      const { changes, onEffects } = found(runsOf(rows, (row) => stress(row) + scatter * (2 * random() - 1)));
      // A small sample can draw two parameters that move together.
      if (count < 12 && onEffects.join().includes('change together')) continue;
      for (const name of 'abc')
        expect(Math.abs(changes[name] - trueChange(rows, stress, name)), onEffects.join(' ')).toBeLessThan(
          tolerance,
        );
    }
  });

  it('are averaged over the parts, and outlast a run that is missing from a grid', () => {
    const rows = grid<string, string | number>({ part: ['x.stp', 'y.stp'], a: [1, 2, 3], b: [1, 2, 3] });
    const runs = runsOf(rows, ({ part, a, b }) => (part === 'x.stp' ? 10 : 30) * Number(a) + Number(b));
    expect(found(runs).changes).toEqual({ a: 40, b: 2 });
    expect(found(runs).onEffects.at(-1)).toContain('part may matter too');
    expect(found(runs.slice(1)).changes).toEqual({ a: expect.closeTo(41.2, 1), b: expect.closeTo(2, 5) });
  });

  it('are not claimed of pure noise', () => {
    const random = randomFrom(seed);
    const designs = [
      () => CUBE,
      () => hypercube(6, 2, random),
      () => hypercube(12, 3, random),
      () => hypercube(12, 1, random),
      () => hypercube(40, 10, random),
    ];
    const claims = designs.flatMap((design) =>
      Array.from({ length: 40 }, () => found(runsOf(design(), () => 100 + random() + random()))).filter(
        ({ effects }) => effects.length > 0,
      ),
    );
    // About one study in a thousand may pass by chance.
    expect(claims.length).toBeLessThanOrEqual(process.env.SEED ? 2 : 0);
    expect(found(runsOf(CUBE, random)).onEffects).toEqual([
      expect.stringMatching(/^No effect on Stress can be given.*Try about 54 runs/),
    ]);
  });

  it.each([
    ['in proportion', ({ a }: Numbers) => 3 * a],
    ['nearly in proportion', ({ a, c }: Numbers) => 3 * a + 0.1 * Math.sin(99 * c)],
    ['in opposite ways', ({ a }: Numbers) => 1 / a],
    ['steeply', ({ a }: Numbers) => 1000 ** (a * a)],
    ['along a bow', ({ a }: Numbers) => (a - 1.5) ** 2],
  ])('are not claimed of two parameters that move together %s', (_, follow) => {
    const rows = hypercube(20, 3, randomFrom(seed)).map((row): Numbers => ({ ...row, b: follow(row) }));
    const { changes, onEffects } = found(runsOf(rows, ({ a, c }) => 5 * a + 2 * c));
    expect(changes).toEqual({ c: expect.closeTo(2, 4) });
    expect(onEffects.at(-1)).toMatch(/^a and b change together/);
  });

  it('are not claimed of a number that goes with the part, or that is the product of two others', () => {
    const parts = grid({ a: [1, 2, 3], b: [1, 2, 3] }).map((row) => ({ ...row, part: `${row.a}.stp` }));
    expect(found(runsOf(parts, ({ a, b }) => a + b)).changes).toEqual({ b: 2 });
    const areas = grid({ a: [1, 5, 30], b: [1, 5, 30] }).map((row) => ({ ...row, c: row.a * row.b }));
    expect(found(runsOf(areas, ({ c }) => c)).changes).toEqual({});
  });

  it('are not claimed of too few runs, however often a row is repeated', () => {
    const rows = hypercube(4, 3, randomFrom(seed));
    const { effects, onEffects } = found(runsOf([...rows, ...rows, ...rows], ({ a }) => a));
    expect([effects, onEffects]).toEqual([[], [expect.stringMatching(/^4 runs are too few.*About 12 runs/)]]);
  });

  it('are not claimed where no curve fits', () => {
    const rows = hypercube(60, 2, randomFrom(seed));
    expect(found(runsOf(rows, ({ a, b }) => Math.sin(30 * a) + b)).effects).toEqual([]);
  });

  it('never call a parameter idle that has a peak, or that works both ways', () => {
    expect(found(runsOf(CUBE, ({ a, b }) => b - 9 * (a - 1.5) ** 2)).onEffects.join(' ')).toMatch(
      /As a goes .* ends about where it began. It is not steady/,
    );
    expect(found(runsOf(CUBE, ({ a, b }) => (a - 1.5) * (b - 1.5))).onEffects[0]).toContain(
      'depending on the other parameters',
    );
  });

  it('follow one parameter that is varied alone, and parameters that are varied in turn', () => {
    expect(found(runsOf(grid({ size: [1, 2, 4] }), ({ size }) => 100 + size ** 2)).changes).toEqual({
      size: 15,
    });
    const inTurn = [...[1, 2, 3].map((a) => ({ a, b: 1 })), ...[2, 3].map((b) => ({ a: 1, b }))];
    const { changes, onEffects } = found(runsOf(inTurn, ({ a, b }) => 4 * a - b));
    expect(changes).toEqual({ a: 8, b: -2 });
    expect(onEffects.at(-1)).toContain('only while the others are as in row 2');
  });

  it('are the measured changes where a parameter was varied for only some values of the others', () => {
    const stress = ({ a, b, c = 1 }: Numbers) => (a * c) / b ** 2;
    const inTurn = [...[250, 500, 1000].map((a) => ({ a, b: 2 })), ...[1, 4].map((b) => ({ a: 500, b }))];
    expect(found(runsOf(inTurn, stress)).changes).toEqual({ b: -468.75, a: 187.5 });

    const rows = [...grid({ a: [1, 2, 4], b: [1, 2], c: [1] }), ...[2, 3].map((c) => ({ a: 1, b: 1, c }))];
    const { changes, onEffects } = found(runsOf(rows, stress));
    expect(changes.c).toBe(2);
    expect(onEffects.join(' ')).toContain('The change with c is known only from rows 2, 8 and 9.');
  });

  it('need no curve on a grid along which the result goes one way', () => {
    const rows = grid({ a: [1, 2, 3], b: [1, 2, 3] });
    expect(found(runsOf(rows, (_, index) => [1, 2, 9, 3, 4, 10, 8, 29, 32][index])).changes).toEqual({
      a: 19,
      b: 13,
    });
  });

  it('rest on an F test that agrees with the printed tables', () => {
    // F(3, 10) is 12.55 at 0.001, and F(1, 1) is 161.4 at 0.05.
    expect(Math.exp(logChanceOfFit(10 / (10 + 3 * 12.55), 3, 10))).toBeCloseTo(0.001, 5);
    expect(Math.exp(logChanceOfFit(1 / 162.4, 1, 1))).toBeCloseTo(0.05, 4);
  });
});
