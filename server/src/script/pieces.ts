/** A string as a script builds it: fixed text, and expressions that are spliced in. */
import type { Span } from '../base/text';
import type { Fixed } from './python/literals';
import type { SyntaxNode } from './python/tree';

/** Its span is the expression. Python evaluates those of one command in the order of their spans. */
export interface Splice extends Span {
  readonly kind: 'splice';
  /** Python that gives the spliced string, and can stand beside a `+`. */
  readonly code: string;
  /** The same as part of an f-string, such as `{size:.2f}`, where the script formats the value. */
  readonly field: string | undefined;
  readonly expression: SyntaxNode | undefined;
  /** How the expression becomes text: it is a string already, it is shown as `str` would, or it is formatted. */
  readonly conversion: 'none' | 'str' | 'format';
  /** Whether the format is `!r` or `%r`, which put quotes around a string. */
  readonly isRepr?: boolean;
  /** Present where the script does nothing to a value but turn it into text, as `str(size)` and `f"{size}"` do. */
  readonly bare?: BareValue;
  /** Whether `code` may give a subclass of `str`, such as a member of an Enum, which `+` and `str` show differently. */
  readonly mayBeSubclass?: boolean;
}

/** `str(x)` and `f"{x}"` are not always the same text: an IntEnum and a NumPy float32 show the difference. */
export interface BareValue {
  /** The parameter type that turns the value into text as the script did. */
  readonly type: 'printed' | 'formatted';
  /** Python for the value, which can stand as an argument. */
  readonly code: string;
}

/** A splice that no single expression of the script gives. */
export function spliceOfCode({ start, end }: Span, code: string): Splice {
  return { kind: 'splice', start, end, code, field: undefined, expression: undefined, conversion: 'none' };
}

/** A splice for a part that is only known when the script runs. It serves checks, and never becomes code. */
export function unknownText(span: Span | SyntaxNode): Splice {
  return { ...spliceOfCode(span, ''), expression: 'type' in span ? span : undefined };
}

export type Piece = Fixed | Splice;

/** Thrown where a command cannot be followed or converted. The message tells the user why. */
export class Obstacle extends Error {
  constructor(
    readonly span: Span,
    reason: string,
  ) {
    super(reason);
  }
}

/** Runs `work`, and returns the obstacle that it meets instead of throwing it. */
export function orObstacle<Result>(work: () => Result): Result | Obstacle {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Obstacle) return thrown;
    throw thrown;
  }
}

/** Stands for a splice in a command's text. XML can hold it, but Unicode gives it to no character. */
export const HOLE = '\uFDD0';

/** A tag, or the seam between two attributes. A named group of a regular expression is neither. */
export const MARKUP = /(?<!\?P?)<[!?]?[A-Za-z-]|<\/|\/>|"\s+[\w.-]+="/;

export function joinedText(pieces: readonly Piece[]): string {
  return pieces.map((piece) => (piece.kind === 'fixed' ? piece.text : HOLE)).join('');
}

export function splicesIn(pieces: readonly Piece[]): Splice[] {
  return pieces.filter((piece) => piece.kind === 'splice');
}

/** The pieces that make up a stretch of `joinedText`. */
export function slicePieces(pieces: readonly Piece[], from: number, to: number): Piece[] {
  const slice: Piece[] = [];
  let offset = 0;
  for (const piece of pieces) {
    if (offset >= to) break;
    const length = piece.kind === 'fixed' ? piece.text.length : 1;
    const [start, end] = [Math.max(from - offset, 0), Math.min(to - offset, length)];
    offset += length;
    if (start >= end) continue;
    if (piece.kind === 'splice' || piece.end - piece.start !== length) slice.push(piece);
    else
      slice.push({
        ...piece,
        text: piece.text.slice(start, end),
        start: piece.start + start,
        end: piece.start + end,
      });
  }
  return slice;
}

/** Where a stretch of `joinedText` stands in the script. */
export function sourceSpanOf(pieces: readonly Piece[], { start, end }: Span): Span {
  const slice = slicePieces(pieces, start, Math.max(end, start + 1));
  const from = slice[0]?.start ?? pieces.at(-1)?.end ?? 0;
  return { start: from, end: Math.max(from, slice.at(-1)?.end ?? from) };
}
