/** Fits a curve through a result by least squares, with those terms that make it least likely to be chance. */
import { inverse, Matrix } from 'ml-matrix';
import { logChanceOfFit, studentFactor } from './chance';
import type { Factor } from './samples';
import { Remainders, valueOf, type Terms } from './terms';

export interface Curve {
  /** The logarithm of the chance that pure noise would fit as well. */
  readonly logChance: number;
  /** The share of the result's variation that it explains, adjusted for its number of terms. */
  readonly explained: number;
  /** Its 95% bound on how far a run lies from it, as a share of the result if the curve is a power law. */
  readonly scatter: number;
  readonly isPowerLaw: boolean;
  readonly at: (point: readonly number[]) => number;
  /** What going from one value of a factor to another does at each sample, and half the 95% interval of the mean. */
  readonly changesOf: (
    factor: Factor,
    from: number,
    to: number,
  ) => { changes: number[]; uncertainty: number };
}

/** The algebra's own rounding hides a smaller share of the variation. */
const EXACT = 1e-13;

/** For a power law, all results must have one sign. */
export function fitCurve(terms: Terms, results: readonly number[], isPowerLaw: boolean): Curve {
  const sign = Math.sign(results[0] ?? 1);
  const target = Matrix.columnVector(
    isPowerLaw ? results.map((each) => Math.log(each * sign)) : [...results],
  );
  const mean = target.mean();
  target.sub(mean);
  const moments = terms.values.mmul(target);
  const { chosen, logChance, unexplained } = chooseTerms(terms, moments, target.dot(target));

  const used = chosen.map((index) => terms.all[index] ?? []);
  const covariance = inverse(terms.gram.selection(chosen, chosen));
  const weights = covariance.mmul(moments.selection(chosen, [0])).to1DArray();
  const spare = results.length - chosen.length;
  const scatter = studentFactor(spare) * Math.sqrt((unexplained * target.dot(target)) / spare);
  const resultOf = (sum: number): number => (isPowerLaw ? sign * Math.exp(mean + sum) : mean + sum);
  const at: Curve['at'] = (point) =>
    resultOf(used.reduce((sum, term, index) => sum + (weights[index] ?? 0) * valueOf(term, point), 0));

  const asRun = chosen.map((index) => terms.values.getRow(index));
  /** The curve at each sample with the factor set to `level`, and how the mean of that moves with each weight. */
  const setTo = (factor: Factor, level: number): { values: number[]; slopes: Matrix } => {
    const points = terms.samples.map(({ point }) => point.with(factor.index, level));
    const rows = used.map((term, index) =>
      term.some((each) => each.factor === factor)
        ? points.map((point) => valueOf(term, point))
        : (asRun[index] ?? []),
    );
    const values = points.map((_, place) =>
      resultOf(rows.reduce((sum, row, index) => sum + (weights[index] ?? 0) * (row[place] ?? 0), 0)),
    );
    const slopes = rows.map((row) =>
      row.reduce((sum, each, place) => sum + each * (isPowerLaw ? (values[place] ?? 0) : 1), 0),
    );
    return { values, slopes: Matrix.columnVector(slopes).div(points.length) };
  };
  const changesOf: Curve['changesOf'] = (factor, from, to) => {
    const [low, high] = [setTo(factor, from), setTo(factor, to)];
    const slopes = high.slopes.sub(low.slopes);
    return {
      changes: high.values.map((value, place) => value - (low.values[place] ?? NaN)),
      uncertainty: scatter * Math.sqrt(Math.max(0, slopes.dot(covariance.mmul(slopes)))),
    };
  };
  return {
    logChance,
    explained: 1 - (unexplained * (results.length - 1)) / spare,
    scatter,
    isPowerLaw,
    at,
    changesOf,
  };
}

/** Takes each parameter, and then one power or product after another, always the one that explains most. */
function chooseTerms(
  { all, gram, values }: Terms,
  moments: Matrix,
  variation: number,
): { chosen: number[]; logChance: number; unexplained: number } {
  const target = all.length;
  const left = new Remainders(
    gram
      .clone()
      .addColumn(moments)
      .addRow([...moments.to1DArray(), variation]),
  );
  const taken = [...all.keys()].filter((index) => (all[index]?.length ?? 0) < 2 && left.take(index));
  const offered = [...all.keys()].filter((index) => (all[index]?.length ?? 0) >= 2);
  let best = { chosen: [...taken], logChance: Infinity, unexplained: 1 };
  // Among many terms, some fit noise too. So the chance is multiplied by the number of ways to choose as many.
  let logWays = 0;
  for (let extra = 1; taken.length < values.columns; extra++) {
    const unexplained = Math.max(EXACT, left.of(target) / variation);
    const logChance = logWays + logChanceOfFit(unexplained, taken.length - 1, values.columns - taken.length);
    if (logChance < best.logChance) best = { chosen: [...taken], logChance, unexplained };
    logWays += Math.log((2 * offered.length) / extra);
    const next = offered.sort((a, b) => left.gain(a, target) - left.gain(b, target)).pop();
    if (next === undefined || unexplained === EXACT || !left.take(next)) break;
    taken.push(next);
  }
  return best;
}
