/**
 * What a script's text can be when the script runs. A node is proved unless it has a `doubt`, which says why it is only
 * assumed. `check` reads both, and Convert and Import only what is proved.
 */
import { Obstacle, type Piece } from '../pieces';
import type { Branch } from '../python/branches';
import { quoted } from '../python/expressions';
import type { SyntaxNode } from '../python/tree';
import type { Assignment } from '../python/variables';

/** The code that a text comes from. */
export interface Origins {
  /** The statements that build the text. A trace has them in document order. */
  readonly assignments: readonly Assignment[];
  /** The reads of variables that were followed to those statements, such as the `xml` of `execute(xml)`. */
  readonly followed: readonly SyntaxNode[];
  /** The literals that make up the fixed text, and the calls of `escape` around whole splices. */
  readonly absorbed: readonly SyntaxNode[];
  /** The expressions whose values go into the text. */
  readonly spliced: readonly SyntaxNode[];
  /** Arguments of a format that no field shows. */
  readonly unused: readonly SyntaxNode[];
}

export type TextTree =
  | Piece
  | Sequence
  | Varying
  /** A step such as `% values`, whose result depends on the whole text: a branch may have added a field to it. */
  | { readonly kind: 'edited'; readonly before: TextTree; readonly edit: (pieces: Piece[]) => TextTree }
  | { readonly kind: 'unknown'; readonly node: SyntaxNode; readonly doubt: Obstacle };

interface Sequence extends Partial<Origins> {
  readonly kind: 'sequence';
  readonly parts: readonly TextTree[];
  readonly doubt?: Obstacle;
  /** Whether the real text may have tags that the parts lack, as when other code may add to a list. */
  readonly hidesTags?: boolean;
}

export type Varying = {
  /** The statement or expression that decides, such as an `if` or a comprehension. */
  readonly source: SyntaxNode;
  /** What a message names: the variable that the statement changes, or the expression. */
  readonly subject: SyntaxNode;
  /** Whether the statement adds items to a list that is joined later. */
  readonly addsItems?: boolean;
} & (
  | { readonly kind: 'alternatives'; readonly options: ReadonlyMap<Branch, TextTree> }
  /** A loop, a comprehension, or a `try` that may stop early. `turn` is what it adds in one full turn. */
  | { readonly kind: 'repeat'; readonly turn: TextTree }
);

export function sequence(parts: readonly TextTree[], about?: Partial<Sequence>): Sequence {
  return { kind: 'sequence', parts, ...about };
}

export function unknown(node: SyntaxNode, reason?: string): TextTree {
  return { kind: 'unknown', node, doubt: reason ? new Obstacle(node, reason) : cannotFollow(node) };
}

export function cannotFollow(node: SyntaxNode): Obstacle {
  return new Obstacle(node, `The XML comes from ${quoted(node)}, which SimLab Macros cannot follow.`);
}

export function varies(name: SyntaxNode): Obstacle {
  return new Obstacle(name, `${quoted(name)} is built under a condition or in a loop, so its XML can vary.`);
}
