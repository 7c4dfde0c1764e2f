/** What each varied number does to a result. Where the runs cannot tell, it gives a reason in place of a number. */
import { cached } from '../../base/collections';
import { fitCurve, type Curve } from './curve';
import { estimateOf, noEffectOf, rangeOf, type Estimate } from './estimate';
import { layoutOf, unknownsIn, type Layout } from './layout';
import { at, type Factor, type Measured } from './samples';
import { lastDigitOf } from './trend';

export type Obstacle =
  | { readonly kind: 'too few'; readonly wanted: number }
  | { readonly kind: 'too many values' }
  | { readonly kind: 'no fit'; readonly wanted: number }
  | { readonly kind: 'confounded' | 'uncertain'; readonly factors: readonly Factor[] };

export interface Effects {
  /** The largest first. */
  readonly estimates: readonly Estimate[];
  readonly obstacles: readonly Obstacle[];
  /** Scatter alone would often give as steady a rise or fall over so few runs. */
  readonly mayBeScatter?: boolean;
}

const MOST_CHANCE = 1e-4;
const MOST_CHANCE_WITHOUT_CAUTION = 0.01;
const LEAST_EXPLAINED = 0.9;
/** As a share of the result's whole range. */
const MOST_UNCERTAINTY = 0.25;
/** A number is one, and a text has one for each value after its first. */
export const MOST_UNKNOWNS = 60;

export function effectsFinder(): (measured: Measured) => Effects {
  const layouts = new Map<string, Layout>();
  return (measured) => {
    const { samples } = measured;
    const factors = measured.factors.filter(
      (factor) => new Set(samples.map((sample) => at(sample, factor))).size > 1,
    );
    const refuse = (obstacle: Obstacle): Effects => ({ estimates: [], obstacles: [obstacle] });
    if (!factors.some(({ isNumber }) => isNumber)) return { estimates: [], obstacles: [] };
    const unknowns = unknownsIn(factors, samples);
    if (unknowns > MOST_UNKNOWNS) return refuse({ kind: 'too many values' });
    const wanted = Math.max(4 * unknowns, 2 * samples.length);
    if (samples.length < unknowns + 2) return refuse({ kind: 'too few', wanted });

    const layout = cached(layouts, samples.map(({ run }) => run.folder).join('\n'), () =>
      layoutOf(factors, samples),
    );
    const obstacles = layout.confounded.map((set): Obstacle => ({ kind: 'confounded', factors: set }));
    const values = samples.map(({ value }) => value);
    const range = rangeOf(values);
    if (range < 1.5 * lastDigitOf(values)) return { estimates: layout.axes.map(noEffectOf), obstacles };

    const curve = bestCurve(layout, values);
    const estimates = layout.axes.map((axis) => estimateOf(axis, samples, curve, range));
    const steadiness = estimates.reduce((sum, each) => sum + each.logChanceOfSteadiness, 0);
    // With one parameter there is nothing to average, and a steady rise or fall speaks for itself.
    const isPlain = factors.length === 1 && steadiness < 0;
    const chance = Math.exp(Math.min(curve.logChance, steadiness));
    const isChance = !isPlain && chance > MOST_CHANCE;
    const isFitted = curve.logChance <= Math.log(MOST_CHANCE) && curve.explained >= LEAST_EXPLAINED;
    const fitting = estimates.filter(({ isMeasured }) => !isChance && (isMeasured || isFitted));
    const sure = fitting.filter(({ uncertainty }) => uncertainty <= MOST_UNCERTAINTY * range);
    const uncertain = estimates.filter((each) => !sure.includes(each)).map(({ factor }) => factor);
    if (uncertain.length > 0)
      obstacles.push(
        fitting.length > 0 ? { kind: 'uncertain', factors: uncertain } : { kind: 'no fit', wanted },
      );
    sure.sort((a, b) => Math.abs(b.change) - Math.abs(a.change));
    return { estimates: sure, obstacles, mayBeScatter: chance > MOST_CHANCE_WITHOUT_CAUTION };
  };
}

function bestCurve({ plain, logarithms }: Layout, values: readonly number[]): Curve {
  const hasOneSign = values.every((value) => value > 0) || values.every((value) => value < 0);
  const curves = [
    fitCurve(plain, values, false),
    ...(hasOneSign ? [fitCurve(logarithms, values, true)] : []),
  ];
  return curves.reduce((best, curve) => (curve.logChance < best.logChance ? curve : best));
}
