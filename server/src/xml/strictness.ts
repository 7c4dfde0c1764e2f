/** The rules of XML 1.0 that sax does not enforce, or reports too late to point at the cause. */
import { cached } from '../base/collections';
import { MAX_PROBLEMS } from '../base/limits';
import { isOverLimit, problemAt, type Problem } from '../base/problems';
import { replace, shorten, type Span } from '../base/text';
import { NOT_XML_CHARACTER, OPAQUE, REFERENCE, resolveReference } from './characters';
import { putBack } from './slips/syntax';
import { nameSpanOf, type XmlAttribute } from './tree';

/** Thrown to end a parse where the rest of the document can no longer be trusted. */
export class ParseStopped extends Error {
  constructor(readonly problem?: Problem) {
    super(problem?.message);
  }
}

const SPACE = '[ \\t\\r\\n]';
const EQUALS = `${SPACE}*=${SPACE}*`;
const quoted = (pattern: string): string => `(?:"${pattern}"|'${pattern}')`;
const DECLARATION = new RegExp(
  `^<\\?xml${SPACE}+version${EQUALS}${quoted('[\\w.-]*')}` +
    `(?:${SPACE}+encoding${EQUALS}${quoted('[A-Za-z][\\w.-]*')})?` +
    `(?:${SPACE}+standalone${EQUALS}${quoted('(?:yes|no)')})?${SPACE}*\\?>$`,
);
const INSTRUCTION_TARGET = new RegExp(`^<\\?([\\p{L}_:][\\p{L}\\d_:.-]*)(?:${SPACE}|\\?>$)`, 'u');
/** Up to and including the quote that opens the value. */
const ATTRIBUTE_START = new RegExp(`${SPACE}+[^ \\t\\r\\n=<>/]+${EQUALS}["']`, 'y');
const OPAQUE_HERE = new RegExp(OPAQUE.source, 'y');
const AMPERSAND = new RegExp(`${REFERENCE.source}|&`, 'g');

