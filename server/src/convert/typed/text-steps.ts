/**
 * The steps by which scripts turn a value into text: `str(x)`, `.strip("()")`, `",".join(…)` and their like.
 * Each can be run on a sample, so no spelling of a list needs a rule of its own.
 */
import { isSequence, shownAs, type Sample } from '../../script/flow/samples';
import { isSum, operandsOf, templateOf } from '../../script/python/expressions';
import { calleeOf } from '../../script/python/imports';
import { constantOf, decodeString } from '../../script/python/literals';
import {
  argumentsOf,
  childOf,
  descendantsOf,
  expressionOf,
  isString,
  methodOf,
  withoutParentheses,
  type SyntaxNode,
} from '../../script/python/tree';
import type { Variables } from '../../script/python/variables';
import { clauseCodeOf, onlyAdditionOf } from './loops';

/** Gives undefined where Python would raise. */
export type Transform = (value: Sample) => Sample | undefined;

/** The outermost step of an expression: `run` makes the expression's value from that of `input`. */
export interface TextStep {
  readonly input: SyntaxNode;
  readonly run: Transform;
  /** Whether it only puts text around its input, as `str` and `+` do. `.strip()` can also take some away. */
  readonly onlyWraps?: boolean;
  /** Set where the input is not written out in the script, as `[f.id for f in faces]` may not be. */
  readonly inputCode?: string;
}

type StepReader = (node: SyntaxNode, variables: Variables) => TextStep | undefined;

const READERS: readonly StepReader[] = [
  builtin,
  stringMethod,
  slice,
  sum,
  fString,
  format,
  join,
  loop,
  ownFunction,
];

export function outerStepOf(node: SyntaxNode, variables: Variables): TextStep | undefined {
  for (const read of READERS) {
    const step = read(node, variables);
    if (step) return { ...step, input: withoutParentheses(step.input) };
  }
  return undefined;
}

export function chained(first: Transform, second: Transform): Transform {
  return (value) => {
    const between = first(value);
    return between === undefined ? undefined : second(between);
  };
}

/** The step from the input of `inner` to the value of `outer`. */
export function chainedSteps(inner: TextStep, outer: TextStep): TextStep {
  return { ...inner, run: chained(inner.run, outer.run), onlyWraps: inner.onlyWraps && outer.onlyWraps };
}

/** The step that gives an expression's value as it is. */
function noStep(input: SyntaxNode): TextStep {
  return { input, run: (value) => value, onlyWraps: true };
}

export function onText(change: (text: string) => string): Transform {
  return (value) => (typeof value === 'string' ? change(value) : undefined);
}

/** `str(x)`, `repr(x)`, `list(x)` and `tuple(x)`. */
function builtin(node: SyntaxNode, variables: Variables): TextStep | undefined {
  const callee = calleeOf(node, variables);
  const input = onlyArgumentOf(node);
  if (!input) return undefined;
  if (callee === 'str') return { input, run: shownAs, onlyWraps: true };
  if (callee === 'repr')
    return { input, run: (value) => (typeof value === 'string' ? `'${value}'` : shownAs(value)) };
  if ((callee !== 'list' && callee !== 'tuple') || input.type === 'generator_expression') return undefined;
  return {
    input,
    run: (value) => {
      const items = itemsOf(value);
      return items && { sort: callee, items };
    },
  };
}

/** `x.strip("()")` and `x.replace("'", '"')`. */
function stringMethod(node: SyntaxNode): TextStep | undefined {
  const method = methodOf(node);
  const constants = argumentsOf(node).map(constantOf);
  if (!method || constants.includes(undefined)) return undefined;
  const { receiver: input, name } = method;
  const [first = ' \t\r\n', second] = constants;
  if (name === 'replace' && second !== undefined && isPunctuation(first))
    return { input, run: onText((text) => text.split(first).join(second)) };
  if (!/^[lr]?strip$/.test(name) || !isPunctuation(first)) return undefined;
  const strip = (text: string): string => {
    let [start, end] = [0, text.length];
    while (name !== 'rstrip' && start < end && first.includes(text.charAt(start))) start++;
    while (name !== 'lstrip' && start < end && first.includes(text.charAt(end - 1))) end--;
    return text.slice(start, end);
  };
  return { input, run: onText(strip) };
}

