/**
 * tree-sitter's grammar stumbles over some valid Python: a line in brackets that is indented less than its block,
 * and `=` in a format spec. So it is given a simpler text with the same offsets:
 *
 *     f(a +  # note⏎b, f"{t:=^9} mm")   becomes   f(a +         b, f"{t:xxx}xxx")
 */
import { MAX_SCRIPT_TOKENS } from '../../base/limits';
import { applyEdits, type Edit, type Span } from '../../base/text';
import { matchAt } from './lines';
import type { Unreadable } from './tree';

export interface Simplified {
  readonly text: string;
  /** The comments, which are blanked in `text`. */
  readonly comments: readonly Span[];
  /** The first string or bracket that is not closed properly. The text after it is left as it was. */
  readonly error: Unreadable | undefined;
}

export function simplify(text: string): Simplified {
  return new Simplifier(text).run();
}

/** In a simplified text, all that a string holds is one word. */
const WORD_OR_SIGN = /['"]+|[\p{L}\p{N}_]+|\S/gu;

/** The first word or sign past the limit. */
function excessIn(text: string): Unreadable | undefined {
  let count = 0;
  for (const { index } of text.matchAll(WORD_OR_SIGN))
    if (++count > MAX_SCRIPT_TOKENS)
      return { start: index, end: index + 1, mistake: undefined, isTooLong: true };
  return undefined;
}

/** What opens a string: its prefix, unless that is the end of a longer word such as `if`, and its quotes. */
const STRING_START = /(?:(?<!\p{ID_Continue})(?:[rR][bBfFtT]?|[bBfFtT][rR]?|[uU]))?(?:'''|"""|'|")/u;
/** The grammar would take `type(a).b = 1` for a `type` statement. */
const TYPE_AS_NAME = /\btype(?=[ \t]*[([])/;
const COMMENT = /#[^\r\n]*/;
const LINE_END = /\\?(?:\r\n?|\n)/;
const PUNCTUATION = /[()[\]{}:]/;
const TOKEN = new RegExp(
  [STRING_START, TYPE_AS_NAME, COMMENT, LINE_END, PUNCTUATION].map(({ source }) => source).join('|'),
  'gu',
);
const CLOSERS: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}' };

/** Python itself allows 150 f-strings inside each other. */
const MAX_NESTED_FIELDS = 200;

interface OpenString {
  readonly start: number;
  readonly quote: string;
  readonly isRaw: boolean;
  readonly hasFields: boolean;
}

class Mistake extends Error {
  constructor(
    readonly offset: number,
    readonly reason?: string,
  ) {
    super(reason);
  }
}

class Simplifier {
  private readonly edits: Edit[] = [];
  private readonly comments: Span[] = [];
  private offset = 0;
  private openFields = 0;

  constructor(private readonly text: string) {}

  run(): Simplified {
    let error: Unreadable | undefined;
    try {
      this.readCode();
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      error = { start: thrown.offset, end: thrown.offset + 1, mistake: thrown.reason };
    }
    // Python ends a line at a lone CR, and the grammar does not.
    const text = applyEdits(this.text, this.edits).replace(/\r(?!\n)/g, '\n');
    return { text, comments: this.comments, error: excessIn(text) ?? error };
  }

  /** Reads to the end of the text or, in a field of an f-string, past the `:` or `}` that ends its expression. */
  private readCode(): string | undefined {
    const brackets: number[] = [];
    for (let token = this.nextToken(); token !== undefined; token = this.nextToken()) {
      const start = this.offset - token.length;
      if (this.openFields > 0 && brackets.length === 0 && (token === ':' || token === '}')) return token;
      if (token.startsWith('#')) {
        this.comments.push({ start, end: this.offset });
        this.blank(start, ' ');
      } else if (/['"]$/.test(token)) this.readString(start, token);
      else if (token === 'type') this.blank(start, 'x');
      else if (token in CLOSERS) brackets.push(start);
      else if (/[)\]}]/.test(token)) this.closeBracket(brackets.pop(), start);
      else if (token !== ':' && (brackets.length > 0 || this.openFields > 0 || this.continuesCode(start)))
        this.blank(start, ' ');
    }
    const unclosed = brackets.pop();
    if (unclosed !== undefined) throw new Mistake(unclosed, 'This bracket is never closed');
    return undefined;
  }

  private nextToken(): string | undefined {
    TOKEN.lastIndex = this.offset;
    const match = TOKEN.exec(this.text);
    this.offset = match ? TOKEN.lastIndex : this.text.length;
    return match?.[0];
  }

  private closeBracket(opening: number | undefined, closing: number): void {
    if (opening === undefined) throw new Mistake(closing, 'This bracket closes nothing');
    if (CLOSERS[this.text.charAt(opening)] !== this.text.charAt(closing))
      throw new Mistake(closing, `This bracket does not match the open ${this.text.charAt(opening)}`);
  }

  /** Whether a line end has a backslash, and code before that. Blanking one with no code would add indentation. */
  private continuesCode(start: number): boolean {
    return matchAt(/(?<=\S[ \t]*)\\/y, this.text, start) !== undefined;
  }

  private readString(start: number, opening: string): void {
    const quote = opening.replace(/^\w+/, '');
    const string = { start, quote, isRaw: /r/i.test(opening), hasFields: /[ft]/i.test(opening) };
    this.readText(string, quote);
  }

  /** Reads past `closer`: the quotes that end a string, or the `}` that ends a format spec. */
  private readText(string: OpenString, closer: string): void {
    const { text } = this;
    let start = this.offset;
    while (!text.startsWith(closer, this.offset)) {
      const character = text.charAt(this.offset);
      const isLineEnd = character === '\n' || character === '\r';
      if (character === '' || (isLineEnd && string.quote.length === 1)) throw this.unclosed(string);
      if (character === '\\') this.offset += this.escapeLength(string);
      else if (!string.hasFields) this.offset++;
      else if (closer !== '}' && matchAt(/\{\{|\}\}/y, text, this.offset)) this.offset += 2;
      else if (character === '}') throw new Mistake(this.offset, 'In an f-string a brace is written twice');
      else if (character !== '{') this.offset++;
      else {
        this.blank(start, 'x');
        this.readField(string);
        start = this.offset;
      }
    }
    this.blank(start, 'x');
    this.offset += closer.length;
  }

  /** A folder's last backslash, as in `"D:\cad\"`, is a common cause. */
  private unclosed({ start, quote }: OpenString): Mistake {
    const hasEscapedQuote = this.text.slice(start, this.offset).includes(`\\${quote}`);
    const cause = hasEscapedQuote ? ` (a ${quote} after \\ does not close it)` : '';
    return new Mistake(start, `This string is never closed${cause}`);
  }

  private escapeLength({ isRaw, hasFields }: OpenString): number {
    const named = isRaw ? undefined : matchAt(/\\N\{[\w -]*\}/y, this.text, this.offset);
    // A backslash does not keep a brace from opening a field.
    const escape = matchAt(hasFields ? /\\(?:\r\n|[^{}])/y : /\\(?:\r\n|[^])/y, this.text, this.offset);
    return (named ?? escape)?.length ?? 1;
  }

  private readField(string: OpenString): void {
    const start = this.offset++;
    if (++this.openFields > MAX_NESTED_FIELDS) throw new Mistake(start);
    const unclosed = (): Mistake => new Mistake(start, 'This brace is never closed');
    try {
      const last = this.readCode();
      if (last === undefined) throw unclosed();
      if (last === ':') this.readText(string, '}');
    } catch (thrown) {
      // Without its "}", a field reads the rest of the string as code, and trips many lines later.
      const followsFromBrace = thrown instanceof Mistake && thrown.reason && this.lacksBrace(start, string);
      throw followsFromBrace ? unclosed() : thrown;
    }
    this.openFields--;
  }

  /** Whether the brace at `start` is still open at the string's next quote. */
  private lacksBrace(start: number, { quote }: OpenString): boolean {
    const [rest = ''] = this.text.slice(start).split(quote, 1);
    let depth = 0;
    for (const [brace] of rest.matchAll(/[{}]/g)) if ((depth += brace === '{' ? 1 : -1) === 0) return false;
    return true;
  }

  /** Overwrites what has been read since `start`. */
  private blank(start: number, filler: string): void {
    // A script that needs this many edits is too long to be read anyway, and more would only fill the memory.
    if (this.edits.length > 2 * MAX_SCRIPT_TOKENS) throw new Mistake(start);
    this.edits.push({ start, end: this.offset, text: filler.repeat(this.offset - start) });
  }
}
