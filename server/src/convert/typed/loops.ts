/** Loops that only add to a string, and so can be written as a comprehension. */
import { encloses } from '../../base/text';
import { ancestorsOf, childOf, type SyntaxNode } from '../../script/python/tree';
import type { Variables } from '../../script/python/variables';
import { sideEffectsIn } from '../effects';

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
    sideEffectsIn(variables).namesIn(childOf(each, 'left') ?? each);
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
