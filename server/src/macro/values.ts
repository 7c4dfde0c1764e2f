/** Finds the values of a command, and tells what kind each is. */
import { cached } from '../base/collections';
import { isOverLimit, type Problem } from '../base/problems';
import type { Span } from '../base/text';
import { blankOpaque, decode } from '../xml/characters';
import { contentOf, gapsOf, hasClosingTag, walk, type XmlAttribute, type XmlElement } from '../xml/tree';
import { readMarks } from './marks';
import { canDeclare, fillsValue, type Macro, type Mark, type Value } from './model';
import { markBetweenElements } from './selections';
import { SELECTION_TYPES } from './types';

const NO_MARKS: readonly Mark[] = [];
const LONGEST_UNCACHED_VALUE = 200;

/** They describe SimLab's dialogs, not the operation. Frozen, because `python-tree` keywords depend on it. */
const BOOKKEEPING_ATTRIBUTES: ReadonlySet<string> = new Set(
  'UUID gda isObject HelpStr widget pixmap KEY DISPLAYNAME DATATYPE TYPE UNIT ModelIds EntityTypes'.split(
    ' ',
  ),
);

/** These describe dialogs too. They are only left out of lists, since `python-tree` has keywords for them. */
const UNLISTED_ATTRIBUTES: ReadonlySet<string> = new Set(
  'key type datatype displayname helpstr tooltip icon uuid'.split(' '),
);

export function readValues(text: string, command: XmlElement, problems: Problem[]): Value[] {
  const values: Value[] = [];
  let selectionEnd = 0;
  const add = ({ start, end }: Span, element: XmlElement, attribute?: XmlAttribute): void => {
    values.push({
      start,
      end,
      command,
      element,
      attribute,
      place: attribute?.quote ?? 'content',
      marks: NO_MARKS,
      isInSelection: start < selectionEnd,
    });
  };
  const hasMarks = text.slice(command.start, command.end).includes('{{');
  walk(command, (element) => {
    for (const attribute of element.attributes) add(attribute, element, attribute);
    if (element.children.length === 0) {
      if (hasClosingTag(element)) add(withoutOuterComments(text, contentOf(element)), element);
      return;
    }
    const leadingMark = hasMarks ? markBeforeChildren(text, element) : undefined;
    if (!leadingMark) return;
    add(leadingMark, element);
    selectionEnd = Math.max(selectionEnd, element.end);
  });
  if (hasMarks && !addMarks(text, command, values, problems)) {
    walk(command, (element) => {
      if (element.children.length > 0) reportMarksBetweenChildren(text, element, problems);
    });
  }
  // An array that has grown keeps spare room, and a copy has none.
  return values.slice();
}

/** The text before an element's first child, if it starts with "{{" as a selection's mark does. */
function markBeforeChildren(text: string, { contentStart, children }: XmlElement): Span | undefined {
  const gap = { start: contentStart, end: children[0]?.start ?? contentStart };
  const { start, end } = withoutOuterComments(text, gap);
  const source = text.slice(start, end);
  const trimmed = source.trimStart();
  if (!trimmed.startsWith('{{')) return undefined;
  return { start: end - trimmed.length, end: start + source.trimEnd().length };
}

/** Goes from one "{{" to the next, because most values have none. Returns whether each lay in a value. */
function addMarks(text: string, command: XmlElement, values: Value[], problems: Problem[]): boolean {
  const source = text.slice(command.start, command.end);
  const openingFrom = (offset: number): number => {
    const index = source.indexOf('{{', offset - command.start);
    return index < 0 ? Infinity : command.start + index;
  };
  let opening = openingFrom(command.start);
  let isEachInValue = true;
  for (const value of values) {
    if (opening < value.start) {
      isEachInValue = false;
      opening = openingFrom(value.start);
    }
    if (opening >= value.end) continue;
    Object.assign(value, { marks: readMarks(text, value, problems) });
    opening = openingFrom(value.end);
  }
  return isEachInValue && opening === Infinity;
}

