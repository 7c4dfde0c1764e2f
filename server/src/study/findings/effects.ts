/** What each varied number does to a result. Where the runs cannot tell, it gives a reason in place of a number. */
import { cached } from '../../base/collections';
import type { Effect } from '../../protocol/findings';
import { confoundedIn } from './confounding';
import { fitCurve, type Curve } from './curve';
import { at, linesAlong, type Factor, type Measured, type Sample } from './samples';
import { levelsOf, termsOf, type Terms } from './terms';
import { lastDigitOf } from './trend';

export interface Estimate extends Pick<Effect, 'change' | 'from' | 'to' | 'uncertainty'> {
  readonly factor: Factor;
  /** Read from runs that differ in this parameter alone, and not from the curve. */
  readonly isMeasured: boolean;
  /** The logarithm of the chance that noise would go one way along all those runs. 0 unless the result does. */
  readonly logChanceOfSteadiness: number;
  /** Why the mean change is not the whole story. */
  readonly shape?: 'turns' | 'depends on others';
}

export type Obstacle =
  | { readonly kind: 'too few'; readonly wanted: number }
  | { readonly kind: 'too many values' }
  | { readonly kind: 'no fit'; readonly wanted: number }
  | { readonly kind: 'confounded' | 'uncertain'; readonly factors: readonly Factor[] };

export interface Effects {
  /** The largest first. */
  readonly estimates: readonly Estimate[];
  readonly obstacles: readonly Obstacle[];
}

/** What depends on the runs' parameters alone, and so is shared by all results. */
interface Design {
  readonly plain: Terms;
  readonly logarithms: Terms;
  readonly confounded: readonly (readonly Factor[])[];
}

const MOST_CHANCE = 1e-4;
const LEAST_EXPLAINED = 0.9;
/** As shares of the result's whole range. */
const MOST_UNCERTAINTY = 0.25;
const NOTABLE = 0.05;
/** A number is one, and a text has one for each value after its first. */
export const MOST_UNKNOWNS = 60;
/** Of these many runs, the curve's course between a parameter's ends is looked at. */
const PROBED_RUNS = 30;

export function effectsFinder(): (measured: Measured) => Effects {
  const designs = new Map<string, Design>();
  return (measured) => {
    const { samples } = measured;
    const factors = measured.factors.filter((factor) => levelsOf(factor, samples).length > 1);
    const numbers = factors.filter(({ isNumber }) => isNumber);
    const refuse = (obstacle: Obstacle): Effects => ({ estimates: [], obstacles: [obstacle] });
    if (numbers.length === 0) return { estimates: [], obstacles: [] };
    const unknowns = unknownsIn(factors, samples);
    if (unknowns > MOST_UNKNOWNS) return refuse({ kind: 'too many values' });
    const wanted = Math.max(4 * unknowns, 2 * samples.length);
    if (samples.length < unknowns + 2) return refuse({ kind: 'too few', wanted });

    const design = cached(designs, samples.map(({ point }) => point.join()).join(' '), () =>
      designOf(factors, samples),
    );
    const free = numbers.filter((factor) => !design.confounded.flat().includes(factor));
    const obstacles = design.confounded.map((set): Obstacle => ({ kind: 'confounded', factors: set }));
    const values = samples.map(({ value }) => value);
    const range = rangeOf(values);
    if (range < 1.5 * lastDigitOf(values))
      return {
        estimates: free.map((factor) => ({
          ...endsOf(factor, samples),
          change: 0,
          uncertainty: 0,
          isMeasured: true,
          logChanceOfSteadiness: 0,
        })),
        obstacles,
      };

    const curve = bestCurve(design, values);
    const estimates = free.map((factor) => estimate(factor, samples, curve, range));
    const steadiness = estimates.reduce((sum, each) => sum + each.logChanceOfSteadiness, 0);
    // With one parameter there is nothing to average, and a steady rise or fall speaks for itself.
    const isPlain = factors.length === 1 && steadiness < 0;
    const isChance = !isPlain && Math.min(curve.logChance, steadiness) > Math.log(MOST_CHANCE);
    const isFitted = curve.logChance <= Math.log(MOST_CHANCE) && curve.explained >= LEAST_EXPLAINED;
    const fitting = estimates.filter(({ isMeasured }) => !isChance && (isMeasured || isFitted));
    const sure = fitting.filter(({ uncertainty }) => uncertainty <= MOST_UNCERTAINTY * range);
    const uncertain = estimates.filter((each) => !sure.includes(each)).map(({ factor }) => factor);
    if (uncertain.length > 0)
      obstacles.push(
        fitting.length > 0 ? { kind: 'uncertain', factors: uncertain } : { kind: 'no fit', wanted },
      );
    return { estimates: sure.sort((a, b) => Math.abs(b.change) - Math.abs(a.change)), obstacles };
  };
}

