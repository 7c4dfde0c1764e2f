/** Finds the element that holds a selection, and makes a parameter of its children. */
import { encloses, insert, replace, type Edit } from '../base/text';
import { attributeOf, contentOf, elementAt, type XmlElement } from '../xml/tree';
import { isReservedParameter, Scope, wordsOf } from './identifiers';
import { moveDeclarationsOut, unmark } from './unmarking';
import { canTakeDeclaration, type Command, type Macro, type Parameter } from './model';
import { isSelectionItem, marksIn, NOTHING_SELECTED } from './selections';

/**
 * The element at or around an offset whose children are all `<Entities>` or `<Group>`, or that was recorded
 * with nothing selected. In `<On><Entities><Group>`, both `On` and `Entities` qualify, and the outer one is taken.
 */
export function holderAt({ element: root }: Command, offset: number): XmlElement | undefined {
  let holder: XmlElement | undefined;
  for (let at = elementAt([root], offset); at && at !== root; at = at.parent) if (isHolder(at)) holder = at;
  return holder ?? (isHolder(root) ? root : undefined);
}

/** A free name from the holder's tag: `support` for `<SupportEntities>`. */
export function selectionNameFor(macro: Macro, holder: XmlElement): string {
  const words = wordsOf(holder.tag).filter((word) => word !== 'entities');
  const name = words.join('_');
  const isUsable = /^[a-z]/.test(name) && !isReservedParameter(name);
  const scope = Scope.ofParameters(macro.name, macro.parameters.keys());
  return scope.claim(isUsable ? name : ['selection', ...words].join('_'));
}

export interface SelectionMarking {
  readonly edits: readonly Edit[];
  /** The parameters that only the children used. The selection takes their place. */
  readonly replaced: readonly Parameter[];
  /** Without children, or where a replaced parameter was required, there is no default. */
  readonly isRequired: boolean;
}

/** The holder must not be marked yet, nor stand in a marked selection. */
export function markAsSelection(macro: Macro, holder: XmlElement, name: string): SelectionMarking {
  const mark = `{{${name}:selection}}`;
  if (holder.children.length === 0) {
    // The recorder writes the blank attributes only while nothing is selected.
    const edits = [replace(holder, `<${holder.tag}>${mark}</${holder.tag}>`)];
    return { edits, replaced: [], isRequired: true };
  }
  const content = contentOf(holder);
  const used = [...new Set(marksIn(macro, content).flatMap((use) => macro.parameters.get(use.name) ?? []))];
  const canBeDeclaredOutside = ({ marks }: Parameter): boolean =>
    marks.some((use) => !encloses(content, use) && canTakeDeclaration(use));
  const replaced = used.filter((parameter) => !canBeDeclaredOutside(parameter));
  const edits = [
    ...unmark(
      macro,
      replaced.flatMap(({ marks }) => marks),
    ),
    ...used
      .filter(canBeDeclaredOutside)
      .flatMap((parameter) => moveDeclarationsOut(macro, parameter, content)),
  ];
  if (replaced.every((parameter) => parameter.default !== undefined))
    return { edits: [insert(content.start, mark), ...edits], replaced, isRequired: false };
  const outside = edits.filter((edit) => !encloses(content, edit));
  return { edits: [replace(content, mark), ...outside], replaced, isRequired: true };
}

function isHolder(element: XmlElement): boolean {
  if (element.children.length > 0) return element.children.every(isSelectionItem);
  const isBlank = (name: string): boolean => {
    const attribute = attributeOf(element, name);
    return attribute !== undefined && attribute.start === attribute.end;
  };
  const isEmpty = element.contentStart === element.contentEnd;
  return isEmpty && element.attributes.length === NOTHING_SELECTED.length && NOTHING_SELECTED.every(isBlank);
}
