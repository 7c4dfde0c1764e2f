/** The surest way to learn what varies is a second recording. It also shows which guessed links are wrong. */
import { groupBy } from '../../base/collections';
import { applyEdits, replace } from '../../base/text';
import { findLinks, linksOf } from '../links';
import { isWhole, mentionedText, type Link, type Mention } from '../links/link';
import { ROUNDING } from '../links/mesh-sizes';
import { fileNameStart } from '../meaning/files';
import { recordedTextOf, recordingOf, type RecordedValue } from '../meaning/recording';
import { fillsValue, type Value } from '../../macro/model';
import { proposalsFor, type Proposals } from '../proposals/candidates';
import { _quantity } from '../../macro/runtime';
import type { Alignment } from './align';
import { derivedText } from './derived';

export interface Comparison {
  /** Its suggested links are those that differ. */
  readonly proposals: Proposals;
  /** By the name of each parameter and candidate that differs: what the other recording has. */
  readonly otherTexts: ReadonlyMap<string, string>;
}

type OtherText = (value: Value) => string | undefined;

export function compare({ macro, other, values }: Alignment): Comparison {
  const otherTextOf: OtherText = (value) => {
    const counterpart = values.get(value);
    return counterpart && recordedTextOf(other, counterpart);
  };
  const recording = recordingOf(macro);
  const disproved = disprovedIn(linksOf(macro), otherTextOf);
  const links = (
    disproved.size > 0 ? findLinks(recording, (recorded) => !disproved.has(recorded)) : linksOf(macro)
  ).flatMap((link) => split(link, otherTextOf));
  const differing = new Map<Link, string>();
  for (const link of links) {
    const text = otherDefaultOf(link, otherTextOf);
    if (text !== undefined && !isSame(text, mentionedText(link.mentions[0]))) differing.set(link, text);
  }
  const proposals = { ...proposalsFor(recording, links), suggested: [...differing.keys()] };

  const otherTexts = new Map<string, string>();
  for (const { name, link } of proposals.candidates) {
    const text = differing.get(link);
    if (text !== undefined) otherTexts.set(name, text);
  }
  for (const { name, declaration, default: recorded } of macro.parameters.values()) {
    const text = fillsValue(declaration, declaration.value) ? otherTextOf(declaration.value) : undefined;
    if (text !== undefined && recorded !== undefined && !isSame(text, recorded)) otherTexts.set(name, text);
  }
  return { proposals, otherTexts };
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
    if (actual !== undefined && !isSame(actual, predicted, ROUNDING)) disproved.add(recorded);
  }
  return disproved;
}

/** Values that are equal in one recording and not in the other were equal by chance. */
function split(link: Link, otherTextOf: OtherText): Link[] {
  const first = otherDefaultOf(link, otherTextOf);
  // A derived size goes with the average size before it.
  let leader = first;
  const groups = groupBy(link.mentions, (mention) => {
    if (!isPlainValue(mention)) return link.kind === 'size' ? leader : first;
    leader = otherTextOf(mention.recorded.value) ?? first;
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

/** "4 mm" is "4.0 mm", and all blanks are alike. */
function isSame(text: string, other: string, tolerance = 0): boolean {
  if (text.trim() === other.trim()) return true;
  const [a, b] = [_quantity(text), _quantity(other)];
  return (
    a !== undefined && a.unit === b?.unit && Math.abs(a.number - b.number) <= tolerance * Math.abs(a.number)
  );
}
