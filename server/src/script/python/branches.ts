import { childOf, type SyntaxNode } from './tree';

/** A block, or one side of `a if c else b`. Undefined stands for the `else` that an `if` does not have. */
export type Branch = SyntaxNode | undefined;

/** The branch that a route through a script takes at each fork. */
export type Decisions = ReadonlyMap<SyntaxNode, Branch>;

export interface Branches {
  /** One for the `if`, and one for each `elif` and the `else`. */
  readonly blocks: readonly SyntaxNode[];
  readonly conditions: readonly SyntaxNode[];
  readonly hasElse: boolean;
}

/** For an `if`, or for a `match`, whose cases are its blocks. */
export function branchesOf(statement: SyntaxNode): Branches {
  const clauses =
    statement.type === 'match_statement'
      ? (childOf(statement, 'body')?.children ?? [])
      : [statement, ...statement.children.filter(({ field }) => field === 'alternative')];
  return {
    blocks: clauses.flatMap(({ children }) => children.filter(({ type }) => type === 'block')),
    conditions: clauses.flatMap((clause) => childOf(clause, 'condition') ?? []),
    hasElse: clauses.at(-1)?.type === 'else_clause',
  };
}

/** Whether a block ends in such a way that the statement after its `if` does not run. */
export function isLeftEarly(block: SyntaxNode): boolean {
  return /^(?:raise|return|continue|break)_statement$/.test(block.children.at(-1)?.type ?? '');
}

/** The blocks of a loop, a `try` or a `with` that run one after the other when nothing goes wrong. */
export function blocksInTurn({ type, children }: SyntaxNode): SyntaxNode[] {
  return (/^(?:if|match)_/.test(type) ? [] : children)
    .flatMap((child) => (/^(?:else|finally)_clause$/.test(child.type) ? child.children : child))
    .filter((child) => child.type === 'block');
}
