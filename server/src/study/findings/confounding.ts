/** Which parameters change together, so that no run shows which of them moved a result. */
import type { Factor } from './samples';
import { Remainders, type Terms } from './terms';

/** A parameter needs this share of its variation for itself. It is the usual variance inflation factor of 10. */
const LEAST_OWN_SHARE = 0.1;
/** The same beside another parameter's power, of which there are many to match by chance. */
const LEAST_SHARE_BESIDE_POWER = 0.005;

/** Sets of two or more. `scales` has the same factors on each scale, since 1, 2, 3 also moves with 1, 10, 100. */
export function confoundedIn(scales: readonly Terms[]): Factor[][] {
  let sets: Factor[][] = [];
  for (const terms of scales)
    for (const [index, [coordinate, second]] of terms.all.entries()) {
      if (!coordinate?.factor.isNumber || second) continue;
      const found = [coordinate.factor, ...partnersOf(terms, index, coordinate.factor)];
      if (found.length === 1) continue;
      const joined = sets.filter((set) => set.some((factor) => found.includes(factor)));
      sets = [...sets.filter((set) => !joined.includes(set)), [...new Set([...joined.flat(), ...found])]];
    }
  return sets.map((set) => set.sort((a, b) => a.index - b.index));
}

/** The fewest other factors that leave this one too little of its own. */
function partnersOf({ all, gram, values }: Terms, target: number, own: Factor): Factor[] {
  const indices = [...all.keys()].filter((index) => {
    const [first, ...rest] = all[index] ?? [];
    return index === 0 || index === target || (first?.factor !== own && rest.every((each) => each === first));
  });
  const left = new Remainders(gram.selection(indices, indices));
  const others = indices.map((index, place) => ({ place, term: all[index] ?? [] }));
  const place = indices.indexOf(target);
  left.take(0);
  const whole = left.of(place);
  const partners: Factor[] = [];
  const takeBest = (isPower: boolean): boolean => {
    const [best] = others
      .filter(
        (other) =>
          other.place !== place &&
          other.term.length > 1 === isPower &&
          left.gain(other.place, place) > 1e-9 * whole,
      )
      .sort((a, b) => left.gain(b.place, place) - left.gain(a.place, place));
    if (best?.term[0]) partners.push(best.term[0].factor);
    return best !== undefined && left.take(best.place);
  };
  while (takeBest(false)) if (left.of(place) < LEAST_OWN_SHARE * whole) return partners;
  const hasRunsToSpare = values.columns - partners.length >= 5;
  return hasRunsToSpare && takeBest(true) && left.of(place) < LEAST_SHARE_BESIDE_POWER * whole
    ? partners.slice(-1)
    : [];
}
