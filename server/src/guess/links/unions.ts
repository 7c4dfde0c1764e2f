/** A list of ids can be the union of others, as a boundary layer's ignored faces are the inlet's and the outlet's. */
import { cached } from '../../base/collections';
import { fillsValue } from '../../macro/model';
import { fits, namedType } from '../../macro/types';
import { isIdle } from '../meaning/idle';
import type { RecordedCommand, RecordedValue } from '../meaning/recording';
import { holdsIds, modelsOfLists } from '../meaning/selections';
import type { Link, MayFollow, Mention } from './link';

/** A longer list is a search's result, and nobody put it together from others. */
const LONGEST_UNION = 10_000;
/** Keeps the search short where thousands of lists start with one id. */
const MOST_ALTERNATIVES = 8;

/** Gives `links` without those of unions, whose stretches have become mentions of their parts. */
export function linkUnions(
  commands: readonly RecordedCommand[],
  links: readonly Link[],
  mayFollow: MayFollow,
): readonly Link[] {
  const lists = links.filter((link) => isListOfIds(leadOf(link)));
  if (lists.length < 3) return links;
  const models = modelsOfLists(commands);
  const byFirstId = new Map<string, Link[]>();
  const gained = new Map<Link, Mention[]>();
  const unions = new Set<Link>();
  // Short lists come first, so that a union of unions is made of the smallest parts.
  for (const list of lists.sort((a, b) => leadOf(a).text.length - leadOf(b).text.length)) {
    const lead = leadOf(list);
    const { text } = lead;
    const keyAt = (start: number): string =>
      `${models.get(lead) ?? ''} ${lead.value.element.tag} ${text.slice(start, text.indexOf(',', start))}`;
    const parts = partsOf(text, (start) => byFirstId.get(keyAt(start)) ?? []);
    if (!parts || parts.length < 2 || !canFollow(list, parts, mayFollow)) {
      const alike = cached(byFirstId, keyAt(0), () => []);
      if (alike.length < MOST_ALTERNATIVES) alike.push(list);
      continue;
    }
    unions.add(list);
    let end = 0;
    for (const part of parts) {
      const start = end;
      end += leadOf(part).text.length;
      for (const { recorded } of list.mentions)
        cached(gained, part, () => []).push({ recorded, start, end, derivation: undefined });
    }
  }
  return links.flatMap((link): Link[] => {
    const more = gained.get(link);
    return unions.has(link) ? [] : [more ? { kind: 'union', mentions: [...link.mentions, ...more] } : link];
  });
}

function leadOf({ mentions }: Link): RecordedValue {
  return mentions[0].recorded;
}

function isListOfIds(recorded: RecordedValue): boolean {
  const { text } = recorded;
  return (
    holdsIds(recorded) && text.length <= LONGEST_UNION && fits(namedType('ids'), text) && !isIdle(recorded)
  );
}

/** The lists whose texts, one after the other, are exactly `text`. In any other order, marks could not send it as recorded. */
function partsOf(text: string, startingAt: (offset: number) => readonly Link[]): Link[] | undefined {
  const ways = new Map<number, Link[]>([[0, []]]);
  // A map's iteration also visits the entries that are added during it.
  for (const [offset, before] of ways)
    for (const part of startingAt(offset)) {
      const own = leadOf(part).text;
      if (text.startsWith(own, offset) && !ways.has(offset + own.length))
        ways.set(offset + own.length, [...before, part]);
    }
  return ways.get(text.length);
}

function canFollow(union: Link, parts: readonly Link[], mayFollow: MayFollow): boolean {
  const valuesOf = ({ mentions }: Link): RecordedValue[] => mentions.map(({ recorded }) => recorded);
  const isLoaded = (link: Link): boolean => valuesOf(link).some(({ field }) => field.dialog.isLoad);
  const own = valuesOf(union);
  const others = parts.flatMap(valuesOf);
  // What a constraint holds stays a parameter, even if two responses each take a half of it.
  if (isLoaded(union) && !parts.every(isLoaded)) return false;
  // Callers of a marked part may count on it changing nothing else.
  const hasMarkedPart = others.some(({ value }) => value.marks.length > 0);
  const isTooLate = ({ value }: RecordedValue): boolean =>
    value.marks.length === 0 ? hasMarkedPart : value.marks.some((mark) => fillsValue(mark, value));
  return own.every((recorded) => mayFollow(recorded) && !isTooLate(recorded));
}
