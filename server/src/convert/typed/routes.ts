/**
 * Follows a command that is built under `if` or in loops. A route is one way through the `if` statements, on which
 * the command is as good as written in one piece. What a loop adds becomes one splice.
 */
import { encloses } from '../../base/text';
import { flowIn } from '../../script/flow';
import type { Piece, Splice } from '../../script/pieces';
import type { Decisions } from '../../script/python/branches';
import { constantOf } from '../../script/python/literals';
import { argumentsOf, type SyntaxNode } from '../../script/python/tree';
import type { Variables } from '../../script/python/variables';
import type { Script } from '../../script/read';
import { atomOf, spliceOf } from '../../script/splices';
import { onlyAdditionOf } from '../../script/text/changes';
import { cannotFollow, sequence, type TextTree, type Varying } from '../../script/text/tree';
import { routesOf, type Trace } from '../../script/trace';
import type { Surroundings } from '../surroundings';
import { clauseCodeOf, keepsItsVariables } from './loops';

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

/** Enough for three `if` statements of four branches each. Routes multiply, so they need a limit. */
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
  // The statements that a splice stands for. Each goes whole if it becomes a comprehension, and otherwise stays whole.
  const replaced = new Map<SyntaxNode, SyntaxNode[]>();
  let depth = 0;
  const standIn = (node: Varying, read: (text: TextTree) => Piece[]): TextTree | undefined => {
    const { source } = node;
    // An `if` that decides what a loop adds may go another way on each turn, so no route can decide it.
    if (source.type === 'if_statement' && depth > 0) throw cannotFollow(source);
    if (source.type === 'if_statement' && !collects) return undefined;
    depth++;
    const splice = spliceFor(node, read, variables, collects);
    depth--;
    replaced.set(source, splice.kind === 'splice' && !splice.expression ? [] : [source]);
    return splice;
  };
  const routes: Route[] = [];
  for (const { trace, decisions } of routesOf(argument, variables, { standIn })) {
    const statements = trace.assignments.flatMap(
      ({ statement }) => [...replaced].find(([outer]) => encloses(outer, statement))?.[1] ?? statement,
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

/** One splice for all that a loop, a comprehension, `a if c else b` or a statement that only adds can give. */
function spliceFor(
  node: Varying,
  read: (text: TextTree) => Piece[],
  variables: Variables,
  collects: boolean,
): TextTree {
  const { source, additions } = node;
  const splice = (items: ItemsSplice['items']): ItemsSplice => ({
    ...spliceOf(source, source.text, 'none'),
    items,
  });
  // A loop's body or a branch may run many times or never, so a splice of an earlier statement cannot be moved into it.
  const inPlace = (text: TextTree, code = source): Piece[] => {
    const pieces = read(text);
    if (pieces.some((piece) => piece.kind === 'splice' && !encloses(code, piece))) throw cannotFollow(code);
    return pieces;
  };
  const [, ...clauses] = source.children;
  if (!source.type.endsWith('_statement'))
    return node.kind === 'repeat'
      ? splice({ kind: 'repeated', pieces: inPlace(node.turn), clauses: clauses.map(clauseCodeOf).join(' ') })
      : splice({
          kind: 'either',
          condition: clauses[0]?.text ?? '',
          options: [...node.options.values()].map((each) => read(each)),
        });

  const only = onlyAdditionOf(source);
  if (only && node.kind === 'repeat' && keepsItsVariables(source, variables)) {
    const { terms } = only;
    const holdsMarkup = terms.some((term) => flowIn(variables).mayHoldMarkup(term));
    if (holdsMarkup && !collects)
      return splice({ kind: 'repeated', pieces: inPlace(node.turn), clauses: clauseCodeOf(source) });
    const text = spliceOf(
      source,
      `"".join(${terms.map(atomOf).join(' + ')} ${clauseCodeOf(source)})`,
      'none',
    );
    if (!holdsMarkup && !node.addsItems)
      return sequence([text], { assignments: [only], followed: [only.read], spliced: terms });
  }
  if (!additions) throw cannotFollow(source);
  const added = new Map([...additions].map(([statement, text]) => [statement, inPlace(text, statement)]));
  return { ...splice({ kind: 'collected', statement: source, additions: added }), expression: undefined };
}
