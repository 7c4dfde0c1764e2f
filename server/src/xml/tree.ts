import { memoize } from '../base/collections';
import type { Problem } from '../base/problems';
import type { Span } from '../base/text';

export type Quote = '"' | "'";

/** Its span is the text between the quotes. */
export interface XmlAttribute extends Span {
  readonly name: string;
  readonly nameStart: number;
  readonly quote: Quote;
}

/** Its span runs from the first `<` to the last `>`. */
export interface XmlElement extends Span {
  readonly tag: string;
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly XmlElement[];
  readonly parent: XmlElement | undefined;
  /** Just after the opening tag. */
  readonly contentStart: number;
  /** Just before the closing tag, or the same as `end` where there is none. */
  readonly contentEnd: number;
}

export interface XmlDocument {
  readonly text: string;
  /** A well-formed document has exactly one. */
  readonly roots: readonly XmlElement[];
  readonly comments: readonly Span[];
  /** The first stretches of text that hold a ">". Recordings have none, so each may be a tag that lost its "<". */
  readonly textsWithBracket: readonly Span[];
  readonly problems: readonly Problem[];
  /** False if parsing stopped at an error. The tree then ends there, and is only good for navigation. */
  readonly isComplete: boolean;
  /** The innermost element that was still open where parsing stopped. */
  readonly unclosed: XmlElement | undefined;
}

/** Among more attributes than this, one is looked up in a map. */
const MOST_SEARCHED_ATTRIBUTES = 32;

/** Reversed, so that the first of two with one name wins. */
const attributesByName = memoize(
  ({ attributes }: XmlElement) => new Map(attributes.toReversed().map((each) => [each.name, each])),
);

export function attributeOf(element: XmlElement, name: string): XmlAttribute | undefined {
  if (element.attributes.length > MOST_SEARCHED_ATTRIBUTES) return attributesByName(element).get(name);
  for (const attribute of element.attributes) if (attribute.name === name) return attribute;
  return undefined;
}

export function hasClosingTag(element: XmlElement): boolean {
  return element.contentEnd < element.end;
}

export function contentOf(element: XmlElement): Span {
  return { start: element.contentStart, end: element.contentEnd };
}

export function openingNameOf(element: XmlElement): Span {
  return { start: element.start + 1, end: element.start + 1 + element.tag.length };
}

export function closingNameOf(element: XmlElement): Span {
  return { start: element.contentEnd + 2, end: element.contentEnd + 2 + element.tag.length };
}

export function nameSpanOf(attribute: XmlAttribute): Span {
  return { start: attribute.nameStart, end: attribute.nameStart + attribute.name.length };
}

/** The stretches of an element's content that lie before, between and after its children. */
export function gapsOf(element: XmlElement): Span[] {
  let start = element.contentStart;
  const gaps = element.children.map((child): Span => {
    const gap = { start, end: child.start };
    start = child.end;
    return gap;
  });
  return [...gaps, { start, end: element.contentEnd }];
}

/** Visits an element and all below it, in document order. */
export function walk(element: XmlElement, visit: (element: XmlElement) => void): void {
  visit(element);
  for (const child of element.children) walk(child, visit);
}

/** The innermost element around an offset. */
export function elementAt(elements: readonly XmlElement[], offset: number): XmlElement | undefined {
  const element = elements.findLast(({ start, end }) => start <= offset && offset < end);
  return element && (elementAt(element.children, offset) ?? element);
}
