/** How to get rid of ids, which hold for one part only. */
import { memoize } from '../../base/collections';
import type { Macro } from '../../macro/model';
import { stepsReachedBy } from '../../macro/steps';
import type { RecordedCommand, RecordedValue } from '../meaning/recording';
import { needlessRepeatsOf, searchUsesIn } from './uses';

export const HOW_TO_USE_SEARCHES =
  'Use what the search found: Extract Parameters offers that, and so does "extract --use-searches".';

const WAYS =
  'in a way that holds on another part: by feature (Select Features, with Create Group ticked), by colour painted in CAD, or by position (a plane or a region).';

/** Sentences to follow one that names these lists and says how to pass other ids. */
export function adviceOnIds(macro: Macro, lists: readonly RecordedValue[]): string {
  const others = lists.filter((list) => !foundListsIn(macro).has(list));
  if (others.length === lists.length) {
    const [, reason] = [...searchUsesIn(macro).staying].find(([each]) => each.lists[0] === lists[0]) ?? [];
    return `Or select ${WAYS}${reason ? ` The group of a search cannot simply replace them, because ${reason}.` : ''}`;
  }
  const found = lists.filter((list) => foundListsIn(macro).has(list));
  if (others.length === 0) return `A search seems to have found these ids. ${HOW_TO_USE_SEARCHES}`;
  return `A search seems to have found the ids in ${stepsReachedBy(macro, found)}. ${HOW_TO_USE_SEARCHES} Select the others ${WAYS}`;
}

/** The lists that would be gone if the macro used what its searches found. */
export const foundListsIn = memoize((macro: Macro): ReadonlySet<RecordedValue> => {
  const { replaceable, usable } = searchUsesIn(macro);
  const repeats = usable.flatMap(needlessRepeatsOf).map(({ selection }) => selection);
  return new Set([...repeats, ...replaceable.keys()].flatMap(({ lists }) => lists));
});

export const usableSearchesIn = memoize(
  (macro: Macro): ReadonlySet<RecordedCommand> =>
    new Set(searchUsesIn(macro).usable.map(({ search }) => search.command)),
);
