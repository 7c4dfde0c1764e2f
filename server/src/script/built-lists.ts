/**
 * Finds lists that Python builds wrongly, as `"' + ",".join(quoted) + '",` or `str(ids)` do. It runs the script's own text
 * steps on the lists that the script is seen to pass, and judges the result as if it had been typed.
 */
import { problemAt, type Problem } from '../base/problems';
import { mistakeInList, UNKNOWN } from '../macro/list-mistakes';
import { SELECTION_TYPES } from '../macro/types';
import { flowIn } from './flow';
import type { Point } from './flow/edges';
import { HOLE, joinedText, slicePieces, splicesIn, type Piece, type Splice } from './pieces';
import { quoted } from './python/expressions';
import { calleeOf } from './python/imports';
import { constantOf } from './python/literals';
import { withoutParentheses, type SyntaxNode } from './python/tree';
import type { Variables } from './python/variables';
import { shownAs, type Sample } from './steps/samples';
import { allStepsOf, chainedSteps, noStep, type TextStep } from './steps/text-steps';
import { changeAt } from './text/changes';

const LIST_WITH_SPLICE = new RegExp(`<(\\w+)>([^<${HOLE}]*)${HOLE}([^<]*)</\\1>`, 'g');
/** The values to try where the script shows no list. A mistake is then reported only if all of them lead to it. */
const ANY_VALUES: readonly Sample[] = [
  '4',
  { sort: 'list', items: ['4', '7'] },
  { sort: 'tuple', items: ['4', '7'] },
];
/** Lists are looked for in only so many places, which keeps the time for a long script in proportion. */
const MOST_PLACES = 200;

export function builtListProblemsIn(pieces: readonly Piece[], variables: Variables): Problem[] {
  return [...joinedText(pieces).matchAll(LIST_WITH_SPLICE)].flatMap((match) => {
    const { 0: element, 1: tag = '', 2: before = '', 3: after = '', index } = match;
    const type = SELECTION_TYPES.get(tag);
    if (type !== 'names' && type !== 'ids') return [];
    const [splice] = splicesIn(slicePieces(pieces, index, index + element.length));
    const step = splice && stepsOf(splice, variables);
    // A mistake in the fixed text around the splice has its own warning already.
    if (
      !splice ||
      !step ||
      mistakeInList(tag, type, (before + UNKNOWN + after.replaceAll(HOLE, UNKNOWN)).trim())
    )
      return [];

    const seen = listsArrivingAt(step.input, variables);
    const results = (seen.length > 0 ? seen : ANY_VALUES).flatMap((value) => {
      const text = step.run(value);
      if (typeof text !== 'string') return [];
      const list = (before + text + after.replaceAll(HOLE, UNKNOWN)).trim();
      return { value, list, mistake: mistakeInList(tag, type, list) };
    });
    // Not reported: a missing last comma, which SimLab is not known to mind, and unquoted names where no list is seen,
    // since the caller may quote them.
    const wrong = results.filter(
      ({ mistake }) =>
        mistake && mistake.code !== 'missing-comma' && (seen.length > 0 || mistake.code !== 'unquoted-name'),
    );
    const [first] = seen.length > 0 || wrong.length === results.length ? wrong : [];
    if (!first?.mistake) return [];
    const example = `If ${quoted(step.input)} is ${shownAs(first.value)}, SimLab gets ${first.list.replaceAll(UNKNOWN, '…')}`;
    return problemAt(splice, first.mistake.code, `${first.mistake.message} ${example}`);
  });
}

/** All the steps from a value to the splice's text, through variables that are set in one place. */
function stepsOf({ expression, conversion }: Splice, variables: Variables): TextStep | undefined {
  if (!expression || conversion === 'format') return undefined;
  let step = allStepsOf(
    conversion === 'str' ? { input: expression, run: shownAs } : noStep(expression),
    variables,
  );
  for (let count = 0; count < 10; count++) {
    const [binding, other] = variables.reaching(step.input);
    const change = binding && !other ? changeAt(binding) : undefined;
    const inner = change?.operator === '=' ? allStepsOf(noStep(change.value), variables) : undefined;
    if (!inner || inner.input === withoutParentheses(change?.value ?? inner.input)) break;
    step = chainedSteps(inner, step);
  }
  return step;
}

/**
 * The list literals that reach `input` unchanged. None if the script tests the value on the way, with `isinstance`,
 * `type` or `len`.
 */
function listsArrivingAt(input: SyntaxNode, variables: Variables): Sample[] {
  const sources = [...flowIn(variables).leadingTo([input], ['same'], MOST_PLACES)].filter(isNode);
  const isTested = (name: SyntaxNode): boolean =>
    variables
      .of(name)
      ?.reads.some(({ parent }) =>
        /^(?:isinstance|type|len)$/.test(calleeOf(parent?.parent ?? name, variables) ?? ''),
      ) ?? false;
  if (sources.some(isTested)) return [];
  return sources.flatMap(({ type, children }): Sample[] => {
    const items = children.map((item) => (item.type === 'integer' ? { shown: item.text } : constantOf(item)));
    const isList = (type === 'list' || type === 'tuple') && items.length > 0;
    return isList && items.every((item) => item !== undefined)
      ? [{ sort: type, items: items.slice(0, 3) }]
      : [];
  });
}

function isNode(point: Point): point is SyntaxNode {
  return typeof point === 'object' && 'type' in point;
}
