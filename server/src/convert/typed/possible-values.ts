/**
 * Proves what an expression can hold: from literals, SimLab's queries and functions such as `int`, through variables.
 * A function's parameter can hold anything, whatever its callers are seen to pass, because there may be other callers.
 */
import { memoize } from '../../base/collections';
import { encloses } from '../../base/text';
import { enclosing, isSum, operandsOf } from '../../script/python/expressions';
import { calleeOf, qualifiedNameOf } from '../../script/python/imports';
import { constantOf } from '../../script/python/literals';
import {
  ancestorsOf,
  argumentsOf,
  childOf,
  isString,
  operatorOf,
  type SyntaxNode,
} from '../../script/python/tree';
import { assignmentTo, type Variables } from '../../script/python/variables';
import type { Surroundings } from '../surroundings';
import { resultsOfCall } from './known-calls';
import {
  INTEGERS,
  isNumeral,
  isSequence,
  itemsOf,
  NUMBERS,
  sequencesOf,
  STRINGS,
  unionOf,
  type Possible,
  type Sample,
  type Sequence,
} from '../../script/steps/samples';
import { outerStepOf } from '../../script/steps/text-steps';

/** Past any of these limits a value counts as unproved, so that the time for a long script stays in proportion. */
const MOST_SAMPLES = 256;
const MOST_BINDINGS = 16;
const MOST_DEPTH = 100;

/** Syntax that looks at a list, and neither changes it nor gives it a second name. */
const LOOKS_AT_LIST =
  /^(?:interpolation|(?:not|comparison)_operator|(?:if|while|for|assert)_statement|(?:elif|if|for_in)_clause)$/;
const CALLEE_LOOKS_AT_LIST =
  /^(?:len|bool|print|sorted|set|list|tuple|map|enumerate|zip|min|max|sum)$|^(?:hwx\.)?simlab\.|_simlab\.\w+$/;

export const possibleValuesIn = memoize((surroundings: Surroundings) => new PossibleValues(surroundings));

export class PossibleValues {
  private readonly variables: Variables;
  private readonly known = new Map<SyntaxNode, Possible>();
  private readonly lastWildcardImport: number;
  private depth = 0;

  constructor(private readonly surroundings: Surroundings) {
    this.variables = surroundings.script.variables;
    this.lastWildcardImport =
      surroundings.script.nodes.findLast(({ type }) => type === 'wildcard_import')?.start ?? -1;
  }

  readonly of = (node: SyntaxNode | undefined): Possible => {
    if (!node || this.depth >= MOST_DEPTH || this.known.has(node)) return node && this.known.get(node);
    // Unproved until the work is done, so that a variable which depends on itself, as `n = n * 2` in a loop does, stays
    // unproved.
    this.known.set(node, undefined);
    this.depth++;
    const samples = this.work(node);
    this.depth--;
    this.known.set(node, samples && samples.length <= MOST_SAMPLES ? samples : undefined);
    return this.known.get(node);
  };

  private work(node: SyntaxNode): Possible {
    const { type, children } = node;
    if (isString(node)) {
      const text = constantOf(node);
      return text === undefined ? (/^[rR]?[fF]/.test(node.text) ? STRINGS : undefined) : [text];
    }
    switch (type) {
      case 'integer':
      case 'float':
        return /j$/i.test(node.text) ? undefined : type === 'integer' ? INTEGERS : NUMBERS;
      case 'identifier':
        return this.variable(node);
      case 'attribute':
        return qualifiedNameOf(node, this.variables) === 'math.pi' ? NUMBERS : undefined;
      case 'parenthesized_expression':
        return this.of(children[0]);
      case 'conditional_expression':
        return unionOf([this.of(children[0]), this.of(children[2])]);
      case 'unary_operator':
        return this.arithmetic(node, [childOf(node, 'argument')]);
      case 'binary_operator':
        return this.arithmetic(
          node,
          isSum(node) ? operandsOf(node) : [childOf(node, 'left'), childOf(node, 'right')],
        );
      case 'list':
      case 'tuple':
      case 'expression_list':
        return displayOf(type === 'list' ? 'list' : 'tuple', children.map(this.of));
      case 'list_comprehension': {
        const items = this.of(childOf(node, 'body'));
        return canBeItem(items) ? sequencesOf(items, ['list']) : undefined;
      }
      case 'subscript': {
        const picksOneItem = this.of(childOf(node, 'subscript'))?.every(isNumeral);
        return picksOneItem ? itemsOf(this.of(childOf(node, 'value'))) : undefined;
      }
      case 'call':
        return resultsOfCall(calleeOf(node, this.variables) ?? '', argumentsOf(node), this.of);
      default:
        return undefined;
    }
  }

  private arithmetic(node: SyntaxNode, operands: readonly (SyntaxNode | undefined)[]): Possible {
    const operator = operatorOf(node) ?? '';
    const all = operands.map(this.of);
    if (operator === '+' && all.some((each) => each?.every((sample) => typeof sample === 'string')))
      return STRINGS;
    const samples = unionOf(all);
    // `**` can give a complex number.
    if (!samples?.every(isNumeral) || !/^(?:[-+*%]|\/\/?)$/.test(operator)) return undefined;
    return operator !== '/' && samples.every((sample) => INTEGERS.includes(sample)) ? INTEGERS : NUMBERS;
  }

