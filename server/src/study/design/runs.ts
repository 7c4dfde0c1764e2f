/** The runs of a design: every combination of the values, or a Latin hypercube. */
import { createHash } from 'node:crypto';
import { MAX_DESIGN_RUNS, type Design } from '../../protocol/design';
import { Mistake } from '../table/findings';
import { indexInSlice, valueInSlice } from './ranges';
import type { DesignValue, Variation } from './variations';

/** A value for each variation, in their order. */
export type DesignRun = readonly DesignValue[];

/** A single shuffle may well let two parameters rise together, and their effects could then not be told apart. */
const SHUFFLES_TRIED = 20;

/** The first variation changes slowest. Throws a `Mistake`. */
export function everyCombination(variations: readonly Variation[]): DesignRun[] {
  const lists = variations.map(({ column, values }) => {
    if (values) return values;
    throw new Mistake(
      `${column.name}: Say how many values the range has, as in 2..8/4, or ask for a sample with --sample.`,
    );
  });
  const count = lists.reduce((product, { length }) => product * BigInt(length), 1n);
  if (count > MAX_DESIGN_RUNS)
    throw new Mistake(
      `Every combination makes ${count} runs, and the limit is ${MAX_DESIGN_RUNS} at a time. Give fewer values, or take a sample.`,
    );
  return lists.reduce<DesignRun[]>(
    (runs, values) => runs.flatMap((run) => values.map((value) => [...run, value])),
    [[]],
  );
}

/** Each range is cut into as many slices as there are runs, and each slice gets one run. Throws a `Mistake`. */
export function latinHypercube(
  variations: readonly Variation[],
  { size, seed }: NonNullable<Design['sample']>,
): DesignRun[] {
  if (size > MAX_DESIGN_RUNS)
    throw new Mistake(`The limit is ${MAX_DESIGN_RUNS} runs at a time, not ${size}.`);
  const orders: number[][] = [];
  const columns = variations.map(({ values, range }, position) => {
    const order = leastAlike(orders, (attempt) => shuffled(chances(`${seed} ${position} ${attempt}`, size)));
    orders.push(order);
    return chances(`${seed} ${position}`, size).map((chance, run) => {
      const slice = order[run] ?? 0;
      return range
        ? valueInSlice(range, slice, size, chance)
        : values[indexInSlice(values.length, slice, size, chance)];
    });
  });
  return Array.from({ length: size }, (_, run) => columns.map((values) => values[run]));
}

/** Numbers from 0 up to 1. They come from a standard hash, so a seed gives the same on every computer and Node.js. */
function chances(seed: string, count: number): number[] {
  const bytes = createHash('shake256', { outputLength: 4 * count })
    .update(seed)
    .digest();
  return Array.from({ length: count }, (_, index) => bytes.readUInt32BE(4 * index) / 2 ** 32);
}

/** The indexes of the keys, sorted by key. */
function shuffled(keys: readonly number[]): number[] {
  return [...keys.keys()].sort((a, b) => (keys[a] ?? 0) - (keys[b] ?? 0));
}

/** Of several shuffles, the first whose strongest correlation with an earlier order is weakest. */
function leastAlike(earlier: readonly number[][], shuffle: (attempt: number) => number[]): number[] {
  const tried = Array.from({ length: earlier.length > 0 ? SHUFFLES_TRIED : 1 }, (_, attempt) => {
    const order = shuffle(attempt);
    return { order, likeness: Math.max(0, ...earlier.map((other) => Math.abs(covariance(order, other)))) };
  });
  return tried.reduce((best, each) => (each.likeness < best.likeness ? each : best)).order;
}

/** Of two orders of the same indexes, and not divided by their number. */
function covariance(first: readonly number[], second: readonly number[]): number {
  const mean = (first.length - 1) / 2;
  return first.reduce((sum, slice, run) => sum + (slice - mean) * ((second[run] ?? 0) - mean), 0);
}
