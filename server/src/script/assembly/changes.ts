/** The statements that set or extend a name, such as `xml`, `self.xml` or the list `lines`. */
import { groupBy, memoize } from '../../base/collections';
import { countBefore } from '../../base/sorted-spans';
import { spanOf, type Span } from '../../base/text';
import { enclosing } from '../python/expressions';
import { argumentsOf, childOf, methodOf, operatorOf, type SyntaxNode } from '../python/tree';
import { assignmentTo } from '../python/variables';
import type { Script } from '../read';

export interface Change extends Span {
  /** `add` is `+=` or `.extend`. `other` is one that is not followed, such as `.insert`. */
  readonly kind: 'set' | 'add' | 'append' | 'other';
  readonly target: SyntaxNode;
  readonly value: SyntaxNode;
}

const LIST_METHODS = new Map<string, Change['kind']>([
  ['append', 'append'],
  ['extend', 'add'],
  ...['insert', 'pop', 'remove', 'reverse', 'sort', 'clear'].map((name) => [name, 'other'] as const),
]);

/** In document order. */
export const changesIn = memoize((script: Script) => script.nodes.flatMap((node) => changeAt(node) ?? []));

/**
 * The changes that may have made the value of `name`, the latest first. There are none if other code has a hand in
 * it. A name on the left of an assignment stands for the value that its function leaves behind.
 */
export function* changesBehind(name: SyntaxNode, script: Script): Generator<Change> {
  const variable = script.variables.of(name);
  const history = historiesIn(script).get(variable ?? name.text);
  if (!history || history.isShared) return;
  if (variable?.isReboundElsewhere || !script.variables.reaching(name).every(assignmentTo)) return;
  const changes = history.byFunction.get(functionOf(name));
  if (!changes) {
    // A constant at the top of the script can be followed from inside a function.
    if (variable && history.all.length === 1) yield* history.all;
    return;
  }
  const end = isTarget(name) ? Infinity : name.start;
  for (let index = countBefore(changes, end) - 1; index >= 0; index--) {
    const change = changes[index] as Change;
    if (change.end <= end) yield change;
  }
}

/** By variable or, for an attribute, by its spelling. */
const historiesIn = memoize((script: Script) => {
  const groups = groupBy(changesIn(script), ({ target }) => script.variables.of(target) ?? target.text);
  return new Map(
    [...groups].map(([key, all]) => {
      const byFunction = groupBy(all, ({ target }) => functionOf(target));
      // A function that adds to a text which it did not start may run at any time.
      const isShared = [...byFunction.values()].some(([first]) => first?.kind !== 'set');
      return [key, { all, byFunction, isShared }];
    }),
  );
});

export function isTarget({ field, parent }: SyntaxNode): boolean {
  return field === 'left' && parent !== undefined && parent.type.endsWith('assignment');
}

export function functionOf(node: SyntaxNode): SyntaxNode | undefined {
  return enclosing(node, 'function_definition');
}

function changeAt(node: SyntaxNode): Change | undefined {
  const method = methodOf(node);
  const listChange = method && LIST_METHODS.get(method.name);
  if (listChange)
    return {
      ...spanOf(node),
      kind: listChange,
      target: method.receiver,
      value: argumentsOf(node)[0] ?? node,
    };
  const [target, value] = [childOf(node, 'left'), childOf(node, 'right')];
  if (!target || !value) return undefined;
  if (node.type === 'assignment') return { ...spanOf(node), kind: 'set', target, value };
  if (node.type !== 'augmented_assignment') return undefined;
  return { ...spanOf(node), kind: operatorOf(node) === '+=' ? 'add' : 'other', target, value };
}
