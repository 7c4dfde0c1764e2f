/** What tells a command from the other variants of its tag. A new macro is named after that. */
import { cached, groupBy } from '../base/collections';
import { Labels } from '../guess/meaning/labels';
import { topicOf } from '../guess/meaning/topics';
import type { Words } from '../guess/meaning/vocabulary';
import { wordsOf } from '../macro/identifiers';
import type { Value } from '../macro/model';
import { SELECTION_TYPES } from '../macro/types';
import { isBookkeeping, isModel, isSelectionPart, xmlPathOf, textOf } from '../macro/values';
import { walk, type XmlElement } from '../xml/tree';

export interface Trait {
  /**
   * - `mode`: a chosen option, such as the `Height` of `<Quality Name="Height"/>`.
   * - `section`: an element with children, such as `<Fillet>`.
   * - `entity`: what is selected, such as `<Face>`.
   * - `switch`: an option that is on, such as `<Cylinders Value="1"/>`.
   * - `field`: an element without children.
   * - `attribute`: one that is not the element's main value, such as the `Merge` of `<Group Value="a" Merge="0"/>`.
   */
  readonly kind: 'mode' | 'section' | 'entity' | 'switch' | 'field' | 'attribute';
  /** Where in the command it is. */
  readonly path: string;
  readonly words: Words;
}

const MODE_TEXT = /^(?!(?:on|off|true|false|yes|no|none|default)$)[A-Za-z][A-Za-z\d _-]{1,30}$/i;
const BOOKKEEPING_WORD =
  /^(?:\w*uuid|tag|redo|undo|flag|output|gda|pixmap|widget|version|ids?|entities|model)$/;

/** `constant` are the values that are the same in every call. */
export function traitsOf(text: string, root: XmlElement, constant: readonly Value[]): Trait[] {
  const labels = new Labels(text);
  const traits: Trait[] = [];
  for (const value of constant.toSorted((a, b) => a.start - b.start)) {
    if (isBookkeeping(value) || isSelectionPart(value) || isModel(value)) continue;
    const [own, attribute, path] = [textOf(text, value), value.attribute?.name ?? '', xmlPathOf(value)];
    const namesRow = /^name$/i.test(attribute) && value.element.attributes.length > 1;
    if (MODE_TEXT.test(own) && (topicOf(labels.ofValue(value)).isSetting || namesRow))
      traits.push({ kind: 'mode', path, words: wordsOf(own) });
    else if (/^(?:1|on|true)$/i.test(own) && /^(?:value|check|checked)$/i.test(attribute))
      traits.push({ kind: 'switch', path, words: labels.ofElement(value.element) });
  }

  const paths = new Map<XmlElement | undefined, string>();
  walk(root, (element) => {
    const words = labels.ofElement(element);
    const path = element === root ? '' : [paths.get(element.parent), words.join('_')].join('/');
    paths.set(element, path);
    if (element === root || words.some((word) => BOOKKEEPING_WORD.test(word))) return;
    traits.push({ kind: kindOf(element), path, words });
    for (const attribute of element.attributes)
      if (
        !/^(?:value|name|key)$/i.test(attribute.name) &&
        !isBookkeeping({ command: root, element, attribute })
      )
        traits.push({ kind: 'attribute', path, words: wordsOf(attribute.name) });
  });
  const telling = traits.filter(({ words }) => !words.some((word) => word.endsWith('uuid')));
  return [...new Map(telling.map((trait) => [keyOf(trait), trait])).values()];
}

/** Returns a function that picks, from one variant's traits, those that not all variants have. The most telling come first. */
export function tellingAmong(variants: readonly (readonly Trait[])[]): (traits: readonly Trait[]) => Trait[] {
  const owners = groupBy(variants.flat(), keyOf);
  const countOf = (trait: Trait): number => owners.get(keyOf(trait))?.length ?? 0;
  const choices = new Map<string, Set<string>>();
  for (const trait of variants.flat())
    if (trait.kind === 'mode') cached(choices, trait.path, () => new Set()).add(keyOf(trait));
  // `Height` tells a variant from one that has `Warpage` there, and not from one that lacks the field.
  const tells = (trait: Trait): boolean =>
    countOf(trait) < variants.length && (trait.kind !== 'mode' || (choices.get(trait.path)?.size ?? 0) > 1);
  // An outer section says more than those in it, so document order holds unless most variants have the section.
  const rankOf = (trait: Trait): number =>
    /^(?:mode|section|entity)$/.test(trait.kind)
      ? Number(countOf(trait) > variants.length / 2)
      : countOf(trait);
  return (traits) => traits.filter(tells).sort((a, b) => rankOf(a) - rankOf(b));
}

/** The fields and sections that `traits` has and `other` lacks. */
export function partsBeyond(traits: readonly Trait[], other: readonly Trait[]): Trait[] {
  const shared = new Set(other.map(keyOf));
  return traits.filter((trait) => /^(?:section|field)$/.test(trait.kind) && !shared.has(keyOf(trait)));
}

function kindOf({ tag, children }: XmlElement): Trait['kind'] {
  if (children.length === 0) return SELECTION_TYPES.has(tag) ? 'entity' : 'field';
  return children.some((child) => child.tag === 'Entities' || child.tag === 'Group') ? 'field' : 'section';
}

function keyOf({ kind, path, words }: Trait): string {
  return `${kind} ${path} ${words.join('_')}`;
}
