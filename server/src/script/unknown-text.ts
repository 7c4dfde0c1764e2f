/** Splices for the parts of a command that are only known when the script runs. They serve checks, and never become code. */
import type { Span } from '../base/text';
import { joinedText, slicePieces, sourceSpanOf, spliceOfCode, type Piece, type Splice } from './pieces';

const BRINGS_QUOTES = /quoteattr\(|repr\(|!r|%r/;

/** Whether `Value=` before this splice needs no quotes of its own. */
export function bringsQuotes({ code }: Splice): boolean {
  return BRINGS_QUOTES.test(code);
}

export function unknownText(span: Span, mayBringQuotes: boolean): Splice {
  return spliceOfCode(span, mayBringQuotes ? 'repr(…)' : 'str(…)');
}

/** Turns each match into a splice, because something else will stand there by the time that the command is sent. */
export function withSplicesFor(pieces: readonly Piece[], placeholder: string | RegExp): readonly Piece[] {
  const xml = joinedText(pieces);
  const pattern =
    typeof placeholder === 'string' ? new RegExp(placeholder.replace(/[^\w\s]/g, '\\$&'), 'g') : placeholder;
  const result: Piece[][] = [];
  let offset = 0;
  for (const { 0: match, index } of xml.matchAll(pattern)) {
    const span = sourceSpanOf(pieces, { start: index, end: index + match.length });
    result.push(slicePieces(pieces, offset, index), [unknownText(span, true)]);
    offset = index + match.length;
  }
  return [...result.flat(), ...slicePieces(pieces, offset, xml.length)];
}
