/** What a unit measures. SimLab writes units such as `mm`, `N*mm`, `kg/m3` and `mlW/(mm2*C)`. */

/** The powers of length, mass, time, temperature and current. */
type Dimension = readonly number[];

interface Quantity {
  readonly name: string;
  readonly dimension: Dimension;
  /** Units that can take a prefix, and those that cannot. */
  readonly metric?: string;
  readonly other?: string;
}

const QUANTITIES: readonly Quantity[] = [
  { name: 'a length', dimension: [1], metric: 'm', other: 'in inch ft yd mil micron' },
  { name: 'a mass', dimension: [0, 1], metric: 'g', other: 't ton tonne lb lbm slug slinch' },
  { name: 'a time', dimension: [0, 0, 1], metric: 's', other: 'sec min h hr' },
  { name: 'a temperature', dimension: [0, 0, 0, 1], other: 'K C F R °C °F degC degF' },
  { name: 'a current', dimension: [0, 0, 0, 0, 1], metric: 'A' },
  { name: 'an angle', dimension: [], other: 'deg degree degrees ° rad rev' },
  { name: 'a force', dimension: [1, 1, -2], metric: 'N', other: 'lbf kgf kip dyn dyne' },
  { name: 'a pressure', dimension: [-1, 1, -2], metric: 'Pa bar', other: 'psi ksi atm' },
  { name: 'a moment or an energy', dimension: [2, 1, -2], metric: 'J Nm Nmm cal', other: 'BTU Btu' },
  { name: 'a power', dimension: [2, 1, -3], metric: 'W', other: 'hp' },
  { name: 'a voltage', dimension: [2, 1, -3, 0, -1], metric: 'V' },
  { name: 'a frequency', dimension: [0, 0, -1], metric: 'Hz', other: 'rpm RPM' },
  { name: 'a volume', dimension: [3], metric: 'l L', other: 'gal' },
  { name: 'a velocity', dimension: [1, 0, -1], other: 'mph' },
  { name: 'an acceleration', dimension: [1, 0, -2] },
  { name: 'a density', dimension: [-3, 1] },
  { name: 'a mass flow', dimension: [0, 1, -1] },
  { name: 'a volume flow', dimension: [3, 0, -1], other: 'cfm gpm lpm' },
];

const PREFIXES = ['', 'n', 'u', 'µ', 'μ', 'm', 'ml', 'c', 'd', 'da', 'h', 'k', 'M', 'G'];

const DIMENSIONS = new Map(
  QUANTITIES.flatMap(({ dimension, metric, other }) =>
    [
      ...(metric?.split(' ') ?? []).flatMap((unit) => PREFIXES.map((prefix) => prefix + unit)),
      ...(other?.split(' ') ?? []),
    ].map((unit) => [unit, dimension] as const),
  ),
);

const MILLIMETRES = new Map(
  Object.entries({ um: 0.001, mm: 1, cm: 10, m: 1000, in: 25.4, inch: 25.4, ft: 304.8 }),
);

/** Equal for units that measure the same thing. Undefined for a unit that is not known. */
export function dimensionOf(unit: string): string | undefined {
  const total = [0, 0, 0, 0, 0];
  const slash = unit.includes('/') ? unit.indexOf('/') : Infinity;
  const factors = unit
    .replace('²', '2')
    .replace('³', '3')
    .matchAll(/([^\d*/^().-]+)\^?(-?\d+)?/g);
  for (const { 1: name = '', 2: power = '1', index } of factors) {
    const dimension = DIMENSIONS.get(name);
    if (!dimension) return undefined;
    // Engineers write W/m2*K for W/(m2*K).
    const sign = index > slash ? -1 : 1;
    dimension.forEach((own, base) => (total[base] = (total[base] ?? 0) + own * sign * Number(power)));
  }
  return keyOf(total);
}

/** Like "a force". */
export function quantityOf(unit: string): string | undefined {
  const key = dimensionOf(unit);
  return QUANTITIES.find(({ dimension }) => keyOf(dimension) === key)?.name;
}

/** How many of `to` make one of `from`, if they are the same unit or both lengths. */
export function conversionFactor(from: string, to: string): number | undefined {
  const factor = from === to ? 1 : (MILLIMETRES.get(from) ?? NaN) / (MILLIMETRES.get(to) ?? NaN);
  return Number.isNaN(factor) ? undefined : factor;
}

function keyOf(dimension: Dimension): string {
  return dimension.join().replace(/(?:^|,)0(?:,0)*$/, '');
}
