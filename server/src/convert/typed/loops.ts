/** Loops that only add to a string, and so can be written as a comprehension. */
import { encloses } from '../../base/text';
import { isSum, operandsOf } from '../../script/python/expressions';
import { ancestorsOf, childOf, expressionOf, type SyntaxNode } from '../../script/python/tree';
import { assignmentTo, type Assignment, type Variables } from '../../script/python/variables';
import { continuesItself } from '../../script/trace';
import { effectsIn } from '../effects';

/** `text += a + b`, or `text = text + a + b`. */
export interface Addition {
  readonly assignment: Assignment;
  /** Where the statement reads the text so far. */
  readonly read: SyntaxNode;
  readonly terms: readonly SyntaxNode[];
}

export function additionOf(target: SyntaxNode): Addition | undefined {
  const assignment = assignmentTo(target);
  if (!assignment) return undefined;
  const { operator, value } = assignment;
  const terms = isSum(value) ? operandsOf(value) : [value];
  if (operator === '+=') return { assignment, read: target, terms };
  const [first, ...rest] = terms;
  return operator === '=' && first && rest.length > 0 && continuesItself(first)
    ? { assignment, read: first, terms: rest }
    : undefined;
}

/** What a loop adds, if its body is one addition and nothing else. */
export function onlyAdditionOf(loop: SyntaxNode): Addition | undefined {
  const isPlain =
    loop.type === 'for_statement' && !childOf(loop, 'alternative') && !loop.text.startsWith('async');
  const [only, second] = isPlain ? (childOf(loop, 'body')?.children ?? []) : [];
  const target = only && !second ? childOf(expressionOf(only), 'left') : undefined;
  return target?.type === 'identifier' ? additionOf(target) : undefined;
}

/** The `for i in x` of a loop or a comprehension, or the `if` of a comprehension. */
export function clauseCodeOf(clause: SyntaxNode): string {
  const [left, right] = [childOf(clause, 'left'), childOf(clause, 'right')];
  if (clause.type !== 'for_statement' || !left || !right) return clause.text;
  const needsParentheses = /^(?:expression_list|conditional_expression|lambda)$/.test(right.type);
  return `for ${left.text} in ${needsParentheses ? `(${right.text})` : right.text}`;
}

/** Whether no other code reads a loop's own variables, which a comprehension would not leave behind. */
export function keepsItsVariables(loop: SyntaxNode, variables: Variables): boolean {
  const namesOf = (each: SyntaxNode): SyntaxNode[] =>
    effectsIn(variables).namesIn(childOf(each, 'left') ?? each);
  const isSetByOwnLoop = (reader: SyntaxNode): boolean =>
    ancestorsOf(reader).some(({ type, parent }) => {
      const isLoopBody =
        type === 'block' && parent?.type === 'for_statement' && (parent === loop || !encloses(parent, loop));
      return isLoopBody && namesOf(parent).some((name) => variables.of(name) === variables.of(reader));
    });
  // In a class body, a comprehension cannot see the names around it.
  return namesOf(loop).every(
    (name) =>
      variables.of(name)?.scope.type !== 'class_definition' &&
      variables.readersOf(name).every(isSetByOwnLoop),
  );
}
