/** The two distributions that tell a fit from chance. */

/**
 * The F test: the logarithm of the chance that `terms` terms leave as little of pure noise unexplained, with `spare`
 * runs to spare. That is the incomplete beta function, here by its power series.
 */
export function logChanceOfFit(unexplained: number, terms: number, spare: number): number {
  // The series is slow there, and such a fit is of no use.
  if (unexplained > 0.9) return 0;
  const [a, b] = [spare / 2, terms / 2];
  let sum = 0;
  for (let k = 0, part = 1; part > 1e-12 * sum; k++) {
    sum += part;
    part *= (unexplained * (a + b + k)) / (a + 1 + k);
  }
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  return a * Math.log(unexplained) + b * Math.log1p(-unexplained) + Math.log(sum / a) - logBeta;
}

/** Student's t for a 95% interval, to within 2%. */
export function studentFactor(spare: number): number {
  return 1.96 + 2.4 / spare + 3.2 / spare ** 2 + 5.15 / spare ** 4;
}

/** Of a multiple of one half. */
function logGamma(x: number): number {
  let sum = Number.isInteger(x) ? 0 : Math.log(Math.PI) / 2;
  for (let factor = x - 1; factor > 0; factor--) sum += Math.log(factor);
  return sum;
}
