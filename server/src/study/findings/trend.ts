/** Where a result is heading as the mesh gets finer, after Celik and others, J. Fluids Eng. 130 (2008), 078001. */
import type { Trend } from '../../protocol/findings';

/** Finest first. */
export type Three = readonly [number, number, number];

const SAFETY_FACTOR = 1.25;
/** Below this order, halving the size shrinks the change by under 7%, which cannot be told from never settling. */
const LEAST_SETTLING_ORDER = 0.1;
/** Below the first, the limit lies too far off to estimate. Above the second, two meshes agree by chance. */
const TRUSTED_ORDERS = { least: 0.45, most: 6.5 };
/** SimLab prints masses with 7 digits, and responses with 9. */
const LEAST_PRINTED_DIGITS = 7;

export function trendOf(sizes: Three, values: Three): Trend {
  const [fine, medium, coarse] = values;
  const [fineStep, coarseStep] = [medium - fine, coarse - medium];
  const change = fineStep === 0 ? 0 : Math.abs(fineStep / (fine || medium));
  const lastDigit = lastDigitOf(values);
  if (Math.abs(fineStep) < 1.5 * lastDigit) return { verdict: 'converged', change };
  if (Math.abs(coarseStep) >= 1.5 * lastDigit && fineStep > 0 !== coarseStep > 0)
    return { verdict: 'oscillating', change };

  const order = orderOf(sizes, Math.abs(coarseStep / fineStep));
  if (order < LEAST_SETTLING_ORDER) return { verdict: 'diverging', change };
  if (order < TRUSTED_ORDERS.least || order > TRUSTED_ORDERS.most) return { verdict: 'converging', change };
  const error = fineStep / ((sizes[1] / sizes[0]) ** order - 1);
  const gci = fine === 0 ? undefined : SAFETY_FACTOR * Math.abs(error / fine);
  return { verdict: 'converging', change, order, extrapolated: fine - error, gci };
}

/** For a `converging` trend with no order: whether its order is too low, and not too high. */
export function isSlow(sizes: Three, [fine, medium, coarse]: Three): boolean {
  return orderOf(sizes, (coarse - medium) / (medium - fine)) < TRUSTED_ORDERS.least;
}

/**
 * The p, from 0 to 16, for which `limit + C * size^p` makes its two steps in this ratio. This is the paper's
 * equation 3. Its iteration takes an absolute value, and so would give an order to a result that diverges.
 */
function orderOf([fine, medium, coarse]: Three, ratio: number): number {
  let [low, high] = [0, 16];
  while (high - low > 1e-12) {
    const order = (low + high) / 2;
    const made = Math.expm1(order * Math.log(coarse / medium)) / -Math.expm1(order * Math.log(fine / medium));
    if (made < ratio) low = order;
    else high = order;
  }
  return Number(low.toFixed(10));
}

/** What one unit in the last printed digit is worth. A number has lost its final zeros, so 101 has 7 digits too. */
export function lastDigitOf(values: readonly number[]): number {
  let [digits, largest] = [LEAST_PRINTED_DIGITS, Number.MIN_VALUE];
  for (const value of values) {
    digits = Math.max(digits, value.toExponential().replace(/e.*|\D/g, '').length);
    largest = Math.max(largest, Math.abs(value));
  }
  return Math.max(Number.MIN_VALUE, 10 ** (Math.floor(Math.log10(largest)) - Math.min(digits, 14) + 1));
}
