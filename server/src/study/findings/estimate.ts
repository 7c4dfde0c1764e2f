/** The effect of one number on one result: read from the runs where they form whole lines, and else from the curve. */
import type { Effect } from '../../protocol/findings';
import type { Curve } from './curve';
import type { Axis } from './layout';
import type { Factor, Measured } from './samples';

export interface Estimate extends Pick<Effect, 'change' | 'from' | 'to' | 'uncertainty'> {
  readonly factor: Factor;
  /** Read from runs that differ in this parameter alone, and not from the curve. */
  readonly isMeasured: boolean;
  /** The runs that it was measured in, unless those are all runs. */
  readonly onlyIn?: Measured['samples'];
  /** The logarithm of the chance that noise would go one way along all those runs. 0 unless the result does. */
  readonly logChanceOfSteadiness: number;
  /** Why the mean change is not the whole story. */
  readonly shape?: 'turns' | 'depends on others';
}

/** As shares of the result's whole range: what is worth a remark, and what is only rounding. */
const NOTABLE = 0.05;
const ROUNDING = { ofChange: 1e-7, ofUncertainty: 1e-5 };
/** The curve's course between a parameter's ends is looked at for this many runs. */
const PROBED_RUNS = 30;

export function noEffectOf({ factor, levels }: Axis): Estimate {
  const [from = NaN, to = NaN] = [levels[0], levels.at(-1)];
  return { factor, from, to, change: 0, uncertainty: 0, isMeasured: true, logChanceOfSteadiness: 0 };
}

export function estimateOf(axis: Axis, samples: Measured['samples'], curve: Curve, range: number): Estimate {
  const { factor, from, to } = noEffectOf(axis);
  const lines = axis.lines?.map((line) => line.map((place) => samples[place]?.value ?? NaN));
  const logChanceOfSteadiness = lines ? logChanceOfSteady(lines) : 0;
  const { changes, uncertainty } = lines
    ? measure(lines, curve, logChanceOfSteadiness)
    : curve.changesOf(factor, from, to);
  const change = meanOf(changes);
  const measuredIn = (axis.lines ?? []).flat().flatMap((place) => samples[place] ?? []);
  const notable = Math.max(NOTABLE * range, uncertainty);
  const turns = logChanceOfSteadiness === 0 && detourOf(axis, samples, curve) > notable;
  const goesBothWays = changes.some((each) => each > notable) && changes.some((each) => each < -notable);
  return {
    factor,
    from,
    to,
    change: Math.abs(change) < ROUNDING.ofChange * range ? 0 : Number(change.toPrecision(10)),
    uncertainty: uncertainty < ROUNDING.ofUncertainty * range ? 0 : uncertainty,
    isMeasured: lines !== undefined,
    onlyIn: lines && measuredIn.length < samples.length ? measuredIn : undefined,
    logChanceOfSteadiness,
    shape: turns ? 'turns' : goesBothWays ? 'depends on others' : undefined,
  };
}

/** Measured changes are exact. Their uncertainty only says how much of them could be scatter in the results. */
function measure(
  lines: readonly (readonly number[])[],
  curve: Curve,
  logChanceOfSteadiness: number,
): ReturnType<Curve['changesOf']> {
  const changes = lines.map((line) => (line.at(-1) ?? NaN) - (line[0] ?? NaN));
  const scatter =
    curve.scatter * (curve.isPowerLaw ? Math.abs(meanOf(lines.flat())) : 1) * Math.sqrt(2 / lines.length);
  if (lines.length === 1) return { changes, uncertainty: logChanceOfSteadiness < 0 ? 0 : scatter };
  // Scatter would make the changes differ, and would not keep them to one direction.
  return {
    changes,
    uncertainty: logChanceOfSteadiness < Math.log(0.01) ? 0 : Math.min(scatter, rangeOf(changes)),
  };
}

function logChanceOfSteady(lines: readonly (readonly number[])[]): number {
  const signs = new Set<number>();
  let logChance = Math.log(2);
  for (const line of lines)
    for (const [index, value] of line.slice(1).entries()) {
      signs.add(Math.sign(value - (line[index] ?? NaN)));
      logChance -= Math.log(index + 2);
    }
  return signs.size === 1 && !signs.has(0) ? logChance : 0;
}

/** How far the mean result leaves the stretch between its two ends. */
function detourOf({ factor, levels }: Axis, samples: Measured['samples'], curve: Curve): number {
  const probed = samples.filter((_, index) => index % Math.ceil(samples.length / PROBED_RUNS) === 0);
  const course = [0, 1, 2, 3, 4, 5, 6].map((sixth) => {
    const level = levels[Math.round((sixth / 6) * (levels.length - 1))] ?? NaN;
    return meanOf(probed.map(({ point }) => curve.at(point.with(factor.index, level))));
  });
  return rangeOf(course) - Math.abs((course.at(-1) ?? NaN) - (course[0] ?? NaN));
}

export function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function rangeOf(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}
