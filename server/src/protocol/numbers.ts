/** How findings, plots and tables write numbers. */

/** Whether any of these is too large or too small to read without an exponent. If so, all get one. */
export function needExponent(values: readonly number[]): boolean {
  return values.some((value) => value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 999_999.5));
}

/** Without zeros at the end, like 6.17 or 2.1e+11. */
export function rounded(value: number, digits: number, hasExponent = needExponent([value])): string {
  const short = Number(value.toPrecision(digits));
  return hasExponent && short !== 0 ? short.toExponential() : String(short);
}

/** Like "1.5%". */
export function percent(fraction: number): string {
  return fraction > 0 && fraction < 1e-5 ? 'less than 0.001%' : `${rounded(100 * fraction, 2, false)}%`;
}

/** With the digits that `uncertainty` leaves worth reading: 6.1685, give or take 0.13, is 6.17. */
export function roundedWithin(value: number, uncertainty: number): string {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(uncertainty)) + 2;
  return digits < 0 ? '0' : rounded(value, Math.min(6, Math.max(2, digits || 2)));
}
