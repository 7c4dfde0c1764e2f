/**
 * What a search found. SimLab records a search by feature twice: on a body, and then with the same settings on the
 * ids that were found. That repeat is the only evidence of what was found, so a search without it has no `Find`.
 */
import { memoize } from '../../base/collections';
import type { Macro } from '../../macro/model';
import { isSelectionPart } from '../../macro/values';
import { recordingOf, type RecordedCommand } from '../meaning/recording';
import { searchIn, settingsOf, type Search } from '../meaning/searches';
import { modelsOfLists } from '../meaning/selections';
import { haveSameIds, idSelectionsOf, includesAll, type IdSelection } from './id-selections';

export interface Find {
  readonly search: Search;
  readonly repeats: readonly [Repeat, ...Repeat[]];
}

export interface Repeat {
  readonly search: Search;
  /** What the first search found. */
  readonly selection: IdSelection;
}

/** Of the steps after a search. Keeps the work short where thousands of searches select the same ids. */
const MOST_STEPS_AHEAD = 20;

/** In the order of their searches. */
export const findsIn = memoize((macro: Macro): readonly Find[] => {
  const { commands } = recordingOf(macro);
  const repeated = new Set<Search>();
  return commands.flatMap((command, index): Find | [] => {
    const search = searchIn(command);
    if (!search?.isByFeature || repeated.has(search)) return [];
    const [first, ...others] = repeatsAmong(commands.slice(index + 1, index + 1 + MOST_STEPS_AHEAD), search);
    if (!first || !couldFind(search, first.selection)) return [];
    for (const repeat of [first, ...others]) repeated.add(repeat.search);
    return { search, repeats: [first, ...others] };
  });
});

/** The found ids stay selected until the user selects something else. After that, ids may be picked by hand. */
function repeatsAmong(following: readonly RecordedCommand[], search: Search): Repeat[] {
  const repeats: Repeat[] = [];
  let found: IdSelection | undefined;
  for (const command of following) {
    const [selection, another] = idSelectionsOf(command);
    if (!selection?.hasOnlyIds || another || !haveSameIds(selection, (found ??= selection))) break;
    const again = searchIn(command);
    if (again && settingsOf(again) === settingsOf(search)) repeats.push({ search: again, selection });
  }
  return repeats;
}

/** A search finds nothing outside the models, or the ids, that it looks in. */
function couldFind({ command }: Search, found: IdSelection): boolean {
  const kind = found.lists[0].value.element.tag;
  const own = idSelectionsOf(command).find(({ lists }) => lists[0].value.element.tag === kind);
  // On the very same ids, it is itself the repeat of a search that was not recorded.
  if (own) return own.ids.size > found.ids.size && includesAll(own.ids, found.ids);
  const models = modelsOfLists(recordingOf(command.macro).commands);
  const searched = command.values
    .filter(({ value }) => isSelectionPart(value) && value.element.tag !== 'Group')
    .map((list) => models.get(list));
  return searched.length === 0 || found.lists.every((list) => searched.includes(models.get(list)));
}
