/** Pairs the elements of two recordings of one command: by tag and key, and then those that a release changed. */
import { groupBy, memoize } from '../../base/collections';
import { within } from '../../base/sorted-spans';
import { decode } from '../../xml/characters';
import { walk, type XmlElement } from '../../xml/tree';
import { wordsOf } from '../../macro/identifiers';
import { labelsOf, recordedTextOf } from '../meaning/recording';
import type { Macro } from '../../macro/model';
import { sortedItemsOf } from './same-text';

/** How many siblings are tried as another spelling of an element, which keeps the time linear. */
const MOST_SPELLINGS_TRIED = 20;

export class ElementPairer {
  /** From the elements of `macro` to those of `other`. */
  readonly pairs = new Map<XmlElement, XmlElement>();
  private readonly paired = new Set<XmlElement>();

  constructor(
    private readonly macro: Macro,
    private readonly other: Macro,
  ) {}

  pairCommands(root: XmlElement, partner: XmlElement): void {
    this.pair(root, partner);
    this.pairMoved(root, partner);
  }

  private pair(element: XmlElement, partner: XmlElement): void {
    this.pairs.set(element, partner);
    this.paired.add(element).add(partner);
    if (element.children.length === 0) return;
    const theirs = groupBy(partner.children, (child) => keyOf(this.other, child));
    for (const [key, alike] of groupBy(element.children, (child) => keyOf(this.macro, child))) {
      const partners = theirs.get(key) ?? [];
      const isSelection = alike[0]?.tag === 'Entities' && alike.length > 1;
      // Position tells such siblings apart, unless one was added or removed, or they are picked in any order.
      if (partners.length > 0 && (isSelection || alike.length !== partners.length)) {
        this.pairBy(alike, partners, contentOf);
        if (isSelection) this.pairBy(alike, partners, (macro, { children }) => contentOf(macro, children[0]));
      }
      this.pairInTurn(alike, partners);
    }
    this.pairRespelled(this.unpaired(element.children), this.unpaired(partner.children));
  }

  private pairBy(
    ours: readonly XmlElement[],
    theirs: readonly XmlElement[],
    keyOf: (macro: Macro, element: XmlElement) => string,
  ): void {
    const partners = groupBy(theirs, (element) => keyOf(this.other, element));
    for (const [key, alike] of groupBy(ours, (element) => keyOf(this.macro, element)))
      this.pairInTurn(alike, partners.get(key) ?? []);
  }

  /** The first that has no partner yet with the first, and so on. */
  private pairInTurn(ours: readonly XmlElement[], theirs: readonly XmlElement[]): void {
    const partners = this.unpaired(theirs);
    this.unpaired(ours).forEach((element, index) => {
      if (partners[index]) this.pair(element, partners[index]);
    });
  }

  /** Also pairs two elements of one tag of which only one has a fixed key. */
  private pairRespelled(ours: readonly XmlElement[], theirs: readonly XmlElement[]): void {
    const byInitials = groupBy(theirs, ({ tag }) => initialsOf(tag));
    for (const element of ours) {
      const choices = byInitials.get(initialsOf(element.tag))?.slice(0, MOST_SPELLINGS_TRIED) ?? [];
      const partner = this.unpaired(choices).find(
        (each) =>
          !(hasFixedKey(this.macro, element) && hasFixedKey(this.other, each)) &&
          isRespelling(element.tag, each.tag),
      );
      if (partner) this.pair(element, partner);
    }
  }

  /** A field may have moved into another section. It is followed if no other field has its name. */
  private pairMoved(root: XmlElement, partner: XmlElement): void {
    const theirs = this.movableFieldsIn(this.other, partner);
    for (const [key, element] of this.movableFieldsIn(this.macro, root)) {
      const moved = theirs.get(key);
      if (moved && !this.paired.has(element) && !this.paired.has(moved)) this.pair(element, moved);
    }
  }

  private movableFieldsIn(macro: Macro, root: XmlElement): Map<string, XmlElement> {
    const fields: XmlElement[] = [];
    walk(root, (element) => {
      // A table's cell means something only in its own row, and a selection's part, which has no attribute, in its holder.
      const isCell =
        element.parent !== undefined && element.parent !== root && hasFixedKey(macro, element.parent);
      if (!this.paired.has(element) && element.attributes.length > 0 && !isCell) fields.push(element);
    });
    const unique = new Map<string, XmlElement>();
    for (const [key, [field, namesake]] of groupBy(fields, (each) => keyOf(macro, each)))
      if (field && !namesake) unique.set(key, field);
    return unique;
  }

  private unpaired(elements: readonly XmlElement[]): XmlElement[] {
    return elements.filter((element) => !this.paired.has(element));
  }
}

const markedValuesOf = memoize(({ parameters }: Macro) => {
  const values = [...parameters.values()].flatMap(({ marks }) => marks.map(({ value }) => value));
  return new Map(values.map((value) => [value.attribute, value]));
});

/** The tag, and whatever told the element from siblings of that tag when it was recorded. */
function keyOf(macro: Macro, element: XmlElement): string {
  const key = labelsOf(macro).recordedKeyOf(element);
  if (!key) return element.tag;
  const marked = markedValuesOf(macro).get(key);
  const text = marked
    ? recordedTextOf(macro, marked)
    : decode(macro.text.slice(key.start, key.end), key.quote);
  return `${element.tag}[${text.toLowerCase()}]`;
}

/** All the values in an element, whatever the order of its attributes. */
function contentOf(macro: Macro, element: XmlElement | undefined): string {
  const values = element ? within(macro.values, element) : [];
  return values
    .map((value) => sortedItemsOf(value, recordedTextOf(macro, value)).join())
    .sort()
    .join('\n');
}

/** A key that is marked can vary, so another text in its place does not make another element. */
function hasFixedKey(macro: Macro, element: XmlElement): boolean {
  return labelsOf(macro).keyOf(element) !== undefined;
}

function initialsOf(tag: string): string {
  return wordsOf(tag)
    .map((word) => word.charAt(0))
    .join('');
}

/** AvgElemSize is AverageElementSize, but MinSize is not MaxSize, and Size1 is not Size12. The initials agree. */
function isRespelling(tag: string, otherTag: string): boolean {
  const [words, others] = [wordsOf(tag), wordsOf(otherTag)];
  const isSameWord = (word: string, other = ''): boolean =>
    word === other || abbreviates(word, other) || abbreviates(other, word);
  return (
    tag === otherTag || (words.length > 0 && words.every((word, index) => isSameWord(word, others[index])))
  );
}

/** Whether `long` has the letters of `short` in their order. */
function abbreviates(short: string, long: string): boolean {
  if (short.length < 3 || /\d/.test(long)) return false;
  let matched = 0;
  for (const letter of long) if (letter === short[matched]) matched++;
  return matched === short.length;
}
