/** Goes back from a splice to the value that the user had, through text steps and helper variables. */
import { memoize } from '../../base/collections';
import type { Span } from '../../base/text';
import type { Splice } from '../../script/pieces';
import { constantOf } from '../../script/python/literals';
import { statementOf, withoutParentheses, type SyntaxNode } from '../../script/python/tree';
import { assignmentTo, type Variables } from '../../script/python/variables';
import { plainCode, type ArgumentCode, type StatementEdit } from '../argument-code';
import { sideEffectsIn, type SideEffects } from '../effects';
import type { Surroundings } from '../surroundings';
import { isTestedForItems } from './emptiness';
import { keepsItsVariables } from './loops';
import { possibleValuesIn } from './possible-values';
import { shownAs, type Possible } from '../../script/steps/samples';
import { chainedSteps, outerStepOf, type TextStep, type Transform } from '../../script/steps/text-steps';
import { onlyAdditionOf } from '../../script/text/changes';

/** An expression that could be passed in place of a splice, as `ids` or `str(ids)` could for `str(ids)[1:-1]`. */
export interface Origin extends ArgumentCode {
  readonly node: SyntaxNode;
  /** Makes the spliced text from the expression's value. */
  readonly run: Transform;
  /** Whether `run` only puts text around the value, and takes none away. */
  readonly onlyWraps: boolean;
  readonly possible: Possible;
}

export interface Reach {
  /** False where the statement around a splice may stay, and so may still need its helper variables. */
  readonly mayLoseHelpers: (splice: Span) => boolean;
}

/** A variable that only holds a step on the way, as `text` does in `text = str(ids)`. */
interface Helper {
  readonly read: SyntaxNode;
  /** Every read of the finished value. */
  readonly readers: readonly SyntaxNode[];
  /** The statements that build the value. */
  readonly statements: readonly SyntaxNode[];
  readonly value: SyntaxNode;
}

/** Far more than any script takes. The limit ends the search where variables are defined by each other. */
const MOST_STEPS = 40;

export class Sources {
  private readonly effects: SideEffects;

  constructor(
    private readonly variables: Variables,
    private readonly surroundings: Surroundings,
    /** The statement in which the argument will be evaluated. */
    private readonly target: SyntaxNode,
    private readonly reach: Reach,
  ) {
    this.effects = sideEffectsIn(variables);
  }

  withoutHelpers(): Sources {
    return new Sources(this.variables, this.surroundings, this.target, {
      mayLoseHelpers: () => false,
    });
  }

  /** The origins of a splice, from the user's own value to the spliced expression itself. */
  readonly of = memoize((splice: Splice): Origin[] => {
    const { expression, conversion } = splice;
    if (!expression || conversion === 'format') return [];
    let step: TextStep = {
      input: withoutParentheses(expression),
      run: conversion === 'str' ? shownAs : (value) => value,
      onlyWraps: true,
    };
    const helpers: Helper[] = [];
    const origins = expression.type === 'for_statement' ? [] : [this.originAt(step, helpers)];
    for (let count = 0; count < MOST_STEPS; count++) {
      const helper = this.reach.mayLoseHelpers(splice) ? this.helperAt(step.input) : undefined;
      if (helper) helpers.push(helper);
      const inner = outerStepOf(helper?.value ?? step.input, this.variables);
      if (!inner) {
        // `on = 1 if wanted else 0` has no step, but may be a flag.
        if (helper && isChoiceOfConstants(helper.value))
          origins.push(this.originAt({ ...step, input: helper.value }, helpers));
        break;
      }
      step = chainedSteps(inner, step);
      origins.push(this.originAt(step, helpers));
    }
    return origins.filter((origin) => origin !== undefined).reverse();
  });

  /** Whether new code can call this function of Python's, which a script may have hidden with a name of its own. */
  hasBuiltin(name: string): boolean {
    return this.variables.bindingsNamed(name).length === 0;
  }

  /** Whether the script has made sure that a list has items, where it made the text or where the call will be. */
  isTestedForItems(list: SyntaxNode): boolean {
    return [list, this.target].some((place) => isTestedForItems(list, place, this.variables));
  }

