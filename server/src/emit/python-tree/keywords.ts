/** The keywords of `get_tree`. Programs are written against them, so these rules cannot change. */
import { groupBy, memoize } from '../../base/collections';
import { isPythonKeyword } from '../../macro/identifiers';
import { precedesChildren, type Macro } from '../../macro/model';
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

/** The keywords at their places in the macro file. Only a macro whose one step is a command has any. */
export const keywordsOf = memoize(({ steps: [step, other], parameters }: Macro): readonly Keyword[] => {
  if (step?.kind !== 'command' || other) return [];
  // Such a use is sent with elements that the file does not have there, and they change the other keywords too.
  const hasSelectionWithoutChildren = [...parameters.values()].some(
    ({ type, marks }) => type.name === 'selection' && !marks.every(precedesChildren),
  );
  return hasSelectionWithoutChildren ? [] : keywordsIn(step.element);
});

/** In document order. */
export function keywordsIn(command: XmlElement): Keyword[] {
  const keywords = placesIn(command).map((place) => ({ ...place, name: nameOf([place.element], place) }));
  for (const keyword of repeated(keywords).flat()) keyword.name = nameOf(ancestryOf(keyword), keyword);
  // A numbered name can meet one that was there already, so number until none repeats.
  for (let groups = repeated(keywords); groups.length > 0; groups = repeated(keywords)) {
    for (const group of groups) group.forEach((keyword, index) => (keyword.name += String(index + 1)));
  }
  return keywords;
}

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
