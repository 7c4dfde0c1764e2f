import { describe, expect, it } from 'vitest';
import { seed } from '../properties/arbitraries';
import { found, grid, randomFrom, runsOf } from './support';

const meshes = (sizes: (number | string)[], values: number[]) =>
  runsOf(
    sizes.map((size) => ({ size })),
    (_, index) => values[index],
  );
const judged = (sizes: (number | string)[], values: number[]) => {
  const { convergence, onConvergence } = found(meshes(sizes, values));
  return { ...convergence[0], text: onConvergence.join(' ') };
};

describe('convergence', () => {
  it("gives the numbers of the paper's own example", () => {
    const { verdict, order, extrapolated, gci, text } = judged([2, 1, 1.5], [5.863, 6.063, 5.972]);
    expect([verdict, order!.toFixed(2), extrapolated!.toFixed(4), gci!.toFixed(4)]).toEqual([
      'converging',
      '1.53',
      '6.1685',
      '0.0217',
    ]);
    expect(text).toBe(
      'Stress changes by 1.5% between the two finest meshes. It tends to 6.17, with an uncertainty of 2.2% (GCI). This rests on the 3 finest runs: size 1, 1.5 and 2, in rows 3, 4 and 2.',
    );
    expect(judged([1, 2, 4], [101, 104, 116])).toMatchObject({
      order: 2,
      extrapolated: 100,
      gci: expect.closeTo(0.0124, 4),
    });
  });

  it('finds a known order and limit, whatever the steps between the sizes', () => {
    const random = randomFrom(seed);
    for (let trial = 0; trial < 300; trial++) {
      const [order, limit] = [0.5 + 3.5 * random(), (random() < 0.5 ? -1 : 1) * 10 ** (12 * random() - 6)];
      const fine = 0.1 + 5 * random();
      const medium = fine * (1.1 + 2 * random());
      const sizes = [fine, medium, medium * (1.1 + 2 * random())];
      const error = (random() < 0.5 ? -1 : 1) * (0.01 + 0.1 * random());
      const item = judged(
        sizes,
        sizes.map((size) => limit * (1 + error * (size / fine) ** order)),
      );
      expect(item.order).toBeCloseTo(order, 3);
      expect(item.extrapolated! / limit).toBeCloseTo(1, 4);
    }
  });

  it('gives no limit at a sharp corner or a point load, whatever the steps between the sizes', () => {
    const random = randomFrom(seed);
    for (let trial = 0; trial < 300; trial++) {
      const medium = 1.1 + 2 * random();
      const [sizes, power] = [[1, medium, medium * (1.1 + 6 * random())], random()];
      const stress = (size: number) => (trial % 3 ? 400 / size ** power : 400 - 50 * Math.log(size));
      const item = judged(sizes, sizes.map(stress));
      expect([item.verdict, item.order, item.extrapolated, item.gci]).toEqual([
        'diverging',
        undefined,
        undefined,
        undefined,
      ]);
    }
    expect(judged([1, 2, 4], [400, 283, 200]).text).toMatch(
      /^Stress keeps rising .*\(200, 283, 400\).* sharp corner/,
    );
  });

  it.each([
    ['oscillating', [100, 103, 98], 'goes up and down'],
    ['converged', [100, 100, 100], 'check that size changed the mesh'],
    ['converged', [0, 0, 0], 'is 0 on both'],
    ['converged', [241.730552, 241.730553, 241.730552], 'is 241.731 on both'],
    ['converging', [100, 100.001, 150], 'may agree by chance'],
    ['converging', [100, 110, 122], 'so slowly'],
    ['diverging', [100.02, 100.01, 100.005], "mesher's scatter"],
    ['diverging', [130, 100, 100], 'Check that size changed the mesh each time'],
    ['diverging', [242, 240.5, 240], "So small a change may be the mesher's scatter"],
  ])('calls it %s at %j, with no limit', (verdict, values, words) => {
    const item = judged([1, 2, 4], values);
    expect([item.verdict, item.order, item.extrapolated, item.gci]).toEqual([
      verdict,
      undefined,
      undefined,
      undefined,
    ]);
    expect(item.text).toContain(words);
    expect(item.change).toBeLessThan(1);
  });

  it('doubts sizes that lie close, and a trend that the next run contradicts', () => {
    expect(judged([1, 1.1, 1.2], [101, 101.21, 101.44]).text).toContain('Do not rely on this yet');
    expect(judged([1, 2, 4, 8], [101, 104, 116, 90]).text).toContain('does not follow this trend');
    expect(judged([1, 2, 4, 8], [101, 104, 116, 164]).text).not.toMatch(/rely|follow/);
    expect(judged([1, 2, 4, 8], [207.6, 198.3, 188.6, 178.2]).text).not.toMatch(/rely|follow/);
  });

  it('gives the doubt with the numbers too', () => {
    expect(judged([1.9, 2, 4], [400, 400, 283]).caution).toContain('Do not rely on this yet');
    expect(judged([1, 2, 4], [101, 104, 116])).not.toHaveProperty('caution');
  });

  it('calls a limit 0 that is only rounding', () => {
    expect(judged([0.1, 0.3, 0.9], [0.01, 0.09, 0.81]).text).toContain('It tends to 0,');
  });

  it('puts sizes in one unit', () => {
    expect(judged(['5 mm', '1 cm', '0.02 m'], [101, 104, 116])).toMatchObject({
      sizes: [5, 10, 20],
      order: 2,
    });
    expect(found(meshes(['5 mm', '1 cubit', '2 mm'], [1, 2, 3])).notes[0]).toContain('one unit');
  });

  it('does not let a little scatter in one set hide a large error in another', () => {
    const values = [100.01, 100, 100.02, 280, 218, 124];
    const { onConvergence } = found(
      runsOf(grid({ part: ['a.stp', 'b.stp'], size: [1, 2, 4] }), (_, index) => values[index]),
    );
    expect(onConvergence[0]).toContain('an uncertainty of 54% (GCI)');
  });

  it('judges each set of runs by itself, and speaks of the least settled', () => {
    const rows = grid({ part: ['a.stp', 'b.stp'], size: [1, 2, 4] });
    const { convergence, onConvergence } = found(
      runsOf(rows, ({ part, size }) =>
        part === 'a.stp' ? 100 + Number(size) ** 2 : 400 / Math.sqrt(Number(size)),
      ),
    );
    expect(convergence.map(({ where, verdict }) => [where.part, verdict])).toEqual([
      ['b.stp', 'diverging'],
      ['a.stp', 'converging'],
    ]);
    expect(onConvergence[1]).toMatch(/part = b.stp.*does not settle in 1 of them and converges in 1 of them/);
  });

  it('is not put off by a name of its own for each export', () => {
    const rows = [1, 2, 4].map((size) => ({ size, saved_as: `${size}.slb` }));
    expect(found(runsOf(rows, ({ size }) => 100 + size ** 2)).convergence).toHaveLength(1);
  });

  it('rests on passed, current runs alone, and says which runs are missing', () => {
    const runs = meshes([1, 2, 4, 8, 4, 0.5], [1, 104, 116, 1, 116, 1]);
    Object.assign(runs[0], { status: 'failed' });
    Object.assign(runs[3], { status: 'waiting' });
    Object.assign(runs[5], { current: false });
    expect(found(runs)).toMatchObject({
      convergence: [],
      basis:
        'The findings rest on 2 passed runs. Left out: 1 with the values of an earlier row (row 6), 1 failed (row 2), 1 waiting to be played (row 5) and 1 that the table does not ask for today.',
      notes: ['Convergence needs three passed runs that differ in size alone. Repeat row 3 with size 1.3.'],
      onExtremes: [
        'The lowest Stress is 104, in row 3, with size = 2.',
        'The highest Stress is 116, in row 4, with size = 4.',
      ],
    });
  });

  it("takes the user's word on the mesh size", () => {
    const runs = runsOf(grid({ a: [1, 2, 4] }), ({ a }) => 100 + a ** 2);
    expect(found(runs)).toMatchObject({ mesh: { name: 'size', isGuess: true }, convergence: [] });
    expect(found(runs, 'a')).toMatchObject({ mesh: { isGuess: false }, convergence: [{ parameter: 'a' }] });
    expect(found(meshes([1, 2, 4], [101, 104, 116]), '').convergence).toEqual([]);
  });
});