  private originAt(
    { input: node, run, onlyWraps = false }: TextStep,
    helpers: readonly Helper[],
  ): Origin | undefined {
    const needsParentheses =
      /^(?:named_expression|yield|expression_list)$/.test(node.type) || /[\r\n]/.test(node.text);
    const moved = this.bypassing(helpers, node, needsParentheses ? `(${node.text})` : node.text);
    return (
      moved && { ...moved, node, run, onlyWraps, possible: possibleValuesIn(this.surroundings).of(node) }
    );
  }

  /**
   * The argument that passes `node` itself, as `ids` in place of `text = str(ids)`. Undefined if `node` may have
   * another value by the time of the call.
   */
  private bypassing(helpers: readonly Helper[], node: SyntaxNode, code: string): ArgumentCode | undefined {
    const [outer, ...inner] = helpers;
    const first = helpers.at(-1);
    if (!outer || !first) return plainCode(code);
    const { effects } = this;
    const origin = statementOf(first.value);
    const statements = helpers.flatMap((helper) => helper.statements);
    const between = effects
      .statementsBetween(origin, this.target)
      ?.filter((each) => !statements.includes(each));
    if (!between || effects.mayChange(between, node) || inner.some(({ readers }) => readers.length > 1))
      return undefined;

    const release = (gone: readonly SyntaxNode[]): StatementEdit => ({
      kind: 'release',
      read: outer.read,
      readers: outer.readers,
      statements: gone,
    });
    const isReadOnce = outer.readers.length === 1;
    if (effects.isRepeatable(node) && !effects.rebinds(between, node)) {
      // After `ids = str(ids)`, the old `ids` is only there again if that statement goes.
      return isReadOnce || !effects.rebinds(statements, node)
        ? { ...plainCode(code), edits: [release(statements)] }
        : undefined;
    }
    // A call must run where it did, so `t = str(search())` becomes `t = search()`, and the argument is `t`.
    if (
      !isReadOnce ||
      !between.every(effects.affectsOnlySimLab) ||
      effects.rebinds(between, first.read) ||
      effects.hasNoSideEffects(node)
    )
      return undefined;
    const name = first.read.text;
    const others = statements.filter((statement) => statement !== origin);
    return {
      ...plainCode(name),
      edits: [{ kind: 'replace', statement: origin, code: `${name} = ${code}` }, release(others)],
    };
  }

  private helperAt(read: SyntaxNode): Helper | undefined {
    if (read.type !== 'identifier' || !this.variables.of(read) || this.surroundings.isExposed(read))
      return undefined;
    const bindings = this.variables.reaching(read);
    const [last, previous] = bindings.length <= 2 ? bindings.map(assignmentTo) : [];
    if (!last) return undefined;
    const precedes = (statement: SyntaxNode): boolean =>
      this.effects.statementsBetween(statement, statementOf(read)) !== undefined;
    if (bindings.length === 1) {
      const helper = {
        read,
        readers: this.variables.readersOf(last.target),
        statements: [last.statement],
        value: withoutParentheses(last.value),
      };
      return last.operator === '=' && precedes(last.statement) ? helper : undefined;
    }

    // `text = ""`, and then a loop that adds to it.
    const loop = last.statement.parent?.parent;
    const addition = loop && onlyAdditionOf(loop);
    const startsEmpty =
      previous?.operator === '=' &&
      constantOf(previous.value) === '' &&
      previous.statement.parent === loop?.parent;
    if (!addition || !startsEmpty || !precedes(loop) || !keepsItsVariables(loop, this.variables))
      return undefined;
    const readers = new Set(bindings.flatMap((binding) => this.variables.readersOf(binding)));
    readers.delete(addition.read);
    return { read, readers: [...readers], statements: [previous.statement, loop], value: loop };
  }
}

function isChoiceOfConstants({ type, children: [ifTrue, , ifFalse] }: SyntaxNode): boolean {
  return (
    type === 'conditional_expression' &&
    [ifTrue, ifFalse].every((each) => each?.type === 'integer' || constantOf(each) !== undefined)
  );
}
