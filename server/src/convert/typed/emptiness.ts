/** A list parameter refuses an empty list. This finds tests such as `if ids:`, and gives a caution where a script has none. */
import { within } from '../../base/sorted-spans';
import type { Span } from '../../base/text';
import { isLeftEarly } from '../../script/python/branches';
import {
  ancestorsOf,
  childOf,
  operatorOf,
  statementOf,
  withoutParentheses,
  type SyntaxNode,
} from '../../script/python/tree';
import type { Variables } from '../../script/python/variables';
import type { Caution } from '../cautions';

/** A condition, and whether it was true or false if the code after it is running. */
type Outcome = readonly [condition: SyntaxNode | undefined, isTrue: boolean];

/** A test is looked for only in so many statements before each block that holds the call. */
const MOST_STATEMENTS_BACK = 50;

/** `list` is the argument's code. With `wasBlank`, the script sent a blank selection for an empty list. */
export function emptyListCaution(span: Span, list: string, wasBlank: boolean): Caution {
  const isName = /^[\p{L}\d_]+$/u.test(list);
  const skip = isName
    ? `put the call under \`if ${list}:\``
    : 'put the list in a variable, and the call under `if` that variable';
  return {
    span,
    difference: `If \`${list}\` is empty, as after a search that finds nothing, the script now stops with an error.`,
    remedy: wasBlank
      ? `To carry on, ${skip}. To send a blank selection as before, which SimLab seems to read as everything, pass \`${list} or ""\`.`
      : `To carry on as before, ${skip}.`,
  };
}

/** Whether the variable `list` is known to have items at `place`: under `if ids:`, say, or after `if not ids: return`. */
export function isTestedForItems(list: SyntaxNode, place: SyntaxNode, variables: Variables): boolean {
  const variable = list.type === 'identifier' ? variables.of(list) : undefined;
  if (!variable) return false;
  const statement = statementOf(place);
  let reachedUpTo = statement.start;
  for (const node of [statement, ...ancestorsOf(statement)]) {
    if (node.type.endsWith('_definition')) return false;
    // An assignment later in a loop's body can undo the test too, since it runs before the next turn.
    if (node !== statement && /^(?:for|while)_statement$/.test(node.type)) reachedUpTo = node.end;
    const isProof = ([condition, isTrue]: Outcome): boolean =>
      condition !== undefined &&
      showsItems(condition, isTrue, list.text) &&
      within(variable.bindings, { start: condition.start, end: reachedUpTo }).length === 0;
    if (outcomesBefore(node).some(isProof)) return true;
  }
  return false;
}

/** The tests that have led to a block, or that the statements before a statement have passed. */
function outcomesBefore(node: SyntaxNode): Outcome[] {
  const { parent, field } = node;
  if (!parent) return [];
  if (field === 'consequence' || (field === 'body' && parent.type === 'while_statement'))
    return [[childOf(parent, 'condition'), true]];
  const index = parent.children.indexOf(node);
  const earlier = parent.children.slice(Math.max(index - MOST_STATEMENTS_BACK, 0), index);
  if (field === 'alternative' && parent.type === 'if_statement')
    return [parent, ...earlier].map((clause) => [childOf(clause, 'condition'), false]);
  return earlier.flatMap((statement): Outcome[] => {
    if (statement.type === 'assert_statement') return [[statement.children[0], true]];
    const block = statement.type === 'if_statement' ? childOf(statement, 'consequence') : undefined;
    return block && (isLeftEarly(block) || exits(block)) ? [[childOf(statement, 'condition'), false]] : [];
  });
}

function exits(block: SyntaxNode): boolean {
  return /^(?:sys\.exit|exit|quit)\(/.test(block.children.at(-1)?.text ?? '');
}

/** Whether the list called `name` must have items for the condition to come out as it did. */
function showsItems(test: SyntaxNode, isTrue: boolean, name: string): boolean {
  const condition = withoutParentheses(test);
  const operands = condition.children.filter(({ field }) => field !== 'operator');
  if (condition.type === 'not_operator') return operands.some((each) => showsItems(each, !isTrue, name));
  if (condition.type === 'boolean_operator')
    return (
      (operatorOf(condition) === 'and') === isTrue && operands.some((each) => showsItems(each, isTrue, name))
    );
  const code = condition.text.replace(/\s/g, '');
  if (code === name) return isTrue;
  const comparison = code.startsWith(`len(${name})`) ? code.slice(`len(${name})`.length) : undefined;
  return (
    comparison !== undefined &&
    (isTrue ? /^(?:|!=0|>\d+|[>=]=[1-9]\d*)$/ : /^(?:==0|<=\d+|(?:<|!=)[1-9]\d*)$/).test(comparison)
  );
}
