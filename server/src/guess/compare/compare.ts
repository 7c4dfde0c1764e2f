/** The surest way to learn what varies is a second recording. It also shows which guessed links are wrong. */
import { groupBy } from '../../base/collections';
import { within } from '../../base/sorted-spans';
import { applyEdits, replace } from '../../base/text';
import { findLinks, linksOf } from '../links';
import { isWhole, mentionedText, type Link, type Mention } from '../links/link';
import { ROUNDING } from '../links/mesh-sizes';
import { fileNameStart } from '../meaning/files';
import { recordedTextOf, recordingOf, type RecordedValue } from '../meaning/recording';
import type { Parameter, Value } from '../../macro/model';
import { selectionDataOf } from '../../macro/selection-data';
import { childrenTextOf } from '../../macro/selections';
import { fits, namedType } from '../../macro/types';
import type { XmlElement } from '../../xml/tree';
import { proposalsFor, type Candidate, type Proposals } from '../proposals/candidates';
import type { Alignment } from './align';
import { derivedText } from './derived';
import { isOrigin, numberedStemOf, renamedText } from './made-names';
import { followersIn } from './modes';
import { defaultsFrom } from './new-uses';
import { isSame, hasSameItems, sortedItemsOf } from './same-text';
import type { Marking } from './unreached';

export interface Comparison {
  /** Its suggested links are those that differ. */
  readonly proposals: Proposals;
  /** By the name of each parameter and candidate that differs: what the other recording has. */
  readonly otherTexts: ReadonlyMap<string, string>;
}

type OtherText = (value: Value) => string | undefined;

/** Also gives the arguments with which the marked macro comes nearest to the other recording. */
export function compare(alignment: Alignment): Comparison & Marking {
  const { macro } = alignment;
  const otherTextOf = otherTextsIn(alignment);
  const recording = recordingOf(macro);
  const disproved = disprovedIn(linksOf(macro), otherTextOf);
  const links = (
    disproved.size > 0 ? findLinks(recording, (recorded) => !disproved.has(recorded)) : linksOf(macro)
  ).flatMap((link) => split(link, otherTextOf));
  const differing = new Map<Link, string>();
  const followers = followersIn(alignment);
  for (const link of links) {
    if (link.mentions.every(({ recorded }) => followers.has(recorded.value))) continue;
    const text = otherDefaultOf(link, otherTextOf);
    const [lead] = link.mentions;
    if (text !== undefined && !isSame(lead.recorded.value, text, mentionedText(lead)))
      differing.set(link, text);
  }
  const { candidates: proposed } = proposalsFor(recording, links);
  const candidates = proposed.map((candidate) => widened(candidate, differing.get(candidate.link)));
  const ticked = candidates.filter(({ link }) => differing.has(link));

  const otherTexts = new Map<string, string>();
  const passed = new Map<string, string>();
  const offer = ({ name, type }: Parameter | Candidate, text: string | undefined): void => {
    if (text === undefined) return;
    otherTexts.set(name, text);
    if (fits(type, text)) passed.set(name, text);
  };
  for (const candidate of ticked) offer(candidate, differing.get(candidate.link));
  for (const [name, text] of defaultsFrom(alignment, (_, value) => otherTextOf(value) ?? '')) {
    const parameter = macro.parameters.get(name);
    if (parameter && !isSame(parameter.declaration.value, text, parameter.default ?? ''))
      offer(parameter, text);
  }
  const passedHolders = [...macro.parameters.values()].flatMap((parameter) => {
    const { holders, text } = otherSelection(alignment, parameter, otherTextOf);
    if (text !== undefined) otherTexts.set(parameter.name, text);
    return holders;
  });
  const proposals = { links, candidates, suggested: [...differing.keys()] };
  return { proposals, otherTexts, ticked, passed, passedHolders, otherTextOf };
}

/** The other recording's text for each value, less what the user did not choose: SimLab's numbering, and a list's order. */
function otherTextsIn({ macro, other, values }: Alignment): OtherText {
  const theirs = new Map(recordingOf(other).values.map((recorded) => [recorded.value, recorded]));
  const ourNames = new Map<RecordedValue, string>();
  for (const origin of recordingOf(macro).values.filter(isOrigin)) {
    const counterpart = theirs.get(values.get(origin.value) ?? origin.value);
    const stem = numberedStemOf(origin);
    if (counterpart && stem !== undefined && stem === numberedStemOf(counterpart))
      ourNames.set(counterpart, origin.text);
  }
  return (value) => {
    const counterpart = values.get(value);
    if (!counterpart) return undefined;
    const recorded = theirs.get(counterpart);
    const text = recorded
      ? renamedText(recorded, (origin) => ourNames.get(origin))
      : recordedTextOf(other, counterpart);
    const own = recordedTextOf(macro, value);
    return hasSameItems(value, own, text) ? own : text;
  };
}

