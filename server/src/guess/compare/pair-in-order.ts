/** A longest common subsequence, in which some pairs count for more than others. */

/** How far from its expected place an item's partner is looked for, which keeps the time linear. */
const REACH = 64;

/** Pairs in the order of both lists, as a linked list with the last pair first. */
interface Chain<Item> {
  readonly score: number;
  readonly last?: { readonly pair: [Item, Item]; readonly before: Chain<Item> };
}

/** The pairs that keep both orders and have the highest sum of scores. A score of 0 forbids a pair. */
export function pairInOrder<Item>(
  ours: readonly Item[],
  theirs: readonly Item[],
  scoreOf: (item: Item, partner: Item) => number,
): [Item, Item][] {
  const none: Chain<Item> = { score: 0 };
  // best[n] pairs those of our items that have been seen with the first n of theirs.
  const best = [none];
  const bestWith = (count: number): Chain<Item> => best[Math.min(count, best.length - 1)] ?? none;
  const stride = theirs.length / ours.length;
  ours.forEach((item, row) => {
    const first = Math.max(0, Math.floor(row * stride) - REACH);
    const inReach = theirs.slice(first, Math.ceil((row + 1) * stride) + REACH);
    const withoutItem = inReach.map((_, index) => bestWith(first + index + 1));
    let withoutBoth = bestWith(first);
    inReach.forEach((partner, index) => {
      const skippingItem = withoutItem[index] ?? none;
      const skippingPartner = bestWith(first + index);
      const skipping = skippingPartner.score > skippingItem.score ? skippingPartner : skippingItem;
      const score = withoutBoth.score + scoreOf(item, partner);
      best[first + index + 1] =
        score > skipping.score ? { score, last: { pair: [item, partner], before: withoutBoth } } : skipping;
      withoutBoth = skippingItem;
    });
  });
  const pairs: [Item, Item][] = [];
  for (let last = best.at(-1)?.last; last; last = last.before.last) pairs.push(last.pair);
  return pairs;
}