/** A comment at either end of a leaf's text is left out of the value, so that an argument keeps it. */
function withoutOuterComments(text: string, content: Span): Span {
  const source = text.slice(content.start, content.end);
  if (!source.includes('<!--')) return content;
  const pieces = source.split(/(<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->)/).filter((piece) => piece !== '');
  const isComment = (piece: string): boolean => piece.startsWith('<!--');
  const isText = (piece: string): boolean => !isComment(piece) && piece.trim() !== '';
  const firstText = pieces.findIndex(isText);
  const before = pieces.slice(0, firstText < 0 ? pieces.findLastIndex(isComment) + 1 : firstText);
  const after = firstText < 0 ? [] : pieces.slice(pieces.findLastIndex(isText) + 1);
  return { start: content.start + before.join('').length, end: content.end - after.join('').length };
}

function reportMarksBetweenChildren(text: string, element: XmlElement, problems: Problem[]): void {
  for (const gap of gapsOf(element).slice(markBeforeChildren(text, element) ? 1 : 0)) {
    const index = blankOpaque(text.slice(gap.start, gap.end)).indexOf('{{');
    if (index < 0 || isOverLimit(problems)) continue;
    problems.push(markBetweenElements({ start: gap.start + index, end: gap.start + index + 2 }));
  }
}

/** Computes once for a long value, whose items may be asked about one by one. For a short one a cache only costs memory. */
export function perValue<Result>(
  compute: (macro: Macro, value: Value) => Result,
): (macro: Macro, value: Value) => Result {
  const results = new WeakMap<Value, Result>();
  return (macro, value) =>
    value.end - value.start > LONGEST_UNCACHED_VALUE
      ? cached(results, value, () => compute(macro, value))
      : compute(macro, value);
}

/** What an XML parser reads from a value, or from a part of it. */
export function textOf(text: string, value: Value, part: Span = value): string {
  return decode(text.slice(part.start, part.end), value.place);
}

/** The tag of the element whose whole text is `part`. Type inference depends on it. */
export function tagFilledBy(part: Span, value: Value): string | undefined {
  return !value.attribute && fillsValue(part, value) ? value.element.tag : undefined;
}

/** The text of a `<Model>`, `<Body>`, `<Face>` or the like. */
export function isSelectionPart(value: Value): boolean {
  return !value.attribute && SELECTION_TYPES.has(value.element.tag);
}

export function isModel(value: Value): boolean {
  return !value.attribute && value.element.tag === 'Model';
}

/** The `Index`, or a table's `INDEX`, that gives the position of this `Value` in a drop-down list, if there is one. */
export function indexBeside({ attribute, element }: Value): XmlAttribute | undefined {
  if (attribute?.name.toLowerCase() !== 'value') return undefined;
  return element.attributes.find(({ name }) => name.toLowerCase() === 'index');
}

export function isBookkeeping({
  command,
  element,
  attribute,
}: Pick<Value, 'command' | 'element' | 'attribute'>): boolean {
  if (element.tag === 'tag' && element !== command) return true;
  if (!attribute) return false;
  const isHeading = attribute.name === 'NAME' && element.children.length > 0;
  return element === command || isHeading || BOOKKEEPING_ATTRIBUTES.has(attribute.name);
}

/** Whether lists and `--all` offer a value. Bookkeeping is left out, but can still be marked by hand. */
export function isListed(text: string, value: Value): boolean {
  if (isBookkeeping(value) || !canDeclare(value)) return false;
  if (value.attribute) return !UNLISTED_ATTRIBUTES.has(value.attribute.name);
  if (isSelectionPart(value)) return true;
  const content = textOf(text, value);
  return content.trim() !== '' || (content === '' && value.element.attributes.length === 0);
}

/** The elements from just below the command's root down to the value's own. */
export function ancestryOf({ command, element }: Pick<Value, 'command' | 'element'>): XmlElement[] {
  const ancestry: XmlElement[] = [];
  for (let at: XmlElement | undefined = element; at && at !== command; at = at.parent) ancestry.push(at);
  return ancestry.reverse();
}

/** Like `Tri/AverageElementSize/@Value` or `SupportEntities/Entities/Body/text()`. */
export function xmlPathOf(value: Value): string {
  const last = value.attribute ? `@${value.attribute.name}` : 'text()';
  return [...ancestryOf(value).map((element) => element.tag), last].join('/');
}
