/** The keywords of `get_tree`. Programs are written against them, so these rules cannot change. */
import { groupBy, memoize } from '../../base/collections';
import { isPythonKeyword } from '../../macro/identifiers';
import type { Macro } from '../../macro/model';
import { ancestryOf, isBookkeeping } from '../../macro/values';
import { hasClosingTag, walk, type XmlAttribute, type XmlElement } from '../../xml/tree';
import { identifierFrom } from '../python/syntax';

export interface Keyword {
  readonly name: string;
  readonly command: XmlElement;
  readonly element: XmlElement;
  /** Undefined for the element's text. */
  readonly attribute: XmlAttribute | undefined;
}

/** In document order. Only a macro whose one step is a command has any. */
export const keywordsOf = memoize((macro: Macro): readonly Keyword[] => {
  const [step, other] = macro.steps;
  if (step?.kind !== 'command' || other) return [];
  const keywords = placesIn(step.element).map((place) => ({
    ...place,
    name: nameOf([place.element], place),
  }));
  for (const keyword of repeated(keywords).flat()) keyword.name = nameOf(ancestryOf(keyword), keyword);
  // A numbered name can meet one that was there already, so number until none repeats.
  for (let groups = repeated(keywords); groups.length > 0; groups = repeated(keywords)) {
    for (const group of groups) group.forEach((keyword, index) => (keyword.name += String(index + 1)));
  }
  return keywords;
});

function placesIn(command: XmlElement): Omit<Keyword, 'name'>[] {
  const places: Omit<Keyword, 'name'>[] = [];
  walk(command, (element) => {
    for (const attribute of element.attributes) places.push({ command, element, attribute });
    if (element.children.length > 0) return;
    const canHoldText = hasClosingTag(element) || element.attributes.length === 0;
    if (canHoldText) places.push({ command, element, attribute: undefined });
  });
  return places.filter((place) => !isBookkeeping(place));
}

function nameOf(elements: readonly XmlElement[], { attribute }: Pick<Keyword, 'attribute'>): string {
  const name = identifierFrom(
    elements.map((element) => element.tag).join('') + (attribute?.name ?? 'Text'),
    '',
  );
  return isPythonKeyword(name) || name === '' ? `${name}_` : name;
}

function repeated<Named extends { name: string }>(keywords: readonly Named[]): Named[][] {
  return [...groupBy(keywords, (keyword) => keyword.name).values()].filter((group) => group.length > 1);
}
