/** A list parameter refuses an empty list. This finds tests such as `if ids:`, and gives a caution where a script has none. */
import { within } from '../../base/sorted-spans';
import type { Span } from '../../base/text';
import { isLeftEarly } from '../../script/python/branches';
import {
  ancestorsOf,
  childOf,
  descendantsOf,
  operatorOf,
  statementOf,
  withoutParentheses,
  type SyntaxNode,
} from '../../script/python/tree';
import { assignmentTo, type Variables } from '../../script/python/variables';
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
  const isKeptSince = (start: number): boolean =>
    within(variable.bindings, { start, end: reachedUpTo }).length === 0 &&
    !within(variable.reads, { start, end: reachedUpTo }).some(losesItems);
  for (const node of [statement, ...ancestorsOf(statement)]) {
    if (node.type.endsWith('_definition')) return false;
    // An assignment later in a loop's body can undo the test too, since it runs before the next turn.
    if (node !== statement && /^(?:for|while)_statement$/.test(node.type)) reachedUpTo = node.end;
    const isProof = ([condition, isTrue]: Outcome): boolean =>
      condition !== undefined &&
      countsOf(list, condition, variables).some(
        ({ code, start }) => showsItems(condition, isTrue, list.text, code) && isKeptSince(start),
      );
    if (outcomesBefore(node).some(isProof)) return true;
  }
  return false;
}

/** For the `ids` of `ids.pop()` or `del ids[0]`. */
function losesItems({ parent }: SyntaxNode): boolean {
  return (
    parent?.parent?.type === 'delete_statement' ||
    (parent?.type === 'attribute' && /\.(?:pop|remove|clear|discard|\w+_update)$/.test(parent.text))
  );
}

/** Code that gives a list's length, and the place where the list was counted. */
interface Count {
  readonly code: string;
  readonly start: number;
}

/** `len(ids)` itself, and each variable in the condition that is set only by a `count = len(ids)` earlier in its block. */
function countsOf(list: SyntaxNode, condition: SyntaxNode, variables: Variables): Count[] {
  const length = `len(${list.text})`;
  const test = statementOf(condition);
  // A `while` would go on testing the first count.
  const kept = (test.type === 'while_statement' ? [] : descendantsOf(condition)).flatMap((node) => {
    const [binding, other] = node.type === 'identifier' ? (variables.of(node)?.bindings ?? []) : [];
    const { operator, value, statement } = (binding && !other && assignmentTo(binding)) || {};
    const isCount = operator === '=' && value?.text === length && statement?.parent === test.parent;
    return isCount && statement && statement.end <= test.start
      ? { code: node.text, start: statement.start }
      : [];
  });
  return [{ code: length, start: condition.start }, ...kept];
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

/** Whether the list called `name` must have items for the condition to come out as it did. `count` is the code for its length. */
function showsItems(test: SyntaxNode, isTrue: boolean, name: string, count: string): boolean {
  const condition = withoutParentheses(test);
  const operands = condition.children.filter(({ field }) => field !== 'operator');
  if (condition.type === 'not_operator')
    return operands.some((each) => showsItems(each, !isTrue, name, count));
  if (condition.type === 'boolean_operator')
    return (
      (operatorOf(condition) === 'and') === isTrue &&
      operands.some((each) => showsItems(each, isTrue, name, count))
    );
  const code = condition.text.replace(/\s/g, '');
  if (code === name) return isTrue;
  if (code === `0<${count}` || code.startsWith(`0<${count}<`)) return isTrue;
  const comparison = code.startsWith(count) ? code.slice(count.length) : undefined;
  return (
    comparison !== undefined &&
    (isTrue ? /^(?:|!=0|>\d+|[>=]=[1-9]\d*)$/ : /^(?:==0|<=\d+|(?:<|!=)[1-9]\d*)$/).test(comparison)
  );
}
