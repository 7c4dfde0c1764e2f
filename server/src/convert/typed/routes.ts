/**
 * Follows a command that is built under `if` or in loops. A route is one way through the `if` statements, on which
 * the command is as good as written in one piece. What a loop adds becomes one splice.
 */
import { certain } from '../../base/invariant';
import { countBefore, within } from '../../base/sorted-spans';
import { encloses } from '../../base/text';
import { flowIn } from '../../script/flow';
import { Obstacle, type Piece, type Splice } from '../../script/pieces';
import { branchesOf, isLeftEarly, type Decisions } from '../../script/python/branches';
import { quoted } from '../../script/python/expressions';
import { constantOf } from '../../script/python/literals';
import {
  argumentsOf,
  methodOf,
  statementOf,
  withoutParentheses,
  type SyntaxNode,
} from '../../script/python/tree';
import { assignmentTo, type Variables } from '../../script/python/variables';
import type { Script } from '../../script/read';
import { atomOf, spliceOf } from '../../script/splices';
import { Tracer, type Trace } from '../../script/trace';
import type { Surroundings } from '../surroundings';
import { additionOf, clauseCodeOf, keepsItsVariables, onlyAdditionOf } from './loops';

export interface Route {
  readonly decisions: Decisions;
  readonly trace: Trace;
  /** The assignments and the loops that only build the command, in document order. */
  readonly statements: readonly SyntaxNode[];
}

/** Stands for `<Entities>` or `<Group>` elements of which the script decides, when it runs, how many there are or which. */
export interface ItemsSplice extends Splice {
  readonly items:
    /** `clauses` is the `for model in models` of a comprehension. */
    | { readonly kind: 'repeated'; readonly pieces: readonly Piece[]; readonly clauses: string }
    | { readonly kind: 'either'; readonly condition: string; readonly options: readonly (readonly Piece[])[] }
    /** Any statement, such as a loop with an `if` in it, that only ever adds whole elements. */
    | {
        readonly kind: 'collected';
        readonly statement: SyntaxNode;
        readonly additions: ReadonlyMap<SyntaxNode, readonly Piece[]>;
      };
}

export function isItemsSplice(piece: Piece): piece is ItemsSplice {
  return 'items' in piece;
}

/** Three `if` statements of four branches each. Routes multiply, so there must be an end. */
const MOST_ROUTES = 64;

/** With `collects`, an `if` does not fork the route, but counts as a statement that may add elements. */
export function routesTo(
  call: SyntaxNode,
  { variables }: Script,
  surroundings: Surroundings,
  collects: boolean,
): Route[] {
  const [argument, other] = argumentsOf(call);
  if (!argument || other || variables.reaching(argument).length > MOST_ROUTES) throw cannotFollow(call);
  const routes: Route[] = [];
  const pending: Decisions[] = [new Map()];
  for (const decisions of pending) {
    if (pending.length > 2 * MOST_ROUTES) throw cannotFollow(call);
    const tracer = new RouteTracer(variables, decisions, collects);
    try {
      routes.push(tracer.route(argument));
    } catch (thrown) {
      if (!(thrown instanceof Fork)) throw thrown;
      const { blocks, hasElse } = branchesOf(thrown.statement);
      for (const block of [...blocks.filter((each) => !isLeftEarly(each)), ...(hasElse ? [] : [undefined])])
        pending.push(new Map([...decisions, [thrown.statement, block]]));
    }
  }
  if (routes.length === 0) throw cannotFollow(call);
  assertOnlyThisCommandReads(routes, variables, surroundings);
  return routes;
}

/** These statements are going to be rewritten, so no other code may depend on them. A constant can simply stay. */
function assertOnlyThisCommandReads(
  routes: readonly Route[],
  variables: Variables,
  surroundings: Surroundings,
): void {
  const followed = new Set(routes.flatMap(({ trace }) => trace.followed));
  for (const { decisions, trace } of routes) {
    for (const { target, operator, value, statement } of trace.assignments) {
      const canStay =
        operator === '=' &&
        constantOf(value) !== undefined &&
        ![...decisions.keys()].some((each) => encloses(each, statement));
      const isRead = variables.readersOf(target).some((read) => !followed.has(read));
      if (surroundings.isExposed(target) || (isRead && !canStay)) throw cannotFollow(target);
    }
  }
}

/** Thrown at an `if` that the route has not decided yet. */
class Fork extends Error {
  constructor(readonly statement: SyntaxNode) {
    super();
  }
}

class RouteTracer extends Tracer {
  private readonly loops: SyntaxNode[] = [];
  private readonly collected: SyntaxNode[] = [];

  constructor(
    variables: Variables,
    private readonly decisions: Decisions,
    private readonly collects: boolean,
  ) {
    super(variables);
  }

  route(argument: SyntaxNode): Route {
    const trace = this.run(argument);
    const isOwn = (statement: SyntaxNode): boolean =>
      ![...this.loops, ...this.collected].some((each) => encloses(each, statement));
    const statements = [...trace.assignments.map(({ statement }) => statement).filter(isOwn), ...this.loops];
    return { decisions: this.decisions, trace, statements: statements.sort((a, b) => a.start - b.start) };
  }

  protected override variable(read: SyntaxNode): readonly Piece[] {
    const variable = this.variables.of(read);
    if (!variable || variable.isReboundElsewhere || this.variables.reaching(read).length <= 1)
      return super.variable(read);
    this.follow(read);
    return this.textBefore(statementOf(read), variable.bindings);
  }

