import type { Span } from '../../base/text';

/** A node of tree-sitter's Python grammar, copied out of WASM memory so that nothing has to be freed. */
export interface SyntaxNode extends Span {
  readonly type: string;
  readonly text: string;
  /** Its role in its parent, such as `left` or `body`. */
  readonly field: string | undefined;
  readonly parent: SyntaxNode | undefined;
  /** Without comments and punctuation. */
  readonly children: readonly SyntaxNode[];
}

export interface SyntaxTree {
  readonly text: string;
  readonly root: SyntaxNode;
  /** Every node, in document order. */
  readonly nodes: readonly SyntaxNode[];
  readonly comments: readonly Span[];
  readonly error: Unreadable | undefined;
}

/** The first place that we cannot read. */
export interface Unreadable extends Span {
  /** Given only where Python surely refuses it too. Elsewhere the fault may be our grammar's. */
  readonly mistake: string | undefined;
  /** Whether the script passes the limit of its length here. Nothing of it has been read then. */
  readonly isTooLong?: boolean;
}

export type PythonParser = (text: string) => SyntaxTree;

export function childOf(node: SyntaxNode | undefined, field: string): SyntaxNode | undefined {
  return node?.children.find((child) => child.field === field);
}

/** A node and all below it, in document order. A long chain of calls is too deep to recurse into. */
export function descendantsOf(node: SyntaxNode): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    found.push(next);
    for (const child of next.children.toReversed()) pending.push(child);
  }
  return found;
}

/** Nearest first. */
export function ancestorsOf(node: SyntaxNode): SyntaxNode[] {
  const ancestors: SyntaxNode[] = [];
  for (let at = node.parent; at; at = at.parent) ancestors.push(at);
  return ancestors;
}

/** The innermost statement that holds a node. */
export function statementOf(node: SyntaxNode): SyntaxNode {
  let at = node;
  while (at.parent && at.parent.type !== 'block' && at.parent.type !== 'module') at = at.parent;
  return at;
}

export function withoutParentheses(node: SyntaxNode): SyntaxNode {
  const [inner] = node.children;
  return node.type === 'parenthesized_expression' && inner ? withoutParentheses(inner) : node;
}

export function operatorOf(node: SyntaxNode): string | undefined {
  return childOf(node, 'operator')?.text;
}

export function argumentsOf(call: SyntaxNode): readonly SyntaxNode[] {
  const list = childOf(call, 'arguments');
  // The only argument may be a generator that shares the call's parentheses.
  return list?.type === 'generator_expression' ? [list] : (list?.children ?? []);
}

/** The parts of `receiver.name(…)`. */
export function methodOf(node: SyntaxNode): { receiver: SyntaxNode; name: string } | undefined {
  const callee = node.type === 'call' ? childOf(node, 'function') : undefined;
  const receiver = childOf(callee, 'object');
  const name = childOf(callee, 'attribute')?.text;
  return receiver && name !== undefined ? { receiver, name } : undefined;
}

export function isString(node: SyntaxNode): boolean {
  return node.type === 'string' || node.type === 'concatenated_string';
}

export function isImport(statement: SyntaxNode): boolean {
  return /^(?:future_import|import|import_from)_statement$/.test(statement.type);
}

/** The expression of a statement that is nothing more. */
export function expressionOf(statement: SyntaxNode): SyntaxNode | undefined {
  const [first, second] = statement.children;
  return statement.type === 'expression_statement' && !second ? first : undefined;
}
