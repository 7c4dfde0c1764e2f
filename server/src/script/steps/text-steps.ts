/**
 * The steps by which scripts turn a value into text: `str(x)`, `.strip("()")`, `",".join(…)` and their like.
 * Each can be run on a sample, so no spelling of a list needs a rule of its own.
 */
import { isSum, operandsOf, formatStringOf } from '../python/expressions';
import { calleeOf, qualifiedNameOf } from '../python/imports';
import { constantOf, decodeString } from '../python/literals';
import {
  argumentsOf,
  childOf,
  descendantsOf,
  expressionOf,
  isString,
  methodOf,
  withoutParentheses,
  type SyntaxNode,
} from '../python/tree';
import type { Variables } from '../python/variables';
import { isSequence, reprOf, shownAs, type Sample } from './samples';

/** Gives undefined where Python would raise, or where we do not follow what it does. */
type Transform = (value: Sample) => Sample | undefined;

/** The outermost step of an expression: `run` makes the expression's value from that of `input`. */
export interface TextStep {
  readonly input: SyntaxNode;
  readonly run: Transform;
  /** Whether it only puts text around its input, as `str` and `+` do. `.strip()` can also take some away. */
  readonly onlyWraps?: boolean;
}

type StepReader = (node: SyntaxNode, variables: Variables) => TextStep | undefined;

/** The only texts that a step may strip or replace. What any other step does to a real name, a sample would not show. */
const PUNCTUATION = [' ', ',', '"', "'", '(', ')', '[', ']', '{', '}', ', ', ',)'];

const READERS: readonly StepReader[] = [
  builtin,
  stringMethod,
  slice,
  sum,
  fString,
  format,
  join,
  ownFunction,
];

function outerStepOf(node: SyntaxNode, variables: Variables): TextStep | undefined {
  for (const read of READERS) {
    const step = read(node, variables);
    if (step) return { ...step, input: withoutParentheses(step.input) };
  }
  return undefined;
}

function chained(first: Transform, second: Transform): Transform {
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
export function noStep(input: SyntaxNode): TextStep {
  return { input, run: (value) => value, onlyWraps: true };
}

function onText(change: (text: string) => string): Transform {
  return (value) => (typeof value === 'string' ? change(value) : undefined);
}

/** `str(x)`, `repr(x)`, `list(x)` and `tuple(x)`. */
function builtin(node: SyntaxNode, variables: Variables): TextStep | undefined {
  const callee = calleeOf(node, variables);
  const input = onlyArgumentOf(node);
  if (!input) return undefined;
  if (callee === 'str') return { input, run: shownAs, onlyWraps: true };
  if (callee === 'repr') return { input, run: reprOf };
  if ((callee !== 'list' && callee !== 'tuple') || input.type === 'generator_expression') return undefined;
  return {
    input,
    run: (value) => {
      const items = itemsIn(value);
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
  const [first = ' ', second] = constants;
  if (name === 'replace' && second !== undefined && isPunctuation(first))
    return { input, run: onText((text) => text.split(first).join(second)) };
  if (!/^[lr]?strip$/.test(name) || !Array.from(first).every(isPunctuation)) return undefined;
  const isStripped = (sign: string): boolean =>
    constants.length === 0 ? /\s/.test(sign) : first.includes(sign);
  const strip = (text: string): string => {
    let [start, end] = [0, text.length];
    while (name !== 'rstrip' && start < end && isStripped(text.charAt(start))) start++;
    while (name !== 'lstrip' && start < end && isStripped(text.charAt(end - 1))) end--;
    return text.slice(start, end);
  };
  return { input, run: onText(strip) };
}

function isPunctuation(text: string): boolean {
  return PUNCTUATION.includes(text);
}

/** `str(x)[1:-1]`, or another slice that cuts the brackets from a text. */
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
  const [before, after, more] = constantOf(formatStringOf(node))?.split(isCall ? /\{0?\}/ : '%s') ?? [];
  if (!input || input.type === 'tuple' || before === undefined || after === undefined || more !== undefined)
    return undefined;
  // `%` takes a tuple for the values of several fields.
  const show: Transform = (value) =>
    !isCall && isSequence(value) && value.sort === 'tuple' ? undefined : shownAs(value);
  return /[{}%]/.test(before + after) ? undefined : surrounded([before, input, after], show);
}

/** `",".join(x)`, also of `map(str, x)` or `str(i) for i in x`. */
function join(node: SyntaxNode, variables: Variables): TextStep | undefined {
  const method = methodOf(node);
  const separator = method?.name === 'join' ? constantOf(method.receiver) : undefined;
  const items = onlyArgumentOf(node);
  if (separator === undefined || !items) return undefined;
  const [mapper, mapped, more] = calleeOf(items, variables) === 'map' ? argumentsOf(items) : [];
  if (qualifiedNameOf(mapper, variables) === 'str' && mapped && !more)
    return { input: mapped, run: joining(separator, shownAs) };
  const [body, ...clauses] = /^(?:generator_expression|list_comprehension)$/.test(items.type)
    ? items.children
    : [];
  if (!body) return { input: items, run: joining(separator, (item) => item) };
  return eachItem(noStep(body), clauses, separator, variables);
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

/** Extends a step inwards, to the value that all its inner steps start from. */
export function allStepsOf(outer: TextStep, variables: Variables): TextStep {
  const input = withoutParentheses(outer.input);
  const step = outerStepOf(input, variables);
  return step ? allStepsOf(chainedSteps(step, outer), variables) : { ...outer, input };
}

/** `body` makes the text of one item, and `clauses` are the `for` and `if` that give the items. */
function eachItem(
  body: TextStep,
  clauses: readonly SyntaxNode[],
  separator: string,
  variables: Variables,
): TextStep | undefined {
  const { input: item, run: show, onlyWraps } = allStepsOf(body, variables);
  const [clause, other] = clauses;
  const source = childOf(clause, 'right');
  const showsEachItem = !other && item.type === 'identifier' && childOf(clause, 'left')?.text === item.text;
  return source && showsEachItem && onlyWraps && source.type !== 'expression_list'
    ? { input: source, run: joining(separator, show) }
    : undefined;
}

function joining(separator: string, show: Transform): Transform {
  return (value) => {
    const texts = itemsIn(value)?.map(show);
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

function itemsIn(value: Sample): readonly Sample[] | undefined {
  return isSequence(value) ? value.items : undefined;
}

function onlyArgumentOf(call: SyntaxNode): SyntaxNode | undefined {
  const [only, second] = call.type === 'call' ? argumentsOf(call) : [];
  return only && !second && !/splat|keyword/.test(only.type) ? only : undefined;
}
