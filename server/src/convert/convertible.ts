/** A command that can become a call, and all that the later stages need to know of it. */
import type { Code } from '../base/rules';
import type { Obstacle } from '../script/pieces';
import type { SyntaxNode } from '../script/python/tree';
import type { Trace } from '../script/trace';
import type { WrittenCommand } from '../script/written-commands';
import type { FilledCommand } from './filled-values';
import type { Evaluation } from './evaluation';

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

/** A command as it is to be called: its text, and the statements that go with it. */
export interface TracedCommand {
  readonly trace: Trace;
  readonly statements: ReadonlySet<SyntaxNode>;
  /** Where the call goes, if that has been decided and found safe already, as for a call in each branch. */
  readonly placement?: Placement;
}

export interface Convertible extends FilledCommand, Placement {
  readonly command: WrittenCommand;
  readonly trace: Trace;
  /** The statements that only build the command. */
  readonly statements: ReadonlySet<SyntaxNode>;
  readonly evaluation: Evaluation;
  /** Whether other code sees the text, so that only the white space between its tags may change. */
  readonly needsSameText: boolean;
  /** The values, by index, whose text the macro must keep as the script wrote it, such as a list that lacks its comma. */
  readonly verbatim: ReadonlySet<number>;
  /** The script's warnings about this command. The library must show them too, or converting would hide a mistake. */
  readonly warnings: readonly Code[];
}

/** A command that stays as it is. */
export interface UnconvertedCall {
  readonly command: WrittenCommand;
  readonly obstacle: Obstacle;
}
