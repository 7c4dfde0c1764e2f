/** Cuts a string literal into the stretches that could each be one path, and says what Python makes of each backslash. */
import type { Span } from '../../base/text';
import { HOLE } from '../pieces';
import { isSum } from '../python/expressions';
import { operatorOf, type SyntaxNode } from '../python/tree';

export type Reading =
  /** `\\`, which gives one backslash. */
  | 'doubled'
  /** `\d`: it starts no escape, so Python keeps it. */
  | 'kept'
  /** `\Users`: it starts an escape that is not complete, so Python refuses the script. */
  | 'refused'
  /** The end of `Value="D:\cad\"`: Python drops the backslash, and keeps the quote. */
  | 'quote'
  /** `\t`, `\n` or `\r`, which people also write on purpose. */
  | 'space'
  /** `\b`, `\2024` and the like: a control character, which has no place in a command. */
  | 'control'
  /** `\x64`, `\300` or `\u00e4`: a character that can be seen, given by its number. */
  | 'numbered';

/** Its span is the whole escape, such as `\x64`. */
export interface Backslash extends Span {
  readonly reading: Reading;
}

export interface PathCandidate extends Span {
  /** As written, but with a hole for each spliced value, and a `/` for each doubled backslash. */
  readonly spelling: string;
  readonly backslashes: readonly Backslash[];
}

const ESCAPE =
  /\\(?:\r\n|[\r\n\\'"abfnrtv]|[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|N\{[^}]+\})?/;
/** A tag's bracket, a line end, or an attribute's quote. An apostrophe counts only beside `=`, `>` or an attribute. */
const BOUNDARY = /\\?"|[<>\r\n]|(?<==\s*)\\?'|\\?'(?=\s*\/?>|\s+[\w.-]+\s*=)/;
const TOKEN = new RegExp(
  `(?<boundary>${BOUNDARY.source})|(?<escape>${ESCAPE.source})|[^\\\\<>"'\\r\\n]+|'`,
  'g',
);
/** `\n\t` before a value or after it lays out the XML, or ends a message. */
const LAYOUT = /^(?:\\[nrt]|\\\r?\n|\s+)$/;

interface Token extends Span {
  readonly text: string;
  readonly reading?: Reading | undefined;
}

/** `literal` is a `string` node that is neither raw nor bytes. */
export function candidatesIn(literal: SyntaxNode): PathCandidate[] {
  const groups: Token[][] = [[]];
  const add = (token: Token): void => void groups.at(-1)?.push(token);
  let lastBoundary: string | undefined;
  if (followsOtherText(literal)) add({ start: literal.start, end: literal.start, text: HOLE });
  for (const child of literal.children) {
    if (child.type === 'interpolation') add({ start: child.start, end: child.end, text: HOLE });
    if (child.type !== 'string_content') continue;
    for (const { 0: text, index, groups: kinds } of child.text.matchAll(TOKEN)) {
      const start = child.start + index;
      const reading = kinds?.escape ? readingOf(text, child.text.charAt(index + 1)) : undefined;
      const span = { start, end: start + text.length };
      if (!kinds?.boundary) {
        add({ ...span, text, reading });
        continue;
      }
      if (text === '\\"' && lastBoundary === '"') add({ ...span, text: '\\', reading: 'quote' });
      lastBoundary = text;
      groups.push([]);
    }
  }
  return groups.flatMap((tokens) => candidateOf(withoutLayout(tokens)) ?? []);
}

/** The second literal of `folder + "\\new.stp"` does not start a path, whatever it starts with. */
function followsOtherText(literal: SyntaxNode): boolean {
  const { parent, field } = literal;
  if (!parent) return false;
  if (parent.type === 'concatenated_string' && parent.children[0] !== literal) return true;
  if (parent.type === 'concatenated_string') return followsOtherText(parent);
  return field === 'right' && (isSum(parent) || operatorOf(parent) === '+=');
}

function readingOf(escape: string, next: string): Reading | undefined {
  if (escape === '\\') return /[uUxN]/.test(next) ? 'refused' : 'kept';
  if (next === '\\') return 'doubled';
  if (/[nrt]/.test(next)) return 'space';
  if (/[abfv]/.test(next)) return 'control';
  if (!/[\dxuU]/.test(next)) return undefined;
  return /\p{Cc}/u.test(characterOf(escape)) ? 'control' : 'numbered';
}

/** `d` for `\x64` or `\144`. */
export function characterOf(escape: string): string {
  const isOctal = /\d/.test(escape.charAt(1));
  return String.fromCodePoint(isOctal ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16));
}

/**
 * Trims the `\n` and `\t` that lay out text. A single one at the start stays if there is none at the end, since it may
 * begin a path, as in `\new.stp`.
 */
function withoutLayout(tokens: readonly Token[]): readonly Token[] {
  const isText = ({ text }: Token): boolean => !LAYOUT.test(text);
  const [first, end] = [tokens.findIndex(isText), tokens.findLastIndex(isText) + 1];
  const mayStartPath = first === 1 && end === tokens.length;
  return tokens.slice(mayStartPath ? 0 : first, end);
}

function candidateOf(tokens: readonly Token[]): PathCandidate | undefined {
  const backslashes = tokens.flatMap(({ start, end, reading }) => (reading ? [{ start, end, reading }] : []));
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last || backslashes.length === 0) return undefined;
  const spelling = tokens
    .map(({ text, reading }) => (reading === 'doubled' ? '/' : reading ? text : text.replace(/^\\/, '')))
    .join('');
  return { start: first.start, end: last.end, spelling: spelling.trim(), backslashes };
}