/** Without "&lt" and "&gt" before a letter, since "R&gtools" is as likely a bare "&". */
const UNENDED_REFERENCE = /^&(?:amp|quot|apos|[lg]t(?![a-z])|#\d+|#x[\dA-Fa-f]+)/;

const NO_ATTRIBUTES: readonly XmlAttribute[] = [];
/** Every character of XML's white space has this code or a lower one. */
const SPACE_CODE = 0x20;

export class StrictChecks {
  readonly problems: Problem[] = [];
  readonly comments: Span[] = [];
  readonly textsWithBracket: Span[] = [];
  private readonly names = new Map<string, string>();

  /** Most documents have neither "&" nor "]]>", and then no value needs a second look. */
  private readonly needsValueChecks: boolean;

  constructor(private readonly text: string) {
    this.needsValueChecks = text.includes('&') || text.includes(']]>');
  }

  report(problem: Problem): void {
    this.problems.push(problem);
    if (isOverLimit(this.problems)) throw new ParseStopped();
  }

  /** One string for all uses of a name, because a large document repeats few names very often. */
  shared(name: string): string {
    return cached(this.names, name, String);
  }

  characters(): void {
    // Searching by code unit is faster, and most documents end the search here.
    if (!/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD]/.test(this.text)) return;
    for (const { 0: character, index } of this.text.matchAll(new RegExp(NOT_XML_CHARACTER, 'gu'))) {
      const span = { start: index, end: index + 1 };
      const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
      this.report(
        problemAt(span, 'invalid-character', `XML cannot hold the character U+${code}. Remove it.`, {
          title: 'Remove the character',
          edits: [replace(span, '')],
        }),
      );
    }
  }

  /** Reads the attributes that follow a tag name, including the duplicates that sax drops. */
  attributes(offset: number): readonly XmlAttribute[] {
    const nextTag = this.text.indexOf('<', offset);
    const first = this.attributeAt(offset, nextTag);
    if (!first) return NO_ATTRIBUTES;
    const attributes = [first];
    for (
      let next = this.attributeAt(first.end + 1, nextTag);
      next;
      next = this.attributeAt(next.end + 1, nextTag)
    )
      attributes.push(next);
    if (attributes.length === 1) return attributes;
    this.duplicates(attributes);
    // An array that has grown keeps spare room, which counts in a document of a million elements. A copy has none.
    return attributes.slice();
  }

  /** Checks everything from `offset` up to the next tag. */
  content(offset: number, isInsideRoot: boolean): void {
    const { text } = this;
    for (;;) {
      const found = text.indexOf('<', offset);
      const end = found < 0 ? text.length : found;
      if (end > offset) this.noteBracket({ start: offset, end });
      if (!isInsideRoot) this.outsideRoot(text.slice(offset, end), offset);
      else if (this.needsValueChecks) this.characterData(text.slice(offset, end), offset);
      const next = text[end + 1];
      if (next !== '!' && next !== '?') {
        const nameStart = next === '/' ? end + 2 : end + 1;
        if (text.charCodeAt(nameStart) > SPACE_CODE || nameStart >= text.length) return;
        const message = 'A tag name must follow "<" at once. Write &lt; for a "<" in text.';
        throw new ParseStopped(problemAt({ start: end, end: nameStart }, 'malformed', message));
      }
      offset = this.opaqueSection(end, isInsideRoot);
    }
  }

  private noteBracket(span: Span): void {
    const bracket = this.text.indexOf('>', span.start);
    if (bracket >= 0 && bracket < span.end && this.textsWithBracket.length < MAX_PROBLEMS)
      this.textsWithBracket.push(span);
  }

  private attributeAt(offset: number, nextTag: number): XmlAttribute | undefined {
    const { text } = this;
    ATTRIBUTE_START.lastIndex = offset;
    if (!ATTRIBUTE_START.test(text)) return undefined;
    const start = ATTRIBUTE_START.lastIndex;
    let nameStart = offset + 1;
    while (text.charCodeAt(nameStart) <= SPACE_CODE) nameStart++;
    const name = this.shared(text.slice(nameStart, text.indexOf('=', nameStart)).trimEnd());
    const quote = text[start - 1] === '"' ? '"' : "'";
    const end = text.indexOf(quote, start);
    if (end < 0 || (nextTag >= 0 && nextTag < end)) {
      const message = `The value of ${name} has no closing ${quote} before the next "<". Close it, or write &lt; for a "<" that belongs to the value.`;
      throw new ParseStopped(problemAt({ start: nameStart, end: start }, 'unclosed-value', message));
    }
    if (this.needsValueChecks) this.references(text.slice(start, end), start);
    return { name, nameStart, quote, start, end };
  }

  private duplicates(attributes: readonly XmlAttribute[]): void {
    const seen = new Set<string>();
    for (const attribute of attributes) {
      if (seen.has(attribute.name)) {
        const message = `This element has ${attribute.name} twice. Remove one.`;
        this.report(problemAt(nameSpanOf(attribute), 'duplicate-attribute', message));
      }
      seen.add(attribute.name);
    }
  }

  private references(source: string, offset: number): void {
    if (!source.includes('&')) return;
    for (const { 0: reference, index } of source.matchAll(AMPERSAND)) {
      const span = { start: offset + index, end: offset + index + reference.length };
      const unended =
        reference === '&' ? UNENDED_REFERENCE.exec(source.slice(index, index + 12))?.[0] : undefined;
      if (unended) {
        const message = `${unended} has lost the ";" at its end.`;
        this.report(problemAt(span, 'bare-ampersand', message, putBack(span.start + unended.length, ';')));
      } else if (reference === '&') {
        const entity = /^&[A-Za-z]+;/.exec(source.slice(index, index + 12))?.[0];
        const message = entity
          ? `XML has no entity "${entity}". Write the character itself, or &amp; if the "&" is meant.`
          : 'A bare "&" is not allowed in XML. Write &amp; instead.';
        this.report(
          problemAt(span, 'bare-ampersand', message, {
            title: 'Write &amp;',
            edits: [replace(span, '&amp;')],
          }),
        );
      } else if (resolveReference(reference) === undefined) {
        this.report(
          problemAt(span, 'invalid-character', `XML cannot hold the character ${shorten(reference)}.`),
        );
      }
    }
  }

  private characterData(source: string, offset: number): void {
    this.references(source, offset);
    for (let index = source.indexOf(']]>'); index >= 0; index = source.indexOf(']]>', index + 1)) {
      const span = { start: offset + index, end: offset + index + 3 };
      const message = '"]]>" is not allowed in text. Write ]]&gt; instead.';
      this.report(
        problemAt(span, 'malformed', message, { title: 'Write ]]&gt;', edits: [replace(span, ']]&gt;')] }),
      );
    }
  }

  private outsideRoot(source: string, offset: number): void {
    const stray = /[^ \t\r\n].*/.exec(offset === 0 ? source.replace(/^\uFEFF/, ' ') : source);
    if (!stray) return;
    const start = offset + stray.index;
    const message = 'Text cannot stand outside the root element. Remove it, or put it in a <!-- comment -->.';
    throw new ParseStopped(problemAt({ start, end: start + stray[0].length }, 'text-outside-root', message));
  }

  /** Returns the offset just after the comment, CDATA section or instruction at `start`. */
  private opaqueSection(start: number, isInsideRoot: boolean): number {
    OPAQUE_HERE.lastIndex = start;
    const section = OPAQUE_HERE.exec(this.text)?.[0];
    if (section === undefined) throw new ParseStopped(this.unfinishedSection(start));
    const span = { start, end: start + section.length };
    const message = this.flawOf(section, start, isInsideRoot);
    if (message) throw new ParseStopped(problemAt(span, 'malformed', message));
    if (section.startsWith('<!--')) this.comments.push(span);
    return span.end;
  }

  private flawOf(section: string, start: number, isInsideRoot: boolean): string | undefined {
    if (section.startsWith('<!--')) {
      return section.slice(4, -2).includes('--') ? 'A comment cannot hold "--".' : undefined;
    }
    if (section.startsWith('<!['))
      return isInsideRoot ? undefined : 'CDATA cannot stand outside the root element.';
    const target = INSTRUCTION_TARGET.exec(section)?.[1];
    if (target === undefined) return 'A name must follow "<?".';
    if (target.toLowerCase() !== 'xml') return undefined;
    if (start > (this.text.startsWith('\uFEFF') ? 1 : 0)) {
      return 'The XML declaration must be the very first thing in the file. Move it there, or remove it.';
    }
    return DECLARATION.test(section)
      ? undefined
      : 'Write the XML declaration like <?xml version="1.0" encoding="UTF-8"?>.';
  }

  private unfinishedSection(start: number): Problem {
    const opening = /^<(?:!--|!\[CDATA\[|!DOCTYPE|[!?])/i.exec(this.text.slice(start, start + 9))?.[0] ?? '<';
    const span = { start, end: start + opening.length };
    if (opening.toUpperCase() === '<!DOCTYPE')
      return problemAt(span, 'doctype', 'A DOCTYPE is not supported. Remove it.');
    const closing = new Map([
      ['<!--', '-->'],
      ['<![CDATA[', ']]>'],
      ['<?', '?>'],
    ]).get(opening);
    const message = closing
      ? `This ${opening} is never closed with ${closing}.`
      : '"<!" must start <!-- or <![CDATA[.';
    return problemAt(span, 'malformed', message);
  }
}
