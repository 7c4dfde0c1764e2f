/** Splices for the parts of a command that are only known when the script runs. They serve checks, and never become code. */
import { memoize } from '../base/collections';
import { flowIn } from './flow';
import { joinedText, slicePieces, sourceSpanOf, unknownText, type Piece, type Splice } from './pieces';
import type { Script } from './read';

/** Whether `Value=` before this splice may need no quotes of its own. */
export function mayBringQuotes({ expression, isRepr = false }: Splice, script: Script): boolean {
  return !expression || isRepr || quotedTextsIn(script).has(expression);
}

/** `repr(x)` and its like, or a shown tuple without its brackets, as in `str(names).strip("(),")`. */
const GIVES_QUOTES = /^(?:repr|[\w.]*quoteattr|json\.dumps)\(|^str\(\w+\)(?:\.strip\(.[^'"]*[[(]|\[1:)/;

/** Where quotes may arrive: from a literal such as `'"%s"'` or `'"'`, or from code that gives them. */
const quotedTextsIn = memoize(({ nodes, variables }: Script) =>
  flowIn(variables).reachedFrom(
    nodes.filter(({ type, text }) =>
      type === 'string_content'
        ? /^(?:\\?["']|%r|\{\w*!r)/.test(text)
        : /^(?:call|subscript)$/.test(type) && GIVES_QUOTES.test(text),
    ),
  ),
);

/** Whether the script writes a "<" or ">" that can end up in this splice. */
export function mayBringTags({ expression }: Splice, script: Script): boolean {
  return !expression || textsWithTagsIn(script).has(expression);
}

const textsWithTagsIn = memoize(({ nodes, variables }: Script) =>
  flowIn(variables).reachedFrom(
    nodes.filter(({ type, text }) => type === 'string_content' && /[<>]/.test(text)),
  ),
);

/** Turns each match into a splice, because something else will stand there by the time that the command is sent. */
export function withSplicesFor(pieces: readonly Piece[], placeholder: string | RegExp): readonly Piece[] {
  const xml = joinedText(pieces);
  const pattern =
    typeof placeholder === 'string' ? new RegExp(placeholder.replace(/[^\w\s]/g, '\\$&'), 'g') : placeholder;
  const result: Piece[][] = [];
  let offset = 0;
  for (const { 0: match, index } of xml.matchAll(pattern)) {
    const span = sourceSpanOf(pieces, { start: index, end: index + match.length });
    result.push(slicePieces(pieces, offset, index), [unknownText(span)]);
    offset = index + match.length;
  }
  return [...result.flat(), ...slicePieces(pieces, offset, xml.length)];
}