/** A value that was `4` and is `auto` now must be marked as text, or the mark would refuse one of the two. */
function widened(candidate: Candidate, otherText: string | undefined): Candidate {
  const { type, joins, mentions } = candidate;
  const isFixed = joins !== undefined || mentions.some(({ spot }) => spot.derivation);
  return otherText === undefined || isFixed || fits(type, otherText)
    ? candidate
    : { ...candidate, type: namedType('text') };
}

/** What a `selection` parameter must be given, where that is not its default, and the holders that it then fills. */
function otherSelection(
  { macro, other, elements }: Alignment,
  { type, declaration, marks }: Parameter,
  otherTextOf: OtherText,
): { text?: string; holders: XmlElement[] } {
  const holder = declaration.value.element;
  const partner = type.name === 'selection' ? elements.get(holder) : undefined;
  const data = partner && partner.children.length > 0 && selectionDataOf(other.text, partner);
  if (!data) return { holders: [] };
  const own = within(macro.values, holder).filter((value) => value !== declaration.value);
  const isAsRecorded =
    own.length === within(other.values, partner).length &&
    own.every((value) => otherTextOf(value) === recordedTextOf(macro, value));
  const holders = marks
    .map(({ value }) => value.element)
    .filter(
      (each) =>
        childrenTextOf(other.text, elements.get(each) ?? partner) === childrenTextOf(other.text, partner),
    );
  return { text: isAsRecorded ? undefined : JSON.stringify(data), holders };
}

/** The values that would not come out as in the other recording, if their links were given its arguments. */
function disprovedIn(links: readonly Link[], otherTextOf: OtherText): Set<RecordedValue> {
  const predictions = links.flatMap((link) => {
    let argument = otherDefaultOf(link, otherTextOf);
    return link.mentions.flatMap((mention) => {
      const { recorded, derivation } = mention;
      if (isPlainValue(mention)) {
        // Each mesh's sizes follow its own average size.
        if (link.kind === 'size') argument = otherTextOf(recorded.value) ?? argument;
        return [];
      }
      const text = argument === undefined ? mentionedText(mention) : derivedText(argument, derivation);
      return { recorded, edit: replace(mention, text ?? '') };
    });
  });
  const disproved = new Set<RecordedValue>();
  for (const [recorded, parts] of groupBy(predictions, (prediction) => prediction.recorded)) {
    const actual = otherTextOf(recorded.value);
    const predicted = applyEdits(
      recorded.text,
      parts.map(({ edit }) => edit),
    );
    if (actual !== undefined && !isSame(recorded.value, actual, predicted, ROUNDING)) disproved.add(recorded);
  }
  return disproved;
}

/** Values that are equal in one recording and not in the other were equal by chance. */
function split(link: Link, otherTextOf: OtherText): Link[] {
  const { value } = link.mentions[0].recorded;
  const keyOf = (text: string | undefined): string | undefined => text && sortedItemsOf(value, text).join();
  const first = keyOf(otherDefaultOf(link, otherTextOf));
  // A derived size goes with the average size before it.
  let leader = first;
  const groups = groupBy(link.mentions, (mention) => {
    if (!isPlainValue(mention)) return link.kind === 'size' ? leader : first;
    leader = keyOf(otherTextOf(mention.recorded.value)) ?? first;
    return leader;
  });
  if (groups.size === 1) return [link];
  return [...groups].flatMap(([text, [head, ...rest]]) =>
    head
      ? { kind: link.kind, mentions: [head, ...rest] as const, isMade: link.isMade && text === first }
      : [],
  );
}

/** The argument that would give the other recording. */
function otherDefaultOf({ kind, mentions }: Link, otherTextOf: OtherText): string | undefined {
  for (const mention of mentions) {
    const text = kind === 'folder' || isPlainValue(mention) ? otherTextOf(mention.recorded.value) : undefined;
    if (text !== undefined)
      return kind === 'folder' ? text.slice(0, Math.max(0, fileNameStart(text) - 1)) : text;
  }
  return undefined;
}

function isPlainValue(mention: Mention): boolean {
  return !mention.derivation && isWhole(mention);
}
