/** Keeps spliced expressions evaluated as often as before, and in the same order. */
import { encloses } from '../../base/text';
import { Obstacle, type Splice } from '../pieces';
import { calleeOf } from '../python/imports';
import { descendantsOf, methodOf, statementOf, type SyntaxNode } from '../python/tree';
import type { Variables } from '../python/variables';
import { quoted, type Trace } from '../trace';
import type { Cell } from './cells';

const QUIET_FUNCTION = /^(?:str|repr|len|int|float|round|print)$/;
const QUIET_SYNTAX =
  /^(?:expression_statement|assignment|identifier|integer|float|true|false|none|.*string.*|interpolation|format_specifier|type_conversion|argument_list|parenthesized_expression|binary_operator|unary_operator|list|tuple|[-+*/%])$/;
const MUTATOR = /^(?:pop|popleft|popitem|append|extend|insert|remove|sort|reverse|clear|update|add|discard)$/;

export class Evaluation {
  constructor(
    private readonly variables: Variables,
    private readonly trace: Trace,
    private readonly splices: readonly Splice[],
  ) {}

  /** The bare names that give the same string wherever in the command they are evaluated. */
  shareable(): Set<Splice> {
    return new Set(this.splices.filter((splice) => this.isSteady(splice)));
  }

  /** Arguments can be passed in any order, but each is evaluated once, and from left to right. */
  assertOrderCanBeKept(cells: readonly Cell[]): void {
    const unused = this.trace.unused.find((node) => !this.isQuiet(node));
    if (unused) throw new Obstacle(unused, `${quoted(unused)} is evaluated, but is not part of the XML.`);
    const sequence = cells
      .map((cell) => cell.splices.filter((splice) => !this.isSteady(splice)))
      .sort((a, b) => (a[0]?.start ?? 0) - (b[0]?.start ?? 0))
      .flat();
    const misplaced = sequence.find((splice, index) => splice.start <= (sequence[index - 1]?.start ?? -1));
    if (misplaced)
      throw new Obstacle(
        misplaced,
        'A value is used twice or out of turn, so a call would evaluate it differently.',
      );
    // A format turns its arguments into text only after it has evaluated them all.
    const changed = this.splices.find(
      ({ expression, code }) => expression && code !== expression.text && this.isMutated(expression),
    );
    if (changed) throw new Obstacle(changed, 'A value is changed by another one in the same command.');
  }

  /** Whether all splices would give the same strings if they were evaluated in `target` instead. */
  canMoveTo(target: SyntaxNode): boolean {
    const own = new Set(this.trace.assignments.map(({ statement }) => statement));
    return this.splices.every((splice) => {
      const { expression } = splice;
      if (!expression || encloses(target, expression)) return true;
      const origin = statementOf(expression);
      if (origin.parent !== target.parent) return false;
      const gap = { start: origin.end, end: target.start };
      const isRebound = this.namesIn(expression).some((name) =>
        this.variables.of(name)?.bindings.some((binding) => encloses(gap, binding)),
      );
      if (isRebound) return false;
      const crossed = (target.parent?.children ?? []).filter((each) => encloses(gap, each) && !own.has(each));
      if (crossed.length === 0 || (this.isSteady(splice) && splice.code === expression.text)) return true;
      return [expression, ...crossed].every((node) => this.isQuiet(node));
    });
  }

  private isSteady({ expression, code }: Splice): boolean {
    if (!expression) return true;
    const variable = expression.type === 'identifier' ? this.variables.of(expression) : undefined;
    if (!variable || variable.isReboundElsewhere) return false;
    // A name that is added to a string is a string itself, so only rebinding can change it.
    const canChangeIt = (other: SyntaxNode): boolean =>
      code === expression.text
        ? variable.bindings.some((binding) => encloses(other, binding))
        : !this.isQuiet(other) && this.namesIn(other).some(({ text }) => text === variable.name);
    return !this.splices.some((other) => other.expression && canChangeIt(other.expression));
  }

  private isMutated({ text }: SyntaxNode): boolean {
    return this.splices
      .flatMap(({ expression }) => (expression ? descendantsOf(expression) : []))
      .map(methodOf)
      .some((method) => method?.receiver.text === text && MUTATOR.test(method.name));
  }

  /** Whether code only looks at variables and sets plain names. */
  private isQuiet(code: SyntaxNode): boolean {
    return descendantsOf(code).every((node) =>
      node.type === 'call'
        ? QUIET_FUNCTION.test(calleeOf(node, this.variables) ?? '')
        : QUIET_SYNTAX.test(node.type),
    );
  }

  private namesIn(expression: SyntaxNode): SyntaxNode[] {
    return descendantsOf(expression).filter((node) => this.variables.of(node));
  }
}
