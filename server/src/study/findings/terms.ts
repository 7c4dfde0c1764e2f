/** The terms from which a curve through the runs is built: each parameter, its powers, and the products of two. */
import { Matrix } from 'ml-matrix';
import { at, type Factor, type Sample } from './samples';

/** How a number is measured. A power law, such as a beam's F·L³/h³, is a plane in logarithms. */
export type Scale = 'plain' | 'logarithm' | 'rank';

/** A number from -1 to 1, or whether a text is one certain text. */
interface Coordinate {
  readonly factor: Factor;
  readonly of: (value: number) => number;
}

/** The product of these coordinates. With none, it is the constant. */
export type Term = readonly Coordinate[];

export interface Terms {
  readonly samples: readonly Sample[];
  /** The constant, then each coordinate by itself, then the powers and products. */
  readonly all: readonly Term[];
  /** A row for each term, and a column for each sample. */
  readonly values: Matrix;
  /** The dot product of each two terms. */
  readonly gram: Matrix;
}

const HIGHEST_POWER = 4;
/** The work grows with the fourth power of this. */
const MOST_MULTIPLIED = 16;

export function termsOf(factors: readonly Factor[], samples: readonly Sample[], scale: Scale): Terms {
  const coordinates = factors.flatMap((factor) => coordinatesOf(factor, levelsOf(factor, samples), scale));
  const curved = scale === 'rank' ? [] : coordinates;
  const powers = curved.flatMap((each) => {
    const highest = each.factor.isNumber
      ? Math.min(HIGHEST_POWER, levelsOf(each.factor, samples).length - 1)
      : 1;
    return Array.from({ length: highest - 1 }, (_, index) => Array<Coordinate>(index + 2).fill(each));
  });
  const products = (curved.length > MOST_MULTIPLIED ? [] : curved).flatMap((first, index) =>
    curved.slice(0, index).flatMap((second) => (first.factor === second.factor ? [] : [[first, second]])),
  );
  const all = [[], ...coordinates.map((each) => [each]), ...powers, ...products];
  const values = new Matrix(all.map((term) => samples.map(({ point }) => valueOf(term, point))));
  return { samples, all, values, gram: values.mmulByTranspose() };
}

export function valueOf(term: Term, point: readonly number[]): number {
  let product = 1;
  for (const { factor, of } of term) product *= of(point[factor.index] ?? NaN);
  return product;
}

/** Lowest first. */
export function levelsOf(factor: Factor, samples: readonly Sample[]): number[] {
  return [...new Set(samples.map((sample) => at(sample, factor)))].sort((a, b) => a - b);
}

function coordinatesOf(factor: Factor, levels: readonly number[], scale: Scale): Coordinate[] {
  if (!factor.isNumber)
    return levels.slice(1).map((level) => ({ factor, of: (value) => Number(value === level) }));
  const [lowest = NaN, highest = NaN] = [levels[0], levels.at(-1)];
  const ranks = new Map(scale === 'rank' ? levels.map((level, rank) => [level, rank]) : []);
  const isLogarithm = scale === 'logarithm' && lowest * highest > 0;
  const measure = (value: number): number =>
    isLogarithm ? Math.log(Math.abs(value)) : scale === 'rank' ? (ranks.get(value) ?? NaN) : value;
  const [start, end] = [measure(lowest), measure(highest)];
  return [{ factor, of: (value) => (2 * (measure(value) - start)) / (end - start) - 1 }];
}

/** What is left of each term, once those that were taken have explained what they can of it. */
export class Remainders {
  private readonly left: Matrix;

  constructor(private readonly gram: Matrix) {
    this.left = gram.clone();
  }

  /** As a sum of squares. */
  of(term: number): number {
    return this.left.get(term, term);
  }

  /** How much less would be left of `target` if `term` were taken. */
  gain(term: number, target: number): number {
    return this.isNew(term) ? this.left.get(term, target) ** 2 / this.of(term) : 0;
  }

  /** False for a term that those already taken can make. */
  take(term: number): boolean {
    if (!this.isNew(term)) return false;
    const column = this.left.getColumnVector(term);
    this.left.sub(column.mmul(column.transpose()).div(this.of(term)));
    return true;
  }

  private isNew(term: number): boolean {
    return this.of(term) > 1e-8 * this.gram.get(term, term);
  }
}
