/** What code can do besides giving a value. That decides whether an expression may be evaluated elsewhere. */
import { cached, memoize } from '../base/collections';
import { countBefore, within } from '../base/sorted-spans';
import { encloses } from '../base/text';
import { flowIn } from '../script/flow';
import { nameOf } from '../script/python/expressions';
import { calleeOf } from '../script/python/imports';
import { childOf, descendantsOf, isString, methodOf, type SyntaxNode } from '../script/python/tree';
import type { Variable, Variables } from '../script/python/variables';

const PURE_FUNCTION =
  /^(?:str|repr|len|int|float|bool|round|abs|min|max|sum|list|tuple|sorted|range|enumerate|zip|isinstance|type|print|\w*Error|Exception|math\.\w+|os\.path\.(?:join|basename|dirname|splitext))$/;
const PURE_METHOD =
  /^(?:join|format|[lr]?strip|replace|lower|upper|split|startswith|endswith|items|keys|values)$/;
const SYNTAX_WITH_SIDE_EFFECTS = /^(?:delete_statement|with_statement|await|yield|.*import.*|.*_definition)$/;
/** These act on SimLab's model, and never on a script's variables. */
const SIMLAB_FUNCTION = /^(?:hwx\.)?simlab\.(?!executeFile)|_simlab\.\w+$/;

/** Code is not moved past more statements than this, so the time for a long script stays in proportion. */
const MOST_STATEMENTS_CROSSED = 200;

export const sideEffectsIn = memoize((variables: Variables) => new SideEffects(variables));

/** The places that a generator, or the result of `map` or its like, is seen to reach. */
const iteratorsIn = memoize((variables: Variables) => {
  const isIterator = (node: SyntaxNode): boolean =>
    node.type === 'generator_expression' ||
    /^(?:map|filter|zip|iter|reversed)$/.test(calleeOf(node, variables) ?? '');
  return flowIn(variables).reachedFrom(descendantsOf(variables.root).filter(isIterator), [
    'same',
    'wrapped',
    'unwrapped',
  ]);
});

export class SideEffects {
  private readonly functionNames = new Map<string, boolean>();

  constructor(private readonly variables: Variables) {}

  /** Whether code only looks at variables and sets plain names. */
  readonly hasNoSideEffects = memoize((code: SyntaxNode) =>
    descendantsOf(code).every((node) => this.isFreeOfSideEffects(node)),
  );

  /** Whether code has no side effects but its calls of SimLab. Those cannot change a script's variables. */
  readonly affectsOnlySimLab = memoize((code: SyntaxNode) =>
    descendantsOf(code).every((node) => this.isFreeOfSideEffects(node) || this.calls(node, SIMLAB_FUNCTION)),
  );

  /** Whether an expression gives the same when it is evaluated again. A generator is empty the second time. */
  isRepeatable(expression: SyntaxNode): boolean {
    const isUsedUp = (name: SyntaxNode): boolean => iteratorsIn(this.variables).has(name);
    return (
      this.hasNoSideEffects(expression) &&
      !/\bprint\(|:=/.test(expression.text) &&
      !this.namesIn(expression).some(isUsedUp)
    );
  }

  /** The statements after `origin`, up to the one that holds `target`. Undefined unless `origin` always runs first. */
  statementsBetween(origin: SyntaxNode, target: SyntaxNode): SyntaxNode[] | undefined {
    let last: SyntaxNode | undefined = target;
    while (last && last.parent !== origin.parent) {
      if (/_definition$|^lambda$/.test(last.type)) return undefined;
      last = last.parent;
    }
    if (!last || last.start < origin.end || last.type.endsWith('_definition')) return undefined;
    const siblings = origin.parent?.children ?? [];
    // If the target is inside a loop, the rest of that loop runs before the target's next turn, so the loop counts too.
    const [from, to] = [
      countBefore(siblings, origin.end),
      countBefore(siblings, last === target ? last.start : last.end),
    ];
    return to - from > MOST_STATEMENTS_CROSSED ? undefined : siblings.slice(from, to);
  }

  /** Whether one of these statements gives a new value to a name in the expression. */
  rebinds(statements: readonly SyntaxNode[], expression: SyntaxNode): boolean {
    return this.variablesIn(expression).some(({ bindings }) =>
      statements.some((each) => within(bindings, each).length > 0),
    );
  }

  /** Whether these statements may change something that an expression without side effects looks at, as `ids.append(2)` does. */
  mayChange(statements: readonly SyntaxNode[], expression: SyntaxNode): boolean {
    // Any name may be a list, and that list may have a second name, which a caller gave it.
    const looksAtVariable = this.namesIn(expression).some(({ field }) => field !== 'function');
    return looksAtVariable && !statements.every(this.affectsOnlySimLab);
  }

  /** The names in an expression that stand for variables. */
  namesIn(expression: SyntaxNode): SyntaxNode[] {
    return descendantsOf(expression).filter((node) => this.variables.of(node));
  }

  /** The variables that an expression or a loop reads from outside itself: `ids` in `for i in ids`, and not `i`. */
  private variablesIn(expression: SyntaxNode): Variable[] {
    const isLoopsOwn = (name: SyntaxNode): boolean =>
      expression.type === 'for_statement' &&
      !encloses(childOf(expression, 'right') ?? expression, name) &&
      within(this.variables.of(name)?.bindings ?? [], expression).length > 0;
    return this.namesIn(expression).flatMap((name) =>
      isLoopsOwn(name) ? [] : (this.variables.of(name) ?? []),
    );
  }

  private calls(node: SyntaxNode, functions: RegExp): boolean {
    const callee = calleeOf(node, this.variables);
    return callee !== undefined && functions.test(callee);
  }

  private isFreeOfSideEffects(node: SyntaxNode): boolean {
    const { type } = node;
    if (type === 'call') {
      const method = methodOf(node);
      // `os.replace` is not the method of a string.
      const isPureMethod =
        method !== undefined && PURE_METHOD.test(method.name) && !this.calls(node, /^os\./);
      return isPureMethod || /^map\(\s*str\s*,/.test(node.text) || this.calls(node, PURE_FUNCTION);
    }
    // `+=` changes a list in place, but not a string.
    if (type === 'augmented_assignment')
      return descendantsOf(node).some(isString) && !/\+=\s*\[/.test(node.text);
    if (type !== 'attribute' && type !== 'subscript') return !SYNTAX_WITH_SIDE_EFFECTS.test(type);
    const isAssigned = [node, node.parent].some(
      (each) => each?.field === 'left' && each.parent?.type.endsWith('assignment'),
    );
    // If the script has a `def strip`, then `x.strip` may be that method or a property, and may do anything.
    const attribute = childOf(node, 'attribute');
    return !isAssigned && !(attribute && this.isFunctionName(nameOf(attribute)));
  }

  private isFunctionName(name: string): boolean {
    return cached(this.functionNames, name, () =>
      this.variables.bindingsNamed(name).some(({ parent }) => parent?.type === 'function_definition'),
    );
  }
}
