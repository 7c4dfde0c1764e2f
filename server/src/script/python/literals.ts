/** Decodes string literals as Python does, keeping the place that each character came from. */
import type { Span } from '../../base/text';
import type { SyntaxNode } from './tree';

/** Text that the script spells out. Its span has the text's length, unless the text is one escape, such as `\n`. */
export interface Fixed extends Span {
  readonly kind: 'fixed';
  readonly text: string;
}

/** An f-string's `{…}`, or an escape that only Python can resolve, such as `\N{DEGREE SIGN}`. */
export type UndecodedPart =
  | { readonly kind: 'field'; readonly node: SyntaxNode }
  | ({ readonly kind: 'escape'; readonly source: string } & Span);

const ESCAPE =
  /\\(?:\r\n|[\r\n\\'"abfnrtv]|[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{[^}]*\})/;
const LINE_END = /\r\n?/;
const DOUBLED_BRACE = /\{\{|\}\}/;
const LETTERS: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** Undefined for bytes and template strings, which are not text. */
export function decodeString(node: SyntaxNode): (Fixed | UndecodedPart)[] | undefined {
  if (node.type === 'concatenated_string') {
    const parts = node.children.map(decodeString);
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  const [, prefix = '', quote = ''] = /^(\w*)('''|"""|.)/.exec(node.text) ?? [];
  if (/[bt]/i.test(prefix)) return undefined;
  const special = [
    LINE_END,
    ...(/r/i.test(prefix) ? [] : [ESCAPE]),
    ...(/f/i.test(prefix) ? [DOUBLED_BRACE] : []),
  ];
  const pattern = new RegExp(special.map(({ source }) => source).join('|'), 'g');

  const parts: (Fixed | UndecodedPart)[] = [];
  let offset = node.start + prefix.length + quote.length;
  const keepUpTo = (end: number): void => {
    const text = node.text.slice(offset - node.start, end - node.start);
    if (text) parts.push({ kind: 'fixed', text, start: offset, end });
  };
  const decodeUpTo = (end: number): void => {
    const from = offset;
    for (const { 0: source, index } of node.text
      .slice(from - node.start, end - node.start)
      .matchAll(pattern)) {
      const span = { start: from + index, end: from + index + source.length };
      const text = meaningOf(source);
      keepUpTo(span.start);
      parts.push(text === undefined ? { kind: 'escape', source, ...span } : { kind: 'fixed', text, ...span });
      offset = span.end;
    }
    keepUpTo(end);
  };
  for (const child of node.children.filter(({ type }) => type === 'interpolation')) {
    decodeUpTo(child.start);
    parts.push({ kind: 'field', node: child });
    offset = child.end;
  }
  decodeUpTo(node.end - quote.length);
  return parts;
}

/** The value of a node that is a string literal and nothing more. */
export function constantOf(node: SyntaxNode | undefined): string | undefined {
  const parts = node?.type.endsWith('string') ? decodeString(node) : undefined;
  return parts?.every((part) => part.kind === 'fixed') ? parts.map(({ text }) => text).join('') : undefined;
}

function meaningOf(source: string): string | undefined {
  if (!source.startsWith('\\')) return source.startsWith('\r') ? '\n' : source.charAt(0);
  const letter = source.charAt(1);
  if (letter === '\r' || letter === '\n') return '';
  if (letter === 'N') return undefined;
  if (/\d/.test(letter)) return String.fromCodePoint(parseInt(source.slice(1), 8));
  if (source.length === 2) return LETTERS[letter] ?? letter;
  const codePoint = parseInt(source.slice(2), 16);
  return codePoint > 0x10ffff ? undefined : String.fromCodePoint(codePoint);
}
