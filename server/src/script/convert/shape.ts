/** Lines up the values of commands that have the same structure, whatever their attribute order or layout. */
import { groupBy } from '../../base/collections';
import { identityOf } from '../../macro/identity';
import type { Value } from '../../macro/model';
import { isSelectionPart } from '../../macro/values';
import { decode } from '../../xml/characters';
import { gapsOf, walk, type XmlElement } from '../../xml/tree';

export interface Shape {
  /** Equal for commands that can be one macro. */
  readonly key: string;
  /** In an order that is the same for all commands of one key. `<Body/>` counts as having an empty text. */
  readonly values: readonly Value[];
}

export function shapeOf(text: string, command: XmlElement, values: readonly Value[]): Shape {
  const byElement = groupBy(values, (value) => value.element);
  const key: unknown[] = [];
  const aligned: Value[] = [];
  walk(command, (element) => {
    const own = byElement.get(element) ?? [];
    const attributes = own
      .filter((value) => value.attribute)
      .sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
    key.push(
      identityOf(text, element),
      element.children.length,
      attributes.map(nameOf),
      strayTextIn(text, element),
    );
    aligned.push(...attributes);
    if (element.children.length === 0)
      aligned.push(own.find((value) => !value.attribute) ?? absentText(command, element));
  });
  return { key: JSON.stringify(key), values: aligned };
}

/** Whether two texts of a value say the same. Outside selections, blank content is only layout. */
export function isSameText(value: Value, a: string, b: string): boolean {
  return a === b || (isLayout(value, a) && isLayout(value, b));
}

function isLayout(value: Value, text: string): boolean {
  return !value.attribute && !isSelectionPart(value) && /^[ \t\n]*$/.test(text);
}

/** Text beside child elements, which no parameter can stand for. */
export function strayTextIn(text: string, element: XmlElement): string[] {
  if (element.children.length === 0) return [];
  const gaps = gapsOf(element).map(({ start, end }) => decode(text.slice(start, end), 'content'));
  return gaps.some((gap) => /[^ \t\n]/.test(gap)) ? gaps.map((gap) => (/[^ \t\n]/.test(gap) ? gap : '')) : [];
}

function nameOf({ attribute }: Value): string {
  return attribute?.name ?? '';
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