  private variable(read: SyntaxNode): Possible {
    const bindings = sinceLoopStart(this.variables.reaching(read), read);
    if (bindings.length === 0 || bindings.length > MOST_BINDINGS || this.surroundings.isExposed(read))
      return undefined;
    return unionOf(bindings.map(this.bound));
  }

  private readonly bound = memoize((binding: SyntaxNode): Possible => {
    // `import *` may replace a global, and one that is set under `except NameError` usually comes from elsewhere.
    const mayComeFromElsewhere =
      this.variables.of(binding)?.scope.type === 'module' &&
      (binding.start < this.lastWildcardImport || enclosing(binding, 'except_clause') !== undefined);
    const samples = mayComeFromElsewhere ? undefined : this.assignedTo(binding);
    const mayChange = samples?.some(isList) && !this.variables.readersOf(binding).every(this.onlyLooksAt);
    return mayChange ? undefined : samples;
  });

  /** For the left side of `=` or of `for`, or for one of the names that it unpacks into. */
  private assignedTo(target: SyntaxNode): Possible {
    const { parent, field } = target;
    if (!parent) return undefined;
    if (/^(?:pattern_list|tuple_pattern|list_pattern)$/.test(parent.type))
      return this.unpackedInto(target, parent);
    if (field !== 'left') return undefined;
    if (/^for_(?:statement|in_clause)$/.test(parent.type)) return itemsOf(this.of(childOf(parent, 'right')));
    const assignment = assignmentTo(target);
    return assignment?.operator === '=' ? this.of(assignment.value) : undefined;
  }

  private unpackedInto(target: SyntaxNode, pattern: SyntaxNode): Possible {
    const { children: targets, parent } = pattern;
    // `(x) = 4` unpacks nothing, and `first, *rest` does not pair names with items.
    if (targets.length < 2 || targets.some(({ type }) => type.includes('splat'))) return undefined;
    const index = targets.indexOf(target);
    const iterable = parent?.type.startsWith('for_') ? childOf(parent, 'right') : undefined;
    if (iterable && calleeOf(iterable, this.variables) === 'enumerate')
      return index === 0 ? INTEGERS : itemsOf(this.of(argumentsOf(iterable)[0]));
    const sequences = this.assignedTo(pattern);
    const isOfThisLength = (each: Sample): each is Sequence =>
      isSequence(each) && each.items.length === targets.length;
    return sequences?.every(isOfThisLength)
      ? unionOf(sequences.map(({ items }) => items.slice(index, index + 1)))
      : itemsOf(sequences);
  }

  /** Whether a read of a list leaves the list as it is, now and later. */
  private readonly onlyLooksAt = (read: SyntaxNode): boolean => {
    const { parent, field } = read;
    if (!parent || LOOKS_AT_LIST.test(parent.type) || field === 'condition') return true;
    if (/^(?:parenthesized_expression|boolean_operator|keyword_argument)$/.test(parent.type))
      return this.onlyLooksAt(parent);
    if (parent.type === 'subscript') return !isTarget(parent);
    if (parent.type === 'assignment') return childOf(parent, 'left')?.type === 'pattern_list';
    const call = parent.type === 'argument_list' ? parent.parent : undefined;
    if (!call) return false;
    const isMadeText =
      typeof outerStepOf(call, this.variables)?.run({ sort: 'list', items: [] }) === 'string';
    return isMadeText || CALLEE_LOOKS_AT_LIST.test(calleeOf(call, this.variables) ?? '');
  };
}

/** In the body of `for size in …`, no value that `size` had before the loop can be seen. */
function sinceLoopStart(bindings: readonly SyntaxNode[], read: SyntaxNode): readonly SyntaxNode[] {
  for (const { type, field, parent: loop } of ancestorsOf(read)) {
    if (type.endsWith('_definition') || type === 'lambda') break;
    const names = field === 'body' && loop?.type === 'for_statement' ? childOf(loop, 'left') : undefined;
    if (loop && names && bindings.some((binding) => encloses(names, binding)))
      return bindings.filter((binding) => encloses(loop, binding));
  }
  return bindings;
}

/** For `[a, b]` or `(a, b)`: enough sequences for each sample of each item to stand in its place once. */
function displayOf(sort: Sequence['sort'], items: readonly Possible[]): Possible {
  if (!items.every(canBeItem)) return undefined;
  const count = items.reduce((most, { length }) => Math.max(most, length), 1);
  return Array.from({ length: count }, (_, turn) => ({
    sort,
    items: items.flatMap((samples) => samples[turn % samples.length] ?? []),
  }));
}

/** A list inside a sequence could be changed through that sequence, as in `points[0].append(1)`. */
function canBeItem(samples: Possible): samples is readonly Sample[] {
  return samples !== undefined && !samples.some(isList);
}

function isList(sample: Sample): boolean {
  return isSequence(sample) && sample.sort === 'list';
}

/** Whether `ids[0]` is assigned or deleted, alone or as in `ids[0], other = pair`. */
function isTarget({ parent, field }: SyntaxNode): boolean {
  if (!parent) return false;
  if (field === 'left') return /assignment$|^for_/.test(parent.type);
  return (
    /^delete_statement$|pattern/.test(parent.type) ||
    (/^(?:expression_list|tuple)$/.test(parent.type) && isTarget(parent))
  );
}
