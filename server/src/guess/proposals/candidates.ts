/** The parameters that a macro could gain: its links, less what is marked already. */
import { groupBy, memoize } from '../../base/collections';
import { certain } from '../../base/invariant';
import { MAX_LISTED_VALUES } from '../../base/limits';
import { Scope } from '../../macro/identifiers';
import { linksOf } from '../links';
import { isWhole, LINK_KINDS, mentionedText, mustAgree, wholeOf, type Link } from '../links/link';
import { ownersIn } from '../links/owners';
import { unmarkedMentionsOf, type UnmarkedMention } from '../links/places';
import { recordingOf, type RecordedValue, type Recording } from '../meaning/recording';
import { canTakeDeclaration, type Macro, type Parameter, type Value } from '../../macro/model';
import { namedType, type ParameterType } from '../../macro/types';
import { guessType } from './guess-type';
import { nameFrom, nameValues } from './names';
import { nameLinks } from './recording-names';
import { suggestLinks } from './recording-suggestions';
import { suggest } from './suggestions';

export interface Candidate {
  readonly name: string;
  readonly type: ParameterType;
  /** Its default. */
  readonly recorded: string;
  readonly link: Link;
  /** Where its marks would go. Unless it `joins` a parameter, the first takes the declaration. */
  readonly mentions: readonly [UnmarkedMention, ...UnmarkedMention[]];
  /** For uses that were left behind: the parameter that they belong to. */
  readonly joins: Parameter | undefined;
}

export interface Proposals {
  readonly links: readonly Link[];
  readonly candidates: readonly Candidate[];
  /** Most wanted first. Marking does not change them. */
  readonly suggested: readonly Link[];
}

const NO_PROPOSALS: Proposals = { links: [], candidates: [], suggested: [] };

/** The macro must be free of errors. Past the limit a hover still works, and only proposes less. */
export const proposalsOf = memoize((macro: Macro): Proposals =>
  macro.values.length > MAX_LISTED_VALUES ? NO_PROPOSALS : proposalsFor(recordingOf(macro), linksOf(macro)),
);

export function proposalsFor(recording: Recording, links: readonly Link[]): Proposals {
  const { macro } = recording;
  const isWholeRecording = recording.commands.length > 1;
  // Marked links are named too, so that marking one value shifts no other's name.
  const names = (isWholeRecording ? nameLinks : nameLinksOfCommand)(recording, links);
  const scope = Scope.ofParameters(macro.name, macro.parameters.keys());
  const candidates: Candidate[] = [];
  const covered = new Set<Value>();
  const add = (
    link: Link,
    unmarked: readonly UnmarkedMention[],
    name: () => string,
    joins?: Parameter,
  ): void => {
    const candidate = candidateOf(macro, link, unmarked, name, joins);
    if (candidate) candidates.push(candidate);
    if (candidate && mustAgree(link)) for (const { spot } of candidate.mentions) covered.add(spot.value);
  };
  for (const link of links) {
    const claim = (): string => scope.claim(certain(names.get(link), "a link's name"));
    for (const [owner, unmarked] of byOwner(macro, link))
      add(link, unmarked, owner ? () => owner.name : claim, owner);
  }
  // A value that could not follow its link, such as a model beside a file that is marked as text, stands alone.
  const uncovered = new Set<RecordedValue>();
  for (const { mentions } of links.filter(mustAgree))
    for (const { recorded } of mentions)
      if (recorded.isListed && recorded.value.marks.length === 0 && !covered.has(recorded.value))
        uncovered.add(recorded);
  for (const [first, ...others] of groupBy(uncovered, ({ text }) => text).values()) {
    if (!first) continue;
    const link: Link = { kind: 'repeat', mentions: [wholeOf(first), ...others.map((each) => wholeOf(each))] };
    add(link, byOwner(macro, link).get(undefined) ?? [], () => scope.claim(nameFrom(first.field.words)));
  }
  let suggested: readonly Link[] | undefined;
  return {
    links,
    candidates,
    // A hover has no use for these.
    get suggested(): readonly Link[] {
      return (suggested ??= (isWholeRecording ? suggestLinks : suggestLinksOfCommand)(recording, links));
    },
  };
}

/** The link's unmarked mentions, by the parameter that each would join. */
function byOwner(macro: Macro, link: Link): Map<Parameter | undefined, UnmarkedMention[]> {
  // Callers may count on what a parameter changes today, so it gains a use only where a step would fail.
  const owners = mustAgree(link) ? ownersIn(macro, link) : undefined;
  return groupBy(unmarkedMentionsOf(macro, link), ({ mention }) => owners?.get(mention));
}

function candidateOf(
  macro: Macro,
  link: Link,
  unmarked: readonly UnmarkedMention[],
  claimName: () => string,
  joins: Parameter | undefined,
): Candidate | undefined {
  const lead = joins ? unmarked[0] : unmarked.find(({ spot }) => canTakeDeclaration(spot));
  if (!lead) return undefined;
  const mentions: Candidate['mentions'] =
    lead === unmarked[0]
      ? (unmarked as Candidate['mentions'])
      : [lead, ...unmarked.filter((each) => each !== lead)];
  const type = joins?.type ?? typeOf(macro, link, lead, unmarked);
  return {
    name: claimName(),
    type,
    recorded: joins?.default ?? mentionedText(lead.mention),
    link,
    mentions,
    joins,
  };
}

function typeOf(
  macro: Macro,
  { kind }: Link,
  { spot, mention }: UnmarkedMention,
  all: readonly UnmarkedMention[],
): ParameterType {
  const { type } = LINK_KINDS[kind];
  if (type) return namedType(type);
  const guess = guessType(macro.text, spot.value, spot, mention.recorded.field.words);
  // Any other type would rewrite a name that stands inside a list.
  return guess.name === 'value' || all.every((each) => isWhole(each.mention)) ? guess : namedType('text');
}

function nameLinksOfCommand({ labels }: Recording, links: readonly Link[]): Map<Link, string> {
  const leadOf = ({ mentions }: Link): Value => mentions[0].recorded.value;
  const names = nameValues(links.map(leadOf), labels);
  return new Map(links.map((link) => [link, certain(names.get(leadOf(link)), "a value's name")]));
}

function suggestLinksOfCommand({ labels, values }: Recording, links: readonly Link[]): Link[] {
  const likely = new Set(
    suggest(
      values.filter(({ isListed }) => isListed),
      labels,
    ),
  );
  return links.filter(({ mentions }) => mentions.some(({ recorded }) => likely.has(recorded)));
}
