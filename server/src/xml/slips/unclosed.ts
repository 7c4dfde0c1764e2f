/** Where an element that was never closed should end. XML cannot tell, but the layout of the text mostly can. */
import { problemAt, type Fix, type Problem } from '../../base/problems';
import { indentationBefore, insert, lineEndOf, type Edit, type Span } from '../../base/text';
import { blankOpaque } from '../characters';
import { hasClosingTag, openingNameOf, type XmlElement } from '../tree';
import { putBack } from './syntax';

/** `limit` is where the parse stopped. The element has taken all before that as its content. */
export function unclosedElement(text: string, element: XmlElement, limit: number): Problem {
  const { tag, contentStart, children } = element;
  // An unclosed element takes the closing tag of an outer one of the same name, which then seems the unclosed one.
  const inner = children.find(
    (child) =>
      child.tag === tag &&
      hasClosingTag(child) &&
      (indentationBefore(text, child.contentEnd)?.length ?? Infinity) <
        (indentationBefore(text, child.start)?.length ?? 0),
  );
  if (inner) return unclosedElement(text, inner, inner.contentEnd);

  const lead = blankOpaque(text.slice(contentStart, children[0]?.start ?? limit));
  // A selection's mark is the only text that stands before children.
  const isBeforeChildren =
    /^\s*\{\{[^{}]*\}\}\s*$/.test(lead) && isSelection(children[0]) && !isSelection(element);
  if (/[^\s\0]/.test(lead) && !isBeforeChildren) {
    const textEnd = contentStart + lead.replace(/(?:\s*[\r\n][\s\0]*)$/, '').length;
    return atOpeningTag(element, closing(tag, insert(textEnd, `</${tag}>`)));
  }

  const own = ownChildren(text, element);
  const last = own.at(-1);
  const gap = { start: last?.end ?? contentStart, end: children[own.length]?.start ?? limit };
  const blankLine = blankLineIn(text, gap, element);
  const addClosing = closing(tag, closingEdit(text, element, last, blankLine));
  const addSlash = putBack(contentStart - 1, '/');
  const isPairElsewhere = text.includes(`</${tag}>`);
  if (!last) {
    const isPair =
      (isPairElsewhere && element.attributes.length === 0) || blankLine?.isAligned || !element.parent;
    return isPair ? atOpeningTag(element, addClosing, addSlash) : atOpeningTag(element, addSlash, addClosing);
  }
  if (element.parent && !isIndentedBelow(text, element) && isLikeField(element, isPairElsewhere))
    return atOpeningTag(element, addSlash, addClosing);
  // The underline reaches the emptied line, where the cursor is, so that the light bulb shows there.
  const end = blankLine?.end ?? last.end;
  const place = { start: startOfTagBefore(text, end), end };
  return problemAt(
    place,
    'unclosed-tag',
    `<${tag}> is never closed. </${tag}> seems to be missing after this.`,
    addClosing,
  );
}

function atOpeningTag(element: XmlElement, ...fixes: Fix[]): Problem {
  const { tag } = element;
  const ways = fixes.length > 1 ? `End it with "/>", or add </${tag}>.` : `Add </${tag}>.`;
  return problemAt(openingNameOf(element), 'unclosed-tag', `<${tag}> is never closed. ${ways}`, ...fixes);
}

function closing(tag: string, edit: Edit): Fix {
  return { title: `Add the missing </${tag}>`, edits: [edit] };
}

/** The children up to the first that seems to be the element's sibling. */
function ownChildren(text: string, element: XmlElement): readonly XmlElement[] {
  const { children, parent } = element;
  const depth = depthOf(text, element);
  const startsLine = indentationBefore(text, element.start) !== undefined;
  const isIndented =
    startsLine && (isIndentedBelow(text, element) || (!!parent && depthOf(text, parent) < depth));
  // SimLab does not always indent a selection, but its holder has no attributes and holds nothing else.
  const isHolder = element.attributes.length === 0 && !isSelection(element) && isSelection(children[0]);
  const sibling = children.findIndex((child) => {
    if (isHolder) return !isSelection(child);
    const indentation = indentationBefore(text, child.start);
    if (isStep(element)) return isStep(child) && (indentation?.length ?? 0) <= depth;
    return isIndented && indentation !== undefined ? indentation.length <= depth : child.tag === element.tag;
  });
  return sibling < 0 ? children : children.slice(0, sibling);
}

function isStep(element: XmlElement): boolean {
  return element.tag === 'Call' || hasAttribute(element, /^UUID$/i);
}

function isSelection(element: XmlElement | undefined): boolean {
  return element?.tag === 'Entities' || element?.tag === 'Group';
}

/** A field such as `<Size Value="5"/>` has no children, where a command or a heading such as `<ITEM NAME="a">` has. */
function isLikeField(element: XmlElement, isPairElsewhere: boolean): boolean {
  if (hasAttribute(element, /^value$/i)) return true;
  return element.attributes.length > 0 && !isPairElsewhere && !hasAttribute(element, /^(?:UUID|NAME)$/i);
}

function hasAttribute({ attributes }: XmlElement, pattern: RegExp): boolean {
  return attributes.some(({ name }) => pattern.test(name));
}

/** Whether its first child starts a line that is indented further than its own. */
function isIndentedBelow(text: string, element: XmlElement): boolean {
  const [first] = element.children;
  return (first ? (indentationBefore(text, first.start)?.length ?? 0) : 0) > depthOf(text, element);
}

/** The length of the indentation of the line on which an element starts. */
function depthOf(text: string, element: XmlElement): number {
  return indentationOfLine(text, element.start).length;
}

function indentationOfLine(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - 1000), offset);
  const line = before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  return /^[ \t]*/.exec(line)?.[0] ?? '';
}

interface BlankLine {
  readonly end: number;
  readonly indentation: string;
  /** Whether it still has the element's indentation, as the line of a deleted closing tag would. */
  readonly isAligned: boolean;
}

function blankLineIn(text: string, gap: Span, element: XmlElement): BlankLine | undefined {
  const wanted = indentationOfLine(text, element.start);
  const source = blankOpaque(text.slice(gap.start, gap.end));
  const pattern =
    gap.end === text.length ? /(?:\r\n?|\n)([ \t]*)(?=[\r\n]|$)/g : /(?:\r\n?|\n)([ \t]*)(?=[\r\n])/g;
  const lines = Array.from(source.matchAll(pattern), ({ 0: line, 1: indentation = '', index }) => ({
    end: gap.start + index + line.length,
    indentation,
    isAligned: indentation === wanted && wanted !== '',
  }));
  return (
    lines.find(({ isAligned }) => isAligned) ??
    lines.find(({ indentation }) => indentation !== '') ??
    (wanted === '' ? lines[0] : undefined)
  );
}

function closingEdit(
  text: string,
  element: XmlElement,
  last: XmlElement | undefined,
  blankLine: BlankLine | undefined,
): Edit {
  const tag = `</${element.tag}>`;
  const startsLine = last !== undefined && indentationBefore(text, last.start) !== undefined;
  if (blankLine && (startsLine || blankLine.isAligned)) return insert(blankLine.end, tag);
  if (!last) return insert(element.contentStart, tag);
  return insert(last.end, startsLine ? lineEndOf(text) + indentationOfLine(text, element.start) + tag : tag);
}

/** Of a tag that runs over several lines, the start of its last line. */
function startOfTagBefore(text: string, offset: number): number {
  const end = text.lastIndexOf('>', offset - 1);
  return Math.max(text.lastIndexOf('<', end), text.lastIndexOf('\n', end) + 1);
}
