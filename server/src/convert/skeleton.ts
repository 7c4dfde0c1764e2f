/** Lines up the values of commands that have the same structure, whatever their attribute order or layout. */
import { groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { editedSlice, replace, withLineFeeds } from '../base/text';
import { IDENTIFYING_ATTRIBUTE } from '../macro/identity';
import type { Value } from '../macro/model';
import { isSelectionPart, textOf } from '../macro/values';
import { HOLE } from '../script/pieces';
import { decode } from '../xml/characters';
import { gapsOf, walk, type XmlElement } from '../xml/tree';

export interface Skeleton {
  /** The tags, attribute names, UUID and keys. It is equal for commands that can be one macro. */
  readonly key: string;
  /** In an order that is the same for all commands of one key. `<Body/>` counts as having an empty text. */
  readonly values: readonly Value[];
}

export function skeletonOf(text: string, command: XmlElement, values: readonly Value[]): Skeleton {
  const byElement = groupBy(values, (value) => value.element);
  const key: unknown[] = [];
  const aligned: Value[] = [];
  walk(command, (element) => {
    const own = byElement.get(element) ?? [];
    const content = own.find((value) => !value.attribute);
    const attributes = own
      .filter((value) => value.attribute)
      .sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
    const inside = [element.children.length, strayTextIn(text, element)];
    const identity = attributes.filter(isIdentifying).map((value) => fixedTextOf(text, value));
    key.push(element.tag, identity, attributes.map(nameOf), inside);
    aligned.push(...attributes);
    if (element.children.length === 0) aligned.push(content ?? absentText(command, element));
  });
  return { key: JSON.stringify(key), values: aligned };
}

/**
 * How a command is written, without its values and the white space between tags. Commands of one skeleton can still
 * differ in the order of attributes, in their quotes, and in comments.
 */
export function spellingOf(text: string, command: XmlElement, values: readonly Value[]): string {
  const blanks = values.map((value) => replace(value, ''));
  return withLineFeeds(editedSlice(text, command, blanks)).replace(/>\s+</g, '><');
}

/** Whether two texts of a value say the same. `<Output> </Output>` equals `<Output/>`, but blanks in a selection count. */
export function isSameText(value: Value, a: string, b: string): boolean {
  return a === b || (isLayout(value, a) && isLayout(value, b));
}

export function isLayout(value: Value, text: string): boolean {
  return !value.attribute && !isSelectionPart(value) && /^[ \t\n]*$/.test(text);
}

/** Text beside child elements, which no parameter can stand for. */
export function strayTextIn(text: string, element: XmlElement): string[] {
  if (element.children.length === 0) return [];
  const gaps = gapsOf(element).map(({ start, end }) => decode(text.slice(start, end), 'content'));
  return gaps.some((gap) => /[^ \t\n]/.test(gap)) ? gaps.map((gap) => (/[^ \t\n]/.test(gap) ? gap : '')) : [];
}

/** A `UUID` or a `KEY`. Commands that differ in one are different macros, so a constant one is never a parameter. */
export function isIdentifying({ attribute }: Value): boolean {
  return IDENTIFYING_ATTRIBUTE.test(attribute?.name ?? '');
}

/** Undefined where a mark or a splice fills the value. */
function fixedTextOf(text: string, value: Value): string | undefined {
  const own = textOf(text, value);
  return value.marks.length > 0 || own.includes(HOLE) ? undefined : own;
}

function nameOf({ attribute }: Value): string {
  return certain(attribute, 'the attribute of a value').name;
}

function absentText(command: XmlElement, element: XmlElement): Value {
  return {
    start: element.end,
    end: element.end,
    command,
    element,
    attribute: undefined,
    place: 'content',
    marks: [],
  };
}
