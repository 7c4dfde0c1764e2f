/** Carries a quick fix for a command's XML over to the Python that spells that XML. */
import { diffChars } from 'diff';
import { memoize } from '../base/collections';
import type { Fix } from '../base/problems';
import { countBefore } from '../base/sorted-spans';
import { insert, replace, type Edit } from '../base/text';
import { slicePieces, type Piece } from './pieces';
import type { SyntaxNode, SyntaxTree } from './python/tree';

/** A fix that changes more characters is not offered, because the time of a diff grows with their square. */
const MAX_CHANGED_CHARACTERS = 1000;

/** Characters that a fix cannot write into a literal: `.format`, `%` or an escape would give them another meaning. */
const SPECIAL_IN_LITERALS = /[{}%\\\r\n\uFDD0]/;

/**
 * The edits of `fix` are in `xml`, the joined text of the pieces. Undefined where the fix would have to change a
 * spliced value, or write what its literal cannot hold.
 */
export function fixInScript(
  fix: Fix,
  xml: string,
  pieces: readonly Piece[],
  tree: SyntaxTree,
): Fix | undefined {
  const edits: Edit[] = [];
  for (const edit of fix.edits) {
    // Only the characters that differ are touched, so that the splices and escapes between them stay.
    const changes = diffChars(xml.slice(edit.start, edit.end), edit.text, {
      maxEditLength: MAX_CHANGED_CHARACTERS,
    });
    if (!changes) return undefined;
    let offset = edit.start;
    for (const { value, added, removed } of changes) {
      if (added) {
        const insertion = insertionAt(offset, value, pieces, tree);
        if (!insertion) return undefined;
        edits.push(insertion);
        continue;
      }
      const gone = removed ? slicePieces(pieces, offset, offset + value.length) : [];
      if (gone.some(({ kind }) => kind === 'splice')) return undefined;
      edits.push(...gone.map((piece) => replace(piece, '')));
      offset += value.length;
    }
  }
  return { title: fix.title, edits };
}

/** Inserts into the literal that holds the character before `offset` or, if a splice is there, the character after it. */
function insertionAt(
  offset: number,
  text: string,
  pieces: readonly Piece[],
  tree: SyntaxTree,
): Edit | undefined {
  const [before] = slicePieces(pieces, offset - 1, offset);
  const [after] = slicePieces(pieces, offset, offset + 1);
  const neighbour = [before, after].find((piece) => piece?.kind === 'fixed');
  const contents = contentsOf(tree);
  const literal = neighbour && contents[countBefore(contents, neighbour.start + 1) - 1]?.parent;
  if (!literal || SPECIAL_IN_LITERALS.test(text)) return undefined;
  const spelling = spelledIn(literal, text);
  return spelling === undefined
    ? undefined
    : insert(neighbour === before ? neighbour.end : neighbour.start, spelling);
}

const contentsOf = memoize(({ nodes }: SyntaxTree) => nodes.filter(({ type }) => type === 'string_content'));

/** The literal's own kind of quote needs a backslash, which a raw string would keep. */
function spelledIn({ text: source }: SyntaxNode, text: string): string | undefined {
  const quote = source.slice(-1);
  if (!text.includes(quote)) return text;
  if (source.endsWith(quote.repeat(3)) && !text.includes(quote.repeat(2))) return text;
  return /^\w?r/i.test(source) ? undefined : text.replaceAll(quote, `\\${quote}`);
}
