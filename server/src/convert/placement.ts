/** Decides where in a script the call goes that takes a command's place. */
import { groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { encloses } from '../base/text';
import { Obstacle, splicesIn } from '../script/pieces';
import { quoted } from '../script/python/expressions';
import {
  argumentsOf,
  ancestorsOf,
  expressionOf,
  statementOf,
  withoutParentheses,
  type SyntaxNode,
} from '../script/python/tree';
import type { Assignment } from '../script/python/variables';
import { simlabFunctionOf, type Script } from '../script/read';
import type { Trace } from '../script/trace';
import type { WrittenCommand } from '../script/written-commands';
import type { Placement } from './convertible';
import { sideEffectsIn } from './effects';
import type { Evaluation } from './evaluation';
import type { Surroundings } from './surroundings';

/** A call that only these nodes enclose, as in `return simlab.measure(xml)[0]`, runs first in its statement, and once. */
const RUNS_AT_ONCE =
  /^(?:expression_statement|return_statement|assignment|subscript|parenthesized_expression)$/;

export class PlacementFinder {
  /** The reads of variables that lead to a command, and to nothing else. */
  private readonly followed: ReadonlySet<SyntaxNode>;
  private readonly uses: ReadonlyMap<SyntaxNode, readonly Assignment[]>;

  constructor(
    private readonly script: Script,
    private readonly surroundings: Surroundings,
  ) {
    const traces = script.commands.flatMap(({ trace }) => (trace instanceof Obstacle ? [] : [trace]));
    this.followed = new Set(traces.flatMap(({ followed }) => followed));
    this.uses = groupBy(
      traces.flatMap(({ assignments }) => assignments),
      ({ statement }) => statement,
    );
  }

  placementOf(command: WrittenCommand, trace: Trace, evaluation: Evaluation): Placement {
    const placement = this.possiblePlacementsOf(command, trace).find(({ target }) =>
      evaluation.canMoveTo(statementOf(target)),
    );
    if (placement) return placement;
    throw new Obstacle(
      command.node,
      'Other code runs between the pieces of this command, and could change their values.',
    );
  }

  /** Whether code other than SimLab gets to see the text that the call gives. */
  isSeen({ call }: WrittenCommand, trace: Trace, { form, target }: Placement): boolean {
    const last = trace.assignments.find(({ statement }) => statement === target);
    return (
      !call ||
      (form === 'assigned builder' && this.isReadElsewhere(certain(last, 'the last assignment'), trace))
    );
  }

  /** A statement that builds the command stays if other code needs it too. Throws where keeping it would not be enough. */
  assertOtherReadersAreServed(trace: Trace, { target }: Placement): void {
    const own = new Set(trace.followed);
    const earlier = trace.assignments.filter(({ statement }) => statement !== target);
    const exposed = earlier.find((each) => this.surroundings.isExposed(each.target));
    if (exposed)
      throw new Obstacle(exposed.target, `${quoted(exposed.target)} may also be read by other code.`);
    // If other code reads the text as it is after one `+=`, that statement and all earlier ones must stay.
    const last = earlier.findLastIndex((each) =>
      this.script.variables.readersOf(each.target).some((read) => !own.has(read)),
    );
    const shared = earlier.slice(0, last + 1);
    for (const { expression } of splicesIn(trace.pieces)) {
      const around = expression && shared.find(({ statement }) => encloses(statement, expression));
      if (around && !sideEffectsIn(this.script.variables).isRepeatable(expression))
        throw new Obstacle(around.target, `${quoted(around.target)} is built once and used more than once.`);
    }
  }

  /** The placement that reads best comes first. */
  private possiblePlacementsOf({ node, call, assignment }: WrittenCommand, trace: Trace): Placement[] {
    if (!call)
      return [
        assignment
          ? { form: 'assigned builder', target: assignment.statement }
          : { form: 'builder', target: node },
      ];
    const argument = certain(argumentsOf(call)[0], 'the argument of a command');
    const [binding, other] = this.script.variables.reaching(withoutParentheses(argument));
    const last = other ? undefined : trace.assignments.find(({ target }) => target === binding);
    const atAssignment: Placement[] = last ? [{ form: 'assigned builder', target: last.statement }] : [];
    if (last && this.mustKeepVariable(last, call, trace)) return atAssignment;

    const statement = statementOf(call);
    if (expressionOf(statement) === call && simlabFunctionOf(call, this.script.variables) === 'execute')
      return [{ form: 'send', target: call }, ...atAssignment];
    const runsAtOnce = ancestorsOf(call).every(
      (each) =>
        !encloses(statement, each) ||
        each.type === 'block' ||
        each.type === 'module' ||
        RUNS_AT_ONCE.test(each.type),
    );
    const isInPlace = splicesIn(trace.pieces).every((splice) => encloses(call, splice));
    return runsAtOnce || isInPlace ? [{ form: 'builder', target: argument }, ...atAssignment] : atAssignment;
  }

  private mustKeepVariable(last: Assignment, call: SyntaxNode, trace: Trace): boolean {
    const isSentAgain =
      (this.uses.get(last.statement)?.length ?? 0) > 1 && splicesIn(trace.pieces).length > 0;
    const isConditional = !encloses(certain(last.statement.parent, 'the block of a statement'), call);
    return isSentAgain || isConditional || this.isReadElsewhere(last, trace);
  }

  private isReadElsewhere({ target }: Assignment, { followed }: Trace): boolean {
    const isSent = (read: SyntaxNode): boolean =>
      followed.includes(read) || (this.followed.has(read) && read.parent?.type === 'argument_list');
    return this.surroundings.isExposed(target) || !this.script.variables.readersOf(target).every(isSent);
  }
}
