/** Finds the elements of a command that hold nothing but a selection, such as `<SupportEntities>`. */
import { certain } from '../../base/invariant';
import type { Span } from '../../base/text';
import { _KINDS } from '../../macro/runtime';
import { HOLE, slicePieces, type Piece, type Splice } from '../../script/pieces';
import { isSelectionSplice } from '../argument-code';
import { isItemsSplice } from './routes';

/** The span covers the element's children, in the `joinedText` of the command. */
export interface Holder extends Span {
  readonly tag: string;
  readonly pieces: readonly Piece[];
}

/** Stands for whole elements, where `HOLE` stands for a value. */
export const ITEMS = '\uFDD1';
const KIND = `(?:${_KINDS.join('|')}|${HOLE})`;
export const TEXT = `[^<${ITEMS}]*`;
export const ITEM = `<Entities>\\s*<Model>${TEXT}</Model>\\s*(?:<${KIND}>${TEXT}</${KIND}>\\s*)+</Entities>|<Group>${TEXT}</Group>|${ITEMS}`;
export const ONLY_ITEMS = new RegExp(`^\\s*(?:(?:${ITEM})\\s*)+$`);
const HOLDER = new RegExp(`(<([\\w.-]+)(?:\\s[^<>]*)?(?<!/)>)(\\s*(?:(?:${ITEM})\\s*)+)</\\2>`, 'g');

export function holdersIn(pieces: readonly Piece[]): Holder[] {
  return [...markedText(pieces).matchAll(HOLDER)].map((match) => {
    const [opening, tag, content] = groupsOf(match);
    const start = match.index + opening.length;
    const end = start + content.length;
    return { start, end, tag, pieces: slicePieces(pieces, start, end) };
  });
}

/** The pieces, with the children of each holder replaced by its splice. */
export function withHoldersSpliced(
  pieces: readonly Piece[],
  holders: readonly (Span & { readonly splice: Splice })[],
): readonly Piece[] {
  if (holders.length === 0) return pieces;
  const starts = [0, ...holders.map(({ end }) => end)];
  return starts.flatMap((start, index) => {
    const holder = holders[index];
    return [...slicePieces(pieces, start, holder?.start ?? Infinity), ...(holder ? [holder.splice] : [])];
  });
}

/** Like `joinedText`, but with `ITEMS` for each splice that gives whole elements. */
export function markedText(pieces: readonly Piece[]): string {
  const markOf = (splice: Splice): string =>
    isItemsSplice(splice) || isSelectionSplice(splice) ? ITEMS : HOLE;
  return pieces.map((piece) => (piece.kind === 'fixed' ? piece.text : markOf(piece))).join('');
}

export function groupsOf(match: RegExpMatchArray): [string, string, string] {
  return [1, 2, 3].map((index) => certain(match[index], 'a group of a match')) as [string, string, string];
}
