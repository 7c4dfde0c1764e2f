/** Values and lists, cut so that a sentence about them stays short. The diff has them whole. */
import { listed, shorten } from '../../base/text';
import { NOT_RECORDED } from '../meaning/recording';

const LONGEST_SHOWN = 60;
/** How much of the text that two long values share is shown before their first difference. */
const LEAD_IN = 15;
const MOST_LISTED = 4;
/** A longer list of ids is told by its length. */
const MOST_IDS = 6;
const IDS_SHOWN = 3;

export function firstFew(items: readonly string[], separator?: string): string {
  return listed(items, MOST_LISTED, separator);
}

export function theSteps(names: readonly string[]): string {
  return `the step${names.length > 1 ? 's' : ''} ${firstFew(names)}`;
}

export function shown(text: string | undefined): string {
  if (!text?.trim()) return 'blank';
  const ids = idsIn(text);
  if (ids.length > MOST_IDS) return shownIds(ids, []);
  const plain = text.replaceAll(NOT_RECORDED, 'the argument ').replace(/\s/g, ' ');
  return shorten(bare(plain) || plain, LONGEST_SHOWN);
}

/** Two texts for one sentence. Long texts are cut so that their first difference stays in sight. */
export function shownPair(before = '', after = ''): [before: string, after: string] {
  const ids = shownIdPair(before, after);
  if (ids) return ids;
  let shared = 0;
  while (shared < before.length && before[shared] === after[shared]) shared++;
  const isLong = Math.max(before.length, after.length) > LONGEST_SHOWN && shared > 2 * LEAD_IN;
  const cut = (text: string): string =>
    isLong ? `…${text.slice(shared - LEAD_IN).replace(/^[\uDC00-\uDFFF]/, '')}` : text;
  // Texts that differ only in spaces or a last comma need quotes to show it.
  const quoted = (text: string): string => (bare(before) === bare(after) ? `"${text}"` : text);
  return [shown(quoted(cut(before))), shown(quoted(cut(after)))];
}

/** Like "31 ids (7, …)" and "32 ids (8, 9, …)". Undefined unless both are lists of ids, and one of them is long. */
export function shownIdPair(before: string, after: string): [before: string, after: string] | undefined {
  const [old, now] = [idsIn(before), idsIn(after)];
  if (Math.min(old.length, now.length) === 0 || Math.max(old.length, now.length) <= MOST_IDS)
    return undefined;
  const isReordered = old.join() !== now.join() && old.toSorted().join() === now.toSorted().join();
  return [shownIds(old, now), isReordered ? 'the same ids in another order' : shownIds(now, old)];
}

/** Shows the ids that `others` lack, if there are any. */
function shownIds(ids: readonly string[], others: readonly string[]): string {
  if (ids.length <= MOST_IDS) return ids.join();
  const shared = new Set(others);
  const own = ids.filter((id) => !shared.has(id));
  return `${ids.length} ids (${(own.length > 0 ? own : ids).slice(0, IDS_SHOWN).join(', ')}, …)`;
}

/** None for any other text. A list of ids ends in a comma, and no id is 0, as an item of a vector may be. */
function idsIn(text: string): string[] {
  const items = text.trimEnd().endsWith(',') ? bare(text).split(',') : [];
  return items.every((item) => /^\s*[1-9]\d*\s*$/.test(item)) ? items.map((item) => item.trim()) : [];
}

/** Without the comma that ends a list. */
function bare(text: string): string {
  return text.trim().replace(/,$/, '');
}