/** The samples hold each of these characters. A step that looks for any other could change a name unnoticed. */
function isPunctuation(text: string): boolean {
  return /^[\s,'"()[\]{}]+$/.test(text);
}

/** `str(x)[1:-1]`. A slice of anything else may be one of a list. */
function slice(node: SyntaxNode): TextStep | undefined {
  const input = node.type === 'subscript' ? childOf(node, 'value') : undefined;
  const bounds = /^([01]?)\s*:\s*(-[12])?$/.exec(childOf(node, 'subscript')?.text ?? '');
  if (!input || !bounds) return undefined;
  return {
    input,
    run: onText((text) => text.slice(Number(bounds[1]), bounds[2] ? Number(bounds[2]) : undefined)),
  };
}

/** `'"' + x + '",'`. */
function sum(node: SyntaxNode): TextStep | undefined {
  return isSum(node)
    ? surrounded(
        operandsOf(node).map((each) => constantOf(each) ?? each),
        (value) => value,
      )
    : undefined;
}

/** `f'"{x}",'`. */
function fString(node: SyntaxNode): TextStep | undefined {
  const parts = (isString(node) ? decodeString(node) : undefined)?.map((part) => {
    if (part.kind === 'fixed') return part.text;
    const isPlain =
      part.kind === 'field' && part.node.children.length === 1 && !/=\s*\}$/.test(part.node.text);
    return isPlain ? part.node.children[0] : undefined;
  });
  return parts?.every((part) => part !== undefined) ? surrounded(parts, shownAs) : undefined;
}

/** `'"{}",'.format(x)` and `'"%s",' % x`. */
function format(node: SyntaxNode): TextStep | undefined {
  const isCall = node.type === 'call';
  const input = isCall ? onlyArgumentOf(node) : childOf(node, 'right');
  const [before, after, more] = constantOf(templateOf(node))?.split(isCall ? /\{0?\}/ : '%s') ?? [];
  if (!input || input.type === 'tuple' || before === undefined || after === undefined || more !== undefined)
    return undefined;
  return /[{}%]/.test(before + after) ? undefined : surrounded([before, input, after], shownAs);
}

/** `",".join(x)`, also of `map(str, x)` or `str(i) for i in x`. */
function join(node: SyntaxNode, variables: Variables): TextStep | undefined {
  const method = methodOf(node);
  const separator = method?.name === 'join' ? constantOf(method.receiver) : undefined;
  const items = onlyArgumentOf(node);
  if (separator === undefined || !items) return undefined;
  const [mapper, mapped, more] = calleeOf(items, variables) === 'map' ? argumentsOf(items) : [];
  if (mapper?.text === 'str' && mapped && !more) return { input: mapped, run: joining(separator, shownAs) };
  const [body, ...clauses] = /^(?:generator_expression|list_comprehension)$/.test(items.type)
    ? items.children
    : [];
  if (!body) return { input: items, run: joining(separator, (item) => item) };
  return eachItem(items, noStep(body), clauses, separator, variables);
}

/** `for i in x: text += str(i) + ","`, which gives all that it adds. */
function loop(node: SyntaxNode, variables: Variables): TextStep | undefined {
  const terms = onlyAdditionOf(node)?.terms;
  const step =
    terms &&
    surrounded(
      terms.map((term) => constantOf(term) ?? term),
      (value) => value,
    );
  return step && eachItem(node, step, [node], '', variables);
}