  protected override text(expression: SyntaxNode): readonly Piece[] {
    const node = withoutParentheses(expression);
    const [ifTrue, condition, ifFalse] = node.type === 'conditional_expression' ? node.children : [];
    if (ifTrue && condition && ifFalse)
      return [
        itemsSplice(node, {
          kind: 'either',
          condition: condition.text,
          options: [this.text(ifTrue), this.text(ifFalse)],
        }),
      ];
    const [body, ...clauses] = joinedComprehensionOf(node)?.children ?? [];
    if (!body) return super.text(expression);
    return [
      itemsSplice(node, {
        kind: 'repeated',
        pieces: this.inPlace(body),
        clauses: clauses.map(clauseCodeOf).join(' '),
      }),
    ];
  }

  protected override isMoreText(node: SyntaxNode): boolean {
    const mayBeItems = node.type === 'conditional_expression' || joinedComprehensionOf(node) !== undefined;
    return mayBeItems ? flowIn(this.variables).mayHoldMarkup(node) : super.isMoreText(node);
  }

  /** The text of the variable with these bindings, just before a statement runs. */
  private textBefore(statement: SyntaxNode, bindings: readonly SyntaxNode[]): readonly Piece[] {
    const block = certain(statement.parent, 'the block of a statement');
    const last = lastStatementBinding(bindings, block, statement.start);
    if (last) return this.textAfter(last, bindings);
    const owner = block.parent && statementOf(block.parent);
    const runsOnceFromTheTop = owner?.type === 'if_statement' || owner?.type === 'with_statement';
    if (
      !owner ||
      owner.type.endsWith('_definition') ||
      (!runsOnceFromTheTop &&
        within(bindings, owner).some(
          ({ start }) => start < block.start || /^(?:for|while)_/.test(owner.type),
        ))
    )
      throw cannotFollow(statement);
    return this.textBefore(owner, bindings);
  }

  private textAfter(statement: SyntaxNode, bindings: readonly SyntaxNode[]): readonly Piece[] {
    const inside = within(bindings, statement);
    const assignment = assignmentTo(certain(inside[0], 'a binding in a statement'));
    if (assignment?.statement === statement) return this.assigned(assignment);
    if (statement.type !== 'if_statement' || this.collects)
      return [...this.textBefore(statement, bindings), this.addedBy(statement, inside)];

    if (!this.decisions.has(statement)) throw new Fork(statement);
    const block = this.decisions.get(statement);
    const last = block && lastStatementBinding(bindings, block, block.end);
    return last ? this.textAfter(last, bindings) : this.textBefore(statement, bindings);
  }

  /** All that a loop or another compound statement adds to the variable at `targets`. */
  private addedBy(statement: SyntaxNode, targets: readonly SyntaxNode[]): Piece {
    const additions = targets.map((target) => {
      const addition = additionOf(target);
      if (!addition) throw cannotFollow(target);
      this.assignments.push(addition.assignment);
      this.follow(addition.read);
      return addition;
    });
    const piecesOf = (terms: readonly SyntaxNode[]): Piece[] => terms.flatMap((term) => this.inPlace(term));
    const only = onlyAdditionOf(statement);
    const holdsMarkup = additions.some(({ terms }) =>
      terms.some((term) => flowIn(this.variables).mayHoldMarkup(term)),
    );
    const canBeOneExpression =
      only && keepsItsVariables(statement, this.variables) && !(this.collects && holdsMarkup);
    if (!canBeOneExpression) {
      this.collected.push(statement);
      const added = new Map(
        additions.map(({ assignment, terms }) => [assignment.statement, piecesOf(terms)]),
      );
      return {
        ...itemsSplice(statement, { kind: 'collected', statement, additions: added }),
        expression: undefined,
      };
    }
    this.loops.push(statement);
    const clauses = clauseCodeOf(statement);
    if (holdsMarkup)
      return itemsSplice(statement, { kind: 'repeated', pieces: piecesOf(only.terms), clauses });
    this.spliced.push(...only.terms);
    return spliceOf(statement, `"".join(${only.terms.map(atomOf).join(' + ')} ${clauses})`, 'none');
  }

  /** An operand that is evaluated many times or never, so its values cannot come from an earlier statement's text. */
  private inPlace(operand: SyntaxNode): readonly Piece[] {
    const pieces = this.operand(operand);
    const foreign = pieces.find((piece) => piece.kind === 'splice' && !encloses(operand, piece));
    if (foreign) throw cannotFollow(operand);
    return pieces;
  }
}

/** The statement of a block that last binds the variable before an offset. */
function lastStatementBinding(
  bindings: readonly SyntaxNode[],
  block: SyntaxNode,
  offset: number,
): SyntaxNode | undefined {
  const binding = bindings[countBefore(bindings, offset) - 1];
  return binding && encloses(block, binding)
    ? block.children[countBefore(block.children, binding.start + 1) - 1]
    : undefined;
}

/** The comprehension of `"".join(… for model in models)`. White space between elements is as good as none. */
function joinedComprehensionOf(node: SyntaxNode): SyntaxNode | undefined {
  const method = methodOf(node);
  const [items] =
    method?.name === 'join' && constantOf(method.receiver)?.trim() === '' ? argumentsOf(node) : [];
  return items && /^(?:generator_expression|list_comprehension)$/.test(items.type) ? items : undefined;
}

function itemsSplice(node: SyntaxNode, items: ItemsSplice['items']): ItemsSplice {
  return { ...spliceOf(node, node.text, 'none'), items };
}

function cannotFollow(node: SyntaxNode): Obstacle {
  return new Obstacle(node, `${quoted(node)} is built in a way that cannot be followed.`);
}
