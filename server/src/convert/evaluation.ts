/** Keeps spliced expressions evaluated as often as before, and in the same order, wherever that can be observed. */
import { within } from '../base/sorted-spans';
import { encloses } from '../base/text';
import { Obstacle, type Splice } from '../script/pieces';
import { quoted } from '../script/python/expressions';
import { descendantsOf, methodOf, statementOf, type SyntaxNode } from '../script/python/tree';
import type { Variables } from '../script/python/variables';
import { sideEffectsIn, type SideEffects } from './effects';

const MUTATOR = /^(?:pop|popleft|popitem|append|extend|insert|remove|sort|reverse|clear|update|add|discard)$/;

export class Evaluation {
  private readonly effects: SideEffects;
  /** The spliced expressions that may do more than give a value. */
  private readonly withSideEffects: readonly SyntaxNode[];

  constructor(
    private readonly variables: Variables,
    private readonly splices: readonly Splice[],
    /** The statements that only build the command, and go with it. */
    private readonly own: ReadonlySet<SyntaxNode>,
  ) {
    this.effects = sideEffectsIn(variables);
    this.withSideEffects = splices.flatMap(({ expression }) =>
      expression && !this.effects.isRepeatable(expression) ? expression : [],
    );
  }

  /**
   * The splices that must keep their order. There are none unless the command has a splice with a side effect, such as
   * `ids.pop()`.
   */
  inTurn(splices: readonly Splice[]): Splice[] {
    if (this.withSideEffects.length === 0) return [];
    return splices.filter((splice) => !this.isUnchangingName(splice));
  }

  /**
   * A function turns its arguments into text once all are evaluated. That gives the script's text unless a later splice
   * may change this value, as in `f"{counter} {counter.advance()}"`.
   */
  canBecomeTextLast({ start, bare }: Splice): boolean {
    const onlyLooksUp = (later: SyntaxNode): boolean => {
      const method = methodOf(later);
      return (
        method?.name === 'get' &&
        method.receiver.text !== bare?.code &&
        later.children.every(this.effects.hasNoSideEffects)
      );
    };
    return this.withSideEffects.every(
      (other) => other.start <= start || this.effects.affectsOnlySimLab(other) || onlyLooksUp(other),
    );
  }

  /** Throws unless some order of the arguments evaluates the splices as the script did: each once, and in turn. */
  assertOrderCanBeKept(argumentSplices: readonly (readonly Splice[])[]): void {
    const sequence = argumentSplices
      .map((splices) => this.inTurn(splices))
      .sort((a, b) => (a[0]?.start ?? 0) - (b[0]?.start ?? 0))
      .flat();
    const misplaced = sequence.find((splice, index) => splice.start <= (sequence[index - 1]?.start ?? -1));
    if (misplaced)
      throw new Obstacle(
        misplaced,
        'A value is used twice or out of turn, so a call would evaluate it differently.',
      );
    // In `"{} {}".format(ids, ids.pop())`, the first field shows the list as it is after the `pop`.
    const mutated = new Set(
      this.withSideEffects.flatMap(descendantsOf).flatMap((node) => {
        const method = methodOf(node);
        return method && MUTATOR.test(method.name) ? method.receiver.text : [];
      }),
    );
    const changed = this.splices.find(
      ({ expression, conversion }) => expression && conversion !== 'none' && mutated.has(expression.text),
    );
    if (changed) throw new Obstacle(changed, 'A value is changed by another one in the same command.');
  }

  /** `unused` are the arguments of a format that no field shows. A call would not evaluate them. */
  assertCanBeDropped(unused: readonly SyntaxNode[]): void {
    const needed = unused.find((node) => !this.effects.isRepeatable(node));
    if (needed) throw new Obstacle(needed, `${quoted(needed)} is evaluated, but is not part of the XML.`);
  }

  /** Whether splices would give the same strings if they were evaluated in the later statement `target` instead. */
  canMoveTo(target: SyntaxNode, splices = this.splices): boolean {
    return splices.every((splice) => {
      const { expression } = splice;
      if (!expression || encloses(target, expression)) return true;
      const between = this.effects.statementsBetween(statementOf(expression), target);
      if (!between || this.effects.rebinds(between, expression)) return false;
      const crossed = between.filter((each) => !this.own.has(each));
      // A name that is added to a string is a string itself, so only rebinding can change it.
      if (crossed.length === 0 || (this.isUnchangingName(splice) && splice.conversion === 'none'))
        return true;
      return this.effects.isRepeatable(expression) && !this.effects.mayChange(crossed, expression);
    });
  }

  /** Whether a splice is a bare name that no other splice can change. */
  private isUnchangingName({ expression, conversion }: Splice): boolean {
    if (!expression) return true;
    const variable = expression.type === 'identifier' ? this.variables.of(expression) : undefined;
    if (!variable || variable.isReboundElsewhere) return false;
    const canChangeIt = (other: SyntaxNode): boolean =>
      conversion === 'none'
        ? within(variable.bindings, other).length > 0
        : this.effects.namesIn(other).some((name) => this.variables.of(name) === variable);
    return !this.withSideEffects.some(canChangeIt);
  }
}
