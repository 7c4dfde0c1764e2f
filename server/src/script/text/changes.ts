/** The statements that set or extend a name, such as `xml`, `self.xml` or the list `lines`. */
import { groupBy, memoize } from '../../base/collections';
import { enclosing, isSum, nameOf, operandsOf } from '../python/expressions';
import { argumentsOf, childOf, descendantsOf, expressionOf, methodOf, type SyntaxNode } from '../python/tree';
import { assignmentTo, type Assignment, type Variables } from '../python/variables';

/** An assignment, or `lines.append(…)` or `lines.extend(…)` with the method as its operator. */
export interface Change extends Assignment {
  /** Where the statement reads the value so far, unless it starts anew. */
  readonly read: SyntaxNode | undefined;
  /** `a` and `b` in `xml += a + b` or `xml = xml + a + b`. Empty if the statement does not only add. */
  readonly terms: readonly SyntaxNode[];
}

const CHANGES_LIST = /^(?:append|extend|insert|pop|remove|reverse|sort|clear)$/;

/** Undefined for a change that is not followed, such as `for xml in …` or `lines.insert(…)`. */
export const changeAt = memoize((target: SyntaxNode): Change | undefined => {
  const assignment = assignmentTo(target) ?? additionToList(target);
  if (!assignment) return undefined;
  const { operator, value } = assignment;
  const terms = isSum(value) && operator !== 'append' ? operandsOf(value) : [value];
  if (operator !== '=')
    return { ...assignment, read: target, terms: /^(?:\+=|append|extend)$/.test(operator) ? terms : [] };
  const [first, ...rest] = terms;
  const continues = first && rest.length > 0 && nameOf(first) === nameOf(target);
  return { ...assignment, read: continues ? first : undefined, terms: continues ? rest : [] };
});

/** What a loop adds, if its body is one addition and nothing else. */
export function onlyAdditionOf(loop: SyntaxNode): (Change & { readonly read: SyntaxNode }) | undefined {
  const isPlain =
    loop.type === 'for_statement' && !childOf(loop, 'alternative') && !loop.text.startsWith('async');
  const [only, second] = isPlain ? (childOf(loop, 'body')?.children ?? []) : [];
  const target = only && !second ? childOf(expressionOf(only), 'left') : undefined;
  const change = target?.type === 'identifier' ? changeAt(target) : undefined;
  return change?.read && change.terms.length > 0 ? { ...change, read: change.read } : undefined;
}

/** The places that change what a name stands for. Undefined for an attribute that a function adds to without starting it. */
export function targetsOf(name: SyntaxNode, variables: Variables): readonly SyntaxNode[] | undefined {
  const targets = targetsIn(variables).get(variables.of(name) ?? name.text);
  if (variables.of(name)) return targets ?? [];
  return targets && isStartedByEachFunction(targets) ? targets : undefined;
}

/** Every name that is assigned to or changed as a list, in document order: by variable or, for an attribute, by spelling. */
export const targetsIn = memoize((variables: Variables) => {
  const isTarget = (node: SyntaxNode): boolean =>
    node.type === 'attribute'
      ? !!(listMethodOn(node) ?? assignmentTo(node))
      : !!variables.of(node) && (variables.isBinding(node) || !!listMethodOn(node));
  return groupBy(descendantsOf(variables.root).filter(isTarget), (node) => variables.of(node) ?? node.text);
});

const isStartedByEachFunction = memoize((targets: readonly SyntaxNode[]) =>
  [...groupBy(targets, (target) => enclosing(target, 'function_definition')).values()].every(
    ([first]) => first && changeAt(first)?.operator === '=',
  ),
);

/** A place that does more with a list than join it, copy it with `+`, or add to it in the list's own function. */
export function otherUseOfList(name: SyntaxNode, variables: Variables): SyntaxNode | undefined {
  const { reads = [], scope } = variables.of(name) ?? {};
  const isJoin = (node: SyntaxNode | undefined): boolean => !!node && methodOf(node)?.name === 'join';
  return reads.find((read) => {
    if (changeAt(read)) return (enclosing(read, 'function_definition') ?? scope) !== scope;
    if (read.parent && (isSum(read.parent) || isJoin(read.parent.parent))) return false;
    // After `xml = "".join(xml)`, the name holds a string.
    return !variables.reaching(read).every((binding) => isJoin(changeAt(binding)?.value));
  });
}

/** The call `lines.append(…)` for its `lines`. */
function listMethodOn({ field, parent }: SyntaxNode): SyntaxNode | undefined {
  const call = field === 'object' && parent?.field === 'function' ? parent.parent : undefined;
  return call && CHANGES_LIST.test(methodOf(call)?.name ?? '') ? call : undefined;
}

function additionToList(target: SyntaxNode): Assignment | undefined {
  const call = listMethodOn(target);
  const [operator = '', statement] = [call && methodOf(call)?.name, call?.parent];
  const [value] = call && statement && expressionOf(statement) === call ? argumentsOf(call) : [];
  return statement && value && /^(?:append|extend)$/.test(operator)
    ? { statement, target, operator, value }
    : undefined;
}