/** A text that only follows another, as face ids follow the CAD file, adds none. */
function unknownsIn(factors: readonly Factor[], samples: readonly Sample[]): number {
  const texts = factors.filter(({ isNumber }) => !isNumber);
  const apart = texts.reduce((count, text) => count + levelsOf(text, samples).length - 1, 0);
  const together = new Set(samples.map((sample) => texts.map((text) => at(sample, text)).join())).size - 1;
  return factors.length - texts.length + Math.min(apart, together);
}

function designOf(factors: readonly Factor[], samples: readonly Sample[]): Design {
  const [plain, logarithms] = [termsOf(factors, samples, 'plain'), termsOf(factors, samples, 'logarithm')];
  return {
    plain,
    logarithms,
    confounded: confoundedIn([plain, logarithms, termsOf(factors, samples, 'rank')]),
  };
}

function bestCurve({ plain, logarithms }: Design, values: readonly number[]): Curve {
  const hasOneSign = values.every((value) => value > 0) || values.every((value) => value < 0);
  const curves = [
    fitCurve(plain, values, false),
    ...(hasOneSign ? [fitCurve(logarithms, values, true)] : []),
  ];
  return curves.reduce((best, curve) => (curve.logChance < best.logChance ? curve : best));
}

function endsOf(factor: Factor, samples: readonly Sample[]): Pick<Estimate, 'factor' | 'from' | 'to'> {
  const levels = levelsOf(factor, samples);
  return { factor, from: levels[0] ?? NaN, to: levels.at(-1) ?? NaN };
}

function estimate(factor: Factor, samples: Measured['samples'], curve: Curve, range: number): Estimate {
  const { from, to } = endsOf(factor, samples);
  const steps = samples.map(
    ({ point }) => [point.with(factor.index, from), point.with(factor.index, to)] as const,
  );
  const lines = linesAlong(factor, samples);
  const pairs = lines.flatMap((line) => {
    const [first, last] = [line[0], line.at(-1)];
    return first && last && at(first, factor) === from && at(last, factor) === to
      ? [[first.value, last.value] as const]
      : [];
  });
  const isMeasured = pairs.length === lines.length;
  const changes = isMeasured
    ? pairs.map(([low, high]) => high - low)
    : steps.map(([low, high]) => curve.at(high) - curve.at(low));
  const change = meanOf(changes);
  const logChanceOfSteadiness = isMeasured ? logChanceOfSteady(lines) : 0;
  const isSteady = logChanceOfSteadiness < 0;
  // Measured changes are exact, but scatter in the results is in them too. It is no more than they differ by.
  const size = curve.isPowerLaw ? Math.abs(meanOf(pairs.flat())) : 1;
  const uncertainty = isMeasured
    ? Math.min(
        curve.scatter * size * Math.sqrt(2 / pairs.length),
        pairs.length > 1 ? rangeOf(changes) : Infinity,
      )
    : curve.uncertaintyOf(steps);

  const notable = Math.max(NOTABLE * range, uncertainty);
  const probed = samples.filter((_, index) => index % Math.ceil(samples.length / PROBED_RUNS) === 0);
  const levels = levelsOf(factor, samples);
  const course = [0, 1, 2, 3, 4, 5, 6].map((sixth) => {
    const level = levels[Math.round((sixth / 6) * (levels.length - 1))] ?? from;
    return meanOf(probed.map(({ point }) => curve.at(point.with(factor.index, level))));
  });
  const turns = rangeOf(course) - Math.abs((course.at(-1) ?? 0) - (course[0] ?? 0)) > notable;
  const goesBothWays = changes.some((each) => each > notable) && changes.some((each) => each < -notable);
  return {
    factor,
    from,
    to,
    change: Math.abs(change) < 1e-7 * range ? 0 : Number(change.toPrecision(10)),
    uncertainty:
      (isSteady && (lines.length === 1 || logChanceOfSteadiness < Math.log(0.01))) ||
      uncertainty < 1e-5 * range
        ? 0
        : uncertainty,
    isMeasured,
    logChanceOfSteadiness,
    shape: turns && !isSteady ? 'turns' : goesBothWays ? 'depends on others' : undefined,
  };
}

function logChanceOfSteady(lines: readonly Measured['samples'][]): number {
  const signs = new Set<number>();
  let logChance = Math.log(2);
  for (const line of lines)
    for (const [index, { value }] of line.slice(1).entries()) {
      signs.add(Math.sign(value - (line[index]?.value ?? NaN)));
      logChance -= Math.log(index + 2);
    }
  return signs.size === 1 && !signs.has(0) ? logChance : 0;
}

export function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function rangeOf(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}
