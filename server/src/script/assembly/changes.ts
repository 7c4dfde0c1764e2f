/** The statements that set or extend a name, such as `xml`, `self.xml` or the list `lines`. */
import { groupBy, memoize } from '../../base/collections';
import { enclosing } from '../python/expressions';
import { argumentsOf, childOf, methodOf, operatorOf, type SyntaxNode } from '../python/tree';
import { assignmentTo } from '../python/variables';
import type { Script } from '../read';

export interface Change {
  /** `add` is `+=` or `.extend`. `other` is one that is not followed, such as `.insert`. */
  readonly kind: 'set' | 'add' | 'append' | 'other';
  readonly node: SyntaxNode;
  readonly target: SyntaxNode;
  readonly value: SyntaxNode;
}

const LIST_METHODS: Readonly<Record<string, Change['kind'] | undefined>> = {
  append: 'append',
  extend: 'add',
  insert: 'other',
  pop: 'other',
  remove: 'other',
  reverse: 'other',
  sort: 'other',
  clear: 'other',
};

/** By the name as it is written, in document order. */
export const changesIn = memoize((script: Script) =>
  groupBy(
    script.nodes.flatMap((node) => changeAt(node) ?? []),
    ({ target }) => target.text,
  ),
);

/**
 * The changes that may have made the value of `name`, in document order. There are none if other code has a hand in
 * it. A name on the left of an assignment stands for the value that its function leaves behind.
 */
export function changesBehind(name: SyntaxNode, script: Script): Change[] {
  const all = changesIn(script).get(name.text) ?? [];
  const variable = script.variables.of(name);
  const isLocal = ({ node }: Change): boolean => functionOf(node) === functionOf(name);
  if (variable) {
    if (variable.isReboundElsewhere || !script.variables.reaching(name).every(assignmentTo)) return [];
    const own = all.filter(({ target }) => script.variables.of(target) === variable);
    // A constant at the top of the script, read in a function.
    if (!own.every(isLocal)) return own.length === 1 ? own : [];
  } else if (all.some((change) => change.kind !== 'set' && !isLocal(change))) return [];
  return all.filter((change) => isLocal(change) && (isTarget(name) || change.node.end <= name.start));
}

export function isTarget({ field, parent }: SyntaxNode): boolean {
  return field === 'left' && parent !== undefined && parent.type.endsWith('assignment');
}

export function functionOf(node: SyntaxNode): SyntaxNode | undefined {
  return enclosing(node, 'function_definition');
}

function changeAt(node: SyntaxNode): Change | undefined {
  const method = methodOf(node);
  const listChange = method && Object.hasOwn(LIST_METHODS, method.name) && LIST_METHODS[method.name];
  if (listChange)
    return { kind: listChange, node, target: method.receiver, value: argumentsOf(node)[0] ?? node };
  const [target, value] = [childOf(node, 'left'), childOf(node, 'right')];
  if (!target || !value) return undefined;
  if (node.type === 'assignment') return { kind: 'set', node, target, value };
  if (node.type !== 'augmented_assignment') return undefined;
  return { kind: operatorOf(node) === '+=' ? 'add' : 'other', node, target, value };
}
