/**
 * The `selection` type in a macro file. Its mark is the first text of an element, the holder, and the holder's
 * children are the default: `<Support>{{support:selection}}<Group>"Holes",</Group></Support>`.
 */
import { problemAt, type Problem } from '../base/problems';
import { within } from '../base/sorted-spans';
import { replace, type Span } from '../base/text';
import type { XmlElement } from '../xml/tree';
import { canDeclare, isDeclaration, precedesChildren, type Macro, type Mark, type Parameter } from './model';
import { _withoutLayout } from './runtime';
import { SELECTION_TYPES } from './types';

/** The blank attributes that the recorder gives a holder in which nothing was selected. */
export const NOTHING_SELECTED = ['EntityTypes', 'ModelIds', 'Value'];

export function isSelectionMark({ parameters }: Macro, mark: Mark | undefined): mark is Mark {
  return mark !== undefined && parameters.get(mark.name)?.type.name === 'selection';
}

/** The mark of the selection whose holder, tags included, lies around an offset. */
export function selectionMarkAround({ parameters }: Macro, offset: number): Mark | undefined {
  return [...parameters.values()]
    .flatMap(({ type, marks }) => (type.name === 'selection' ? marks : []))
    .find(({ value: { element } }) => element.start <= offset && offset < element.end);
}

/** The marks in a stretch of one command, in document order. */
export function marksIn({ values }: Macro, span: Span): Mark[] {
  return within(values, span).flatMap((value) => value.marks);
}

/** From the start of the first child to the end of the last: what an argument replaces. */
export function childrenSpanOf({ children }: XmlElement): Span | undefined {
  const [first, last] = [children[0], children.at(-1)];
  return first && last && { start: first.start, end: last.end };
}

/** The source of an element's children, marks included, without the white space between tags. */
export function childrenTextOf(text: string, holder: XmlElement): string | undefined {
  const span = childrenSpanOf(holder);
  return span && _withoutLayout(text.slice(span.start, span.end));
}

/** The element whose children are sent at this mark by default. A use without children takes the declaration's. */
export function defaultHolderOf({ declaration }: Parameter, { value }: Mark): XmlElement {
  return value.element.children.length > 0 ? value.element : declaration.value.element;
}

/** Whether an element is what one mapping of an argument becomes: a `<Group>`, or an `<Entities>` of lists. */
export function isSelectionItem({ tag, children }: XmlElement): boolean {
  if (tag === 'Group') return children.length === 0;
  const isList = (child: XmlElement): boolean =>
    SELECTION_TYPES.has(child.tag) && child.children.length === 0;
  return tag === 'Entities' && children.length > 0 && children.every(isList);
}

/** What is wrong with the place of a mark, given the type of its parameter. */
export function misplacement(text: string, { name, type }: Parameter, mark: Mark): Problem | undefined {
  if (type.name === 'selection') return misplacedSelection(text, mark);
  if (precedesChildren(mark)) return markBetweenElements(mark);
  if (canDeclare(mark.value) || !isDeclaration(mark)) return undefined;
  const message = `The children of a selection can use a parameter, as {{${name}}}, but not declare it: its argument would be ignored whenever the selection is passed. Declare "${name}" outside the selection, or write the value itself here.`;
  return problemAt(mark, 'declaration-in-selection', message);
}

export function markBetweenElements(span: Span): Problem {
  const message =
    'Only a selection, as in {{support:selection}}, can be marked in an element with children, and it comes first. Put any other mark in an attribute value, or in the text of an element without children.';
  return problemAt(span, 'misplaced-mark', message);
}

function misplacedSelection(text: string, mark: Mark): Problem | undefined {
  const { name, value, defaultSpan } = mark;
  const textBeside = text.slice(value.start, mark.start) + text.slice(mark.end, value.end);
  if (value.attribute || textBeside.trim() !== '') {
    const message = `"${name}" is a selection, which is written as elements. Its mark must be the only text at the start of an element, as in <SupportEntities>{{${name}:selection}}</SupportEntities>.`;
    return problemAt(mark, 'misplaced-mark', message);
  }
  if (value.isInSelection)
    return problemAt(mark, 'misplaced-mark', 'A selection cannot stand inside another selection.');
  if (!defaultSpan) return undefined;
  const message = `A selection takes no "=". Its default is the elements that follow the mark.`;
  return problemAt(mark, 'bad-default', message, {
    title: 'Remove the default',
    edits: [replace(mark, `{{${name}:selection}}`)],
  });
}
