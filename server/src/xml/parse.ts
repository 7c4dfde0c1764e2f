import sax from 'sax';
import { FILE_TOO_LARGE, MAX_DEPTH, MAX_FILE_BYTES } from '../base/limits';
import { problemAt, type Problem } from '../base/problems';
import { explainSaxError, wrongClosingTag } from './sax-errors';
import { explainStop } from './slips';
import { ParseStopped, StrictChecks } from './strictness';
import { openingNameOf, type XmlDocument, type XmlElement } from './tree';

/** Parses any text and never throws: what is wrong with it is in `problems`. */
export function parseXml(text: string): XmlDocument {
  return new TreeBuilder(text).build();
}

interface OpenElement extends XmlElement {
  children: XmlElement[];
  contentEnd: number;
  end: number;
}

/** Sax would stop after the first root. Inside a root of ours it reads them all, so a quick fix can wrap them. */
const OUTER_ROOT = '<_>';
/** Below sax's limit on the length of one value. */
const CHUNK_LENGTH = 1024;
/** Shared by all leaves, and never added to. */
const NO_CHILDREN: XmlElement[] = [];
const FILE_START = { start: 0, end: 0 };

class TreeBuilder {
  private readonly parser = Object.assign(sax.parser(true), { startTagPosition: 0 });
  private readonly checks: StrictChecks;
  private readonly roots: XmlElement[] = [];
  /** The open elements, outermost first. */
  private readonly stack: OpenElement[] = [];
  /** The end of the last tag that was read. */
  private consumed = 0;

  constructor(private readonly text: string) {
    this.checks = new StrictChecks(text);
  }

  build(): XmlDocument {
    const { text, roots } = this;
    const { problems, comments, textsWithBracket } = this.checks;
    const document = { text, roots, comments, textsWithBracket, problems };
    try {
      this.read();
      return { ...document, isComplete: true, unclosed: undefined };
    } catch (thrown) {
      if (!(thrown instanceof ParseStopped)) throw thrown;
      const { problem } = thrown;
      const tagStart = this.tagStart >= this.consumed ? this.tagStart : undefined;
      if (problem)
        problems.push(explainStop({ text, problem, openElements: this.stack, tagStart, textsWithBracket }));
      return { ...document, isComplete: false, unclosed: this.innermost };
    }
  }

  private get innermost(): XmlElement | undefined {
    return this.stack.at(-1);
  }

  private get offset(): number {
    return this.parser.position - OUTER_ROOT.length;
  }

  private get tagStart(): number {
    return this.parser.startTagPosition - 1 - OUTER_ROOT.length;
  }

  private read(): void {
    const { text, parser, checks } = this;
    if (text.length > MAX_FILE_BYTES)
      throw new ParseStopped(problemAt(FILE_START, 'too-large', FILE_TOO_LARGE));
    checks.characters();
    checks.content(0, false);

    parser.onopentag = (tag): void => {
      if (this.offset > 0) this.open(tag.name, tag.isSelfClosing);
    };
    parser.onclosetag = (): void => {
      this.close();
    };
    parser.onerror = ({ message }): never => {
      const { tagStart, offset } = this;
      this.checkUnfinishedTag();
      throw new ParseStopped(explainSaxError({ message, tagStart, offset }));
    };
    parser.write(OUTER_ROOT);
    for (let start = 0; start < text.length; start += CHUNK_LENGTH) {
      // After a bare "&" sax swallows what follows, so it is shown none. References are checked apart.
      parser.write(text.slice(start, start + CHUNK_LENGTH).replaceAll('&', '~'));
      // Values are sliced from the source. Sax's copies grow by the character and would exhaust the heap.
      Object.assign(parser, { attribValue: '', comment: '', procInstBody: '', bufferCheckPosition: 0 });
    }
    const problem = this.problemAtEnd();
    if (problem) throw new ParseStopped(problem);
  }

  private open(tag: string, isSelfClosing: boolean): void {
    const { tagStart: start, offset, text } = this;
    const parent = this.stack.at(-1);
    const attributes = this.checks.attributes(start + 1 + tag.length);
    const element: OpenElement = {
      tag: this.checks.shared(tag),
      attributes,
      children: NO_CHILDREN,
      parent,
      start,
      contentStart: offset,
      contentEnd: text.length,
      end: text.length,
    };
    if (this.stack.length === MAX_DEPTH) {
      const message = `Elements are nested deeper than the limit of ${String(MAX_DEPTH)} levels.`;
      throw new ParseStopped(problemAt(openingNameOf(element), 'too-deep', message));
    }
    if (!parent) this.roots.push(element);
    else if (parent.children === NO_CHILDREN) parent.children = [element];
    else parent.children.push(element);
    this.stack.push(element);
    if (!parent && this.roots.length === 2) {
      const message = 'A file has one root element. Wrap the commands in a <Macro> to send them in order.';
      this.checks.report(problemAt(openingNameOf(element), 'several-roots', message));
    }
    if (!isSelfClosing) this.continueAfterTag();
  }

  private close(): void {
    const { tagStart, offset } = this;
    const element = this.stack.pop();
    if (!element) throw new ParseStopped(wrongClosingTag(tagStart, offset));
    const isSelfClosing = tagStart === element.start;
    element.contentEnd = isSelfClosing ? offset : tagStart;
    element.end = offset;
    // A copy has no spare room.
    if (element.children.length > 1) element.children = element.children.slice();
    this.continueAfterTag();
  }

  private continueAfterTag(): void {
    this.consumed = this.offset;
    this.checks.content(this.consumed, this.stack.length > 0);
  }

  /** A lost closing quote trips sax far from the cause, so look for one before trusting its error. */
  private checkUnfinishedTag(): void {
    const name = /<[^\s<>/!?]+/y;
    name.lastIndex = this.tagStart;
    if (name.test(this.text)) this.checks.attributes(name.lastIndex);
  }

  private problemAtEnd(): Problem | undefined {
    const { tagStart, innermost, text } = this;
    const endsInsideTag = tagStart >= this.consumed && !/[!?]/.test(text.charAt(tagStart + 1));
    if (endsInsideTag) {
      this.checkUnfinishedTag();
      return problemAt(
        { start: tagStart, end: tagStart + 1 },
        'malformed',
        'This tag is never ended with ">".',
      );
    }
    if (innermost)
      return problemAt(openingNameOf(innermost), 'unclosed-tag', 'This element is never closed.');
    if (this.roots.length > 0) return undefined;
    return problemAt(
      FILE_START,
      'no-root',
      'There is no command here yet. Paste the XML that SimLab recorded.',
    );
  }
}
