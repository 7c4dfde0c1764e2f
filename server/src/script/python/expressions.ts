/** Small questions about expressions. */
import { shorten } from '../../base/text';
import { childOf, methodOf, operatorOf, type SyntaxNode } from './tree';

/** Python reads names in NFKC, so `µ` and `μ` are one variable. */
export function nameOf({ text }: SyntaxNode): string {
  return text.normalize('NFKC');
}

/** The nearest node of a type that holds this one. */
export function enclosing(node: SyntaxNode, type: string): SyntaxNode | undefined {
  let at = node.parent;
  while (at && at.type !== type) at = at.parent;
  return at;
}

export function isSum(node: SyntaxNode): boolean {
  return node.type === 'binary_operator' && operatorOf(node) === '+';
}

/** The terms of `a + b + c`, which is one node. */
export function operandsOf({ children }: SyntaxNode): SyntaxNode[] {
  return children.filter(({ field }) => field !== 'operator');
}

/** The `text` of `text.format(…)` or `text % …`. */
export function formatStringOf(node: SyntaxNode): SyntaxNode | undefined {
  const method = methodOf(node);
  if (method?.name === 'format') return method.receiver;
  return node.type === 'binary_operator' && operatorOf(node) === '%' ? childOf(node, 'left') : undefined;
}

/** Code as a message shows it. */
export function quoted({ text }: SyntaxNode): string {
  return `\`${shorten(text.replace(/\s+/g, ' '), 40)}\``;
}
