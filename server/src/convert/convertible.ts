/** A command that can become a call, and all that the later stages need to know of it. */
import type { Code } from '../base/rules';
import type { Obstacle } from '../script/pieces';
import type { SyntaxNode } from '../script/python/tree';
import type { Trace } from '../script/trace';
import type { WrittenCommand } from '../script/written-commands';
import type { FilledCommand } from './filled-values';
import type { Evaluation } from './evaluation';
import type { Typing } from './typed/typing';

/** Where the call of the generated function goes. */
export interface Placement {
  /**
   * - `send`: in the place of `target`, which is the call of `execute`, or the last statement of a branch.
   * - `else`: in a new `else` of `target`, which is an `if`.
   * - `builder`: the builder takes the place of `target`, which is an expression.
   * - `assigned builder`: `xml = mesh_xml(…)` takes the place of `target`, the statement that completed `xml`.
   */
  readonly form: 'send' | 'else' | 'builder' | 'assigned builder';
  readonly target: SyntaxNode;
}

export interface Convertible extends FilledCommand, Placement {
  readonly command: WrittenCommand;
  readonly trace: Trace;
  /** The statements that only build the command. */
  readonly statements: ReadonlySet<SyntaxNode>;
  readonly evaluation: Evaluation;
  /** Undefined where spliced values must stay the very strings that they were. */
  readonly typing: Typing | undefined;
  /** Whether other code sees the text, so that only the white space between its tags may change. */
  readonly needsSameText: boolean;
  /** The values, by index, whose text the macro must keep as the script wrote it, such as a list that lacks its comma. */
  readonly verbatim: ReadonlySet<number>;
  /**
   * Under `--typed`, the lists that must be passed as text: each one's index, and whether it is one `name` or a `list`.
   * Only calls that agree on these share a function, or one unproved list would make every call pass text.
   */
  readonly textLists: readonly string[];
  /** The script's warnings about this command. The library must show them too, or converting would hide a mistake. */
  readonly warnings: readonly Code[];
  /** For each element whose children could be passed as one `selection`: the tags of those children. */
  readonly selectionKinds: readonly string[];
  /** The same command, with the children of these elements, by index in `selectionKinds`, passed as a `selection`. */
  withSelections(indexes: readonly number[]): Convertible;
}

/** A command that stays as it is. */
export interface UnconvertedCall {
  readonly command: WrittenCommand;
  readonly obstacle: Obstacle;
  /** Whether a conversion with lists and numbers would take it, where this one is without. */
  readonly isConvertibleIfTyped?: boolean;
}
