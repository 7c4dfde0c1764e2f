/** Reads a selection's elements back into the data that a caller would pass for them. */
import { certain } from '../base/invariant';
import { editedSlice, replace } from '../base/text';
import { decode } from '../xml/characters';
import { parseXml } from '../xml/parse';
import { contentOf, type XmlElement } from '../xml/tree';
import { ArgumentRefused, orRefusal } from './argument-refused';
import { recordedSourceOf } from './arguments';
import { parameterOf, type Macro, type Parameter } from './model';
import { _selection, _withoutLayout } from './runtime';
import { childrenSpanOf, isSelectionItem, marksIn } from './selections';
import { literalOf, namedType, SELECTION_TYPES, type Literal } from './types';

/** One `<Entities>` or `<Group>`, by tag: `{ Model: "a.gda", Face: [4, 7] }`. */
export type SelectionItem = Readonly<Record<string, Literal>>;

export type SelectionData = SelectionItem | readonly SelectionItem[];

/** Anything that a caller can write as a constant. */
export type ArgumentData = Literal | SelectionData;

/** `Array.isArray`, whose own type does not know read-only arrays. */
export function isList(data: ArgumentData): data is Extract<ArgumentData, readonly unknown[]> {
  return Array.isArray(data);
}

/** Undefined where no argument gives these children. Marks in them count as text. */
export function selectionDataOf(text: string, holder: XmlElement): SelectionData | undefined {
  const items = holder.children.map((child) => itemOf(text, child));
  if (!items.every((item) => item !== undefined)) return undefined;
  if (orRefusal(() => _selection(items, '')) instanceof ArgumentRefused) return undefined;
  return items.length === 1 ? items[0] : items;
}

/** The same for elements that stand alone. They must be well-formed. */
export function selectionDataIn(elements: string): SelectionData | undefined {
  const { text, roots } = parseXml(`<Selection>${elements}</Selection>`);
  return selectionDataOf(text, certain(roots[0], 'the root around a selection'));
}

/**
 * A parameter's default, to show to the user. A selection's is JSON that can be passed back, or its XML where
 * no argument gives that. The macro must be free of errors.
 */
export function shownDefaultOf(macro: Macro, parameter: Parameter): string | undefined {
  if (parameter.type.name !== 'selection') return parameter.default;
  const children = childrenSpanOf(parameter.declaration.value.element);
  if (!children) return undefined;
  const defaults = marksIn(macro, children).flatMap((mark) => {
    const used = parameterOf(macro, mark);
    const source = recordedSourceOf(macro.text, used, mark);
    // The mark of a required parameter stays, since it has nothing else to show.
    return source === undefined ? [] : replace(mark, source);
  });
  const elements = editedSlice(macro.text, children, defaults);
  const data = selectionDataIn(elements);
  return data ? JSON.stringify(data) : _withoutLayout(elements);
}

function itemOf(text: string, element: XmlElement): SelectionItem | undefined {
  if (!isSelectionItem(element)) return undefined;
  const lists = element.tag === 'Group' ? [element] : element.children;
  const isGroupInEntities = lists.some((list) => list !== element && list.tag === 'Group');
  if (isGroupInEntities || [element, ...lists].some(({ attributes }) => attributes.length > 0))
    return undefined;
  const item: Record<string, Literal> = {};
  for (const list of lists) {
    const { start, end } = contentOf(list);
    const type = namedType(certain(SELECTION_TYPES.get(list.tag), `the type of <${list.tag}>`));
    const literal = literalOf(type, decode(text.slice(start, end), 'content'));
    if (literal === undefined || list.tag in item) return undefined;
    item[list.tag] = literal;
  }
  return item;
}
