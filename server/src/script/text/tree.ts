/** What a script's text can be when the script runs. `check`, Import and Convert all read this one tree. */
import type { Span } from '../../base/text';
import type { Piece } from '../pieces';
import type { Branch } from '../python/branches';
import type { SyntaxNode } from '../python/tree';
import type { Origins } from '../trace';
import type { Change } from './changes';

export type TextTree = Piece | Sequence | Alternatives | Repeat | Edited | Unknown;

/** A node is proved unless it has a doubt. With one it is assumed: good enough for `check`, and never converted. */
export interface Doubt {
  readonly span: Span;
  /** Told to the user as the reason why the command stays as it is. */
  readonly reason: string;
  /** Whether the real text may have tags that the tree lacks. */
  readonly hidesTags?: boolean;
}

export interface Sequence extends Partial<Origins> {
  readonly kind: 'sequence';
  readonly parts: readonly TextTree[];
  readonly doubt?: Doubt;
}

export interface Varying {
  /** The statement or expression that decides, such as an `if` or a comprehension. */
  readonly source: SyntaxNode;
  /** What a message names: the variable that the statement changes, or the expression. */
  readonly subject: SyntaxNode;
  /** For a statement that only ever adds to the text: all its additions, and the text of each. */
  readonly additions?: ReadonlyMap<Change, TextTree>;
  /** Whether those add items to a list that is joined later. */
  readonly addsItems?: boolean;
}

/** An `if`, a `match`, or `a if c else b`. */
export interface Alternatives extends Varying {
  readonly kind: 'alternatives';
  readonly options: ReadonlyMap<Branch, TextTree>;
}

/** Text that is added any number of times: by a loop, a comprehension, or a `try` that may stop early. */
export interface Repeat extends Varying {
  readonly kind: 'repeat';
  /** What one turn adds, if no `break`, `continue` or exception cuts it short. */
  readonly turn: TextTree;
}

/** A step such as `% values`, whose result depends on the whole text: a branch may have added a field to it. */
export interface Edited {
  readonly kind: 'edited';
  readonly before: TextTree;
  readonly edit: (pieces: readonly Piece[]) => TextTree;
}

export interface Unknown {
  readonly kind: 'unknown';
  readonly node: SyntaxNode;
  readonly doubt: Doubt;
}

export function sequence(parts: readonly TextTree[], about: Omit<Sequence, 'kind' | 'parts'> = {}): Sequence {
  return { kind: 'sequence', parts, ...about };
}

export function assumed(text: TextTree, doubt: Doubt): Sequence {
  return sequence([text], { doubt });
}

export function unknown(node: SyntaxNode, reason: string): Unknown {
  return { kind: 'unknown', node, doubt: { span: node, reason } };
}
