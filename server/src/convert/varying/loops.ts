/** Loops that only add to a string, and so can be written as a comprehension. */
import { encloses } from '../../base/text';
import { flowIn } from '../../script/flow';
import { ancestorsOf, childOf, type SyntaxNode } from '../../script/python/tree';
import type { Variables } from '../../script/python/variables';
import { atomOf, spliceOf } from '../../script/splices';
import { onlyAdditionOf } from '../../script/text/changes';
import { cannotFollow, sequence, type TextTree, type Varying } from '../../script/text/tree';
import { sideEffectsIn } from '../effects';

/** `"".join(f"{i}," for i in ids)` for `for i in ids: xml += f"{i},"`. Throws for a loop that adds tags or does more. */
export function joinedLoop({ source: loop, addsItems }: Varying, variables: Variables): TextTree {
  const [addition, left, right] = [onlyAdditionOf(loop), childOf(loop, 'left'), childOf(loop, 'right')];
  if (!addition || !left || !right || addsItems || !keepsItsVariables(loop, variables))
    throw cannotFollow(loop);
  const { terms, read } = addition;
  if (terms.some((term) => flowIn(variables).mayHoldMarkup(term))) throw cannotFollow(loop);
  const needsParentheses = /^(?:expression_list|conditional_expression|lambda)$/.test(right.type);
  const items = needsParentheses ? `(${right.text})` : right.text;
  const code = `"".join(${terms.map(atomOf).join(' + ')} for ${left.text} in ${items})`;
  return sequence([spliceOf(loop, code, 'none')], {
    assignments: [addition],
    followed: [read],
    spliced: terms,
  });
}

/** Whether no other code reads a loop's own variables, which a comprehension would not leave behind. */
function keepsItsVariables(loop: SyntaxNode, variables: Variables): boolean {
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