/** `as_text(x)`, where the script defines `def as_text(ids): return ",".join(map(str, ids))`. */
function ownFunction(node: SyntaxNode, variables: Variables): TextStep | undefined {
  const [callee, input] = [childOf(node, 'function'), onlyArgumentOf(node)];
  const [binding, other] = callee ? (variables.of(callee)?.bindings ?? []) : [];
  const definition = binding?.parent?.type === 'function_definition' && !other ? binding.parent : undefined;
  if (!input || !definition || definition.parent?.type === 'decorated_definition') return undefined;
  const isDocstring = (statement: SyntaxNode): boolean => isString(expressionOf(statement) ?? statement);
  const [statement, second] =
    childOf(definition, 'body')?.children.filter((each) => !isDocstring(each)) ?? [];
  const result = statement?.type === 'return_statement' && !second ? statement.children[0] : undefined;
  // A function that calls itself, or another, could lead in a circle.
  const callsOwn = (each: SyntaxNode): boolean =>
    each.field === 'function' && (variables.of(each)?.bindings.length ?? 0) > 0;
  const inner =
    result && !descendantsOf(result).some(callsOwn) ? allStepsOf(noStep(result), variables) : undefined;
  const parameter = childOf(definition, 'parameters')?.children[0];
  return inner && inner.input.text === parameter?.text ? { ...inner, input } : undefined;
}

/** Goes on from a step to the value that all further steps start from, or as far as they are `isWanted`. */
function allStepsOf(
  outer: TextStep,
  variables: Variables,
  isWanted: (step: TextStep) => boolean = () => true,
): TextStep | undefined {
  const input = withoutParentheses(outer.input);
  const step = outerStepOf(input, variables);
  if (!step || !isWanted(step)) return { ...outer, input };
  return step.inputCode === undefined
    ? allStepsOf(chainedSteps(step, outer), variables, isWanted)
    : undefined;
}

/** `body` makes the text of one item, and `clauses` are the `for` and `if` that give the items. */
function eachItem(
  whole: SyntaxNode,
  body: TextStep,
  clauses: readonly SyntaxNode[],
  separator: string,
  variables: Variables,
): TextStep | undefined {
  // The `.strip()` of an item may be needed, and `str(item).strip("()")` makes several ids of one item.
  const step = allStepsOf(body, variables, ({ onlyWraps = false }) => onlyWraps);
  if (!step) return undefined;
  const { input: item, run: show } = step;
  const run = joining(separator, show);
  const [clause, other] = clauses;
  const source = childOf(clause, 'right');
  if (source && !other && source.type !== 'expression_list' && childOf(clause, 'left')?.text === item.text)
    return { input: source, run };
  // An item that is put together, such as `a + "," + b`, may be more than one name or id.
  if (descendantsOf(item).some(isString) && item.type !== 'subscript') return undefined;
  return { input: whole, run, inputCode: `[${[item.text, ...clauses.map(clauseCodeOf)].join(' ')}]` };
}

function joining(separator: string, show: Transform): Transform {
  return (value) => {
    const texts = itemsOf(value)?.map(show);
    return texts?.every((text) => typeof text === 'string') ? texts.join(separator) : undefined;
  };
}

/** Fixed texts around exactly one expression. */
function surrounded(parts: readonly (string | SyntaxNode)[], show: Transform): TextStep | undefined {
  const [input, second] = parts.filter((part) => typeof part !== 'string');
  if (!input || second) return undefined;
  const fill = (text: string): string =>
    parts.map((part) => (typeof part === 'string' ? part : text)).join('');
  return { input, run: chained(show, onText(fill)), onlyWraps: true };
}

function itemsOf(value: Sample): readonly Sample[] | undefined {
  if (typeof value === 'string') return Array.from(value);
  return isSequence(value) ? value.items : undefined;
}

function onlyArgumentOf(call: SyntaxNode): SyntaxNode | undefined {
  const [only, second] = call.type === 'call' ? argumentsOf(call) : [];
  return only && !second && !/splat|keyword/.test(only.type) ? only : undefined;
}
