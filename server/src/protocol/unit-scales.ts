/** The size of common units, so that 1 cm lies beyond 2 mm. A unit that is not here is never converted. */

const SCALES: readonly Readonly<Record<string, number>>[] = [
  { um: 1e-3, µm: 1e-3, mm: 1, cm: 10, dm: 100, m: 1e3, in: 25.4, inch: 25.4, ft: 304.8 },
  { N: 1, daN: 10, kN: 1e3, MN: 1e6, lbf: 4.4482216152605, kgf: 9.80665 },
  { Pa: 1, kPa: 1e3, MPa: 1e6, 'N/mm2': 1e6, GPa: 1e9, bar: 1e5, psi: 6894.757293168, ksi: 6894757.293168 },
  { 'N*mm': 1, Nmm: 1, 'N*m': 1e3, Nm: 1e3, 'kN*m': 1e6 },
  { g: 1e-3, kg: 1, t: 1e3, tonne: 1e3, lb: 0.45359237 },
  { ms: 1e-3, s: 1, sec: 1, min: 60, h: 3600 },
  { deg: 1, rad: 180 / Math.PI },
  { Hz: 1, kHz: 1e3 },
  { W: 1, kW: 1e3 },
];

/** NaN if the units do not measure the same thing. */
export function converted(value: number, from: string, to: string): number {
  if (from === to) return value;
  const scale = SCALES.find((each) => Object.hasOwn(each, from));
  // Without the rounding, 0.3 cm would be another size than 3 mm.
  return Number(((value * (scale?.[from] ?? NaN)) / (scale?.[to] ?? NaN)).toPrecision(12));
}
