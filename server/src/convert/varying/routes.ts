/**
 * Follows a command that is built under `if` or in loops. A route is one way through the `if` statements, on which
 * the command is as good as written in one piece. A loop that adds only values becomes one splice.
 */
import { encloses } from '../../base/text';
import type { Decisions } from '../../script/python/branches';
import { constantOf } from '../../script/python/literals';
import { argumentsOf, type SyntaxNode } from '../../script/python/tree';
import type { Variables } from '../../script/python/variables';
import { cannotFollow, type TextTree, type Varying } from '../../script/text/tree';
import { routesOf, type Trace } from '../../script/trace';
import type { Surroundings } from '../surroundings';
import { joinedLoop } from './loops';

export interface Route {
  readonly decisions: Decisions;
  readonly trace: Trace;
  /** The assignments and the loops that only build the command, in document order. */
  readonly statements: readonly SyntaxNode[];
}

/** Enough for three `if` statements of four branches each. Routes multiply, so they need a limit. */
const MOST_ROUTES = 64;

export function routesTo(call: SyntaxNode, surroundings: Surroundings): Route[] {
  const { variables } = surroundings.script;
  const [argument, other] = argumentsOf(call);
  if (!argument || other || variables.reaching(argument).length > MOST_ROUTES) throw cannotFollow(call);
  const loops = new Set<SyntaxNode>();
  const standIn = (node: Varying): TextTree | undefined => {
    if (node.source.type === 'if_statement') return undefined;
    loops.add(node.source);
    return joinedLoop(node, variables);
  };
  const routes: Route[] = [];
  for (const { trace, decisions } of routesOf(argument, variables, { standIn })) {
    const statements = trace.assignments.flatMap(
      ({ statement }) => [...loops].find((loop) => encloses(loop, statement)) ?? statement,
    );
    if (routes.push({ decisions, trace, statements }) > MOST_ROUTES) throw cannotFollow(call);
  }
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
