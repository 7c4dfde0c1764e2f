/**
 * Follows a command that is built under `if` or in loops. A route is one way through the `if` statements, on which
 * the command is as good as written in one piece. What a loop adds becomes one splice.
 */
import { encloses } from '../../base/text';
import { flowIn } from '../../script/flow';
import { Obstacle, type Piece, type Splice } from '../../script/pieces';
import type { Decisions } from '../../script/python/branches';
import { quoted } from '../../script/python/expressions';
import { constantOf } from '../../script/python/literals';
import { argumentsOf, type SyntaxNode } from '../../script/python/tree';
import type { Variables } from '../../script/python/variables';
import type { Script } from '../../script/read';
import { atomOf, spliceOf } from '../../script/splices';
import { sequence, type Alternatives, type Repeat, type TextTree } from '../../script/text/tree';
import { routesOf, type Trace } from '../../script/trace';
import { onlyAdditionOf } from '../../script/text/changes';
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
  // The statements that a splice stands for, each with whether it goes, as a loop that becomes a comprehension does.
  const replaced = new Map<SyntaxNode, boolean>();
  const standIn = (
    node: Alternatives | Repeat,
    piecesOf: PiecesOf,
    isNested: boolean,
  ): TextTree | undefined => {
    // An `if` that decides what a loop adds may go another way on each turn, so no route can decide it.
    if (isNested && node.source.type === 'if_statement') throw cannotFollow(node.source);
    if (node.source.type === 'if_statement' && !collects) return undefined;
    if (!node.source.type.endsWith('_statement')) return expressionSplice(node, piecesOf);
    const comprehension = comprehensionOf(node, piecesOf, variables, collects);
    replaced.set(node.source, comprehension !== undefined);
    return comprehension ?? collectedSplice(node, piecesOf);
  };
  const routes: Route[] = [];
  for (const { trace, decisions } of routesOf(argument, variables, { standIn })) {
    const own = trace.assignments.flatMap(({ statement }) => {
      const [around = statement, goes = true] =
        [...replaced].find(([each]) => encloses(each, statement)) ?? [];
      return goes ? [around] : [];
    });
    if (routes.push({ decisions, trace, statements: own }) > MOST_ROUTES) throw cannotFollow(call);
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

type PiecesOf = (text: TextTree) => Piece[];

/** For `a if c else b`, and for the comprehension of a `join`. */
function expressionSplice(node: Alternatives | Repeat, piecesOf: PiecesOf): Piece {
  const { source } = node;
  const [, ...rest] = source.children;
  if (node.kind === 'repeat') {
    const pieces = inPlace(piecesOf(node.turn), source);
    return itemsSplice(source, { kind: 'repeated', pieces, clauses: rest.map(clauseCodeOf).join(' ') });
  }
  const options = [...node.options.values()].map(piecesOf);
  return itemsSplice(source, { kind: 'either', condition: rest[0]?.text ?? '', options });
}

/** For a loop whose body is one addition. */
function comprehensionOf(
  { source: loop, additions, addsItems }: Alternatives | Repeat,
  piecesOf: PiecesOf,
  variables: Variables,
  collects: boolean,
): TextTree | undefined {
  const only = onlyAdditionOf(loop);
  const [added] = additions?.values() ?? [];
  if (!only || !added || !keepsItsVariables(loop, variables)) return undefined;
  const [{ terms, read }, clauses] = [only, clauseCodeOf(loop)];
  if (terms.some((term) => flowIn(variables).mayHoldMarkup(term)))
    return collects
      ? undefined
      : itemsSplice(loop, { kind: 'repeated', pieces: inPlace(piecesOf(added), loop), clauses });
  // `lines += [a]` adds items, which a separator may part.
  if (addsItems) return undefined;
  const splice = spliceOf(loop, `"".join(${terms.map(atomOf).join(' + ')} ${clauses})`, 'none');
  return sequence([splice], { assignments: [only], followed: [read], spliced: terms });
}

function collectedSplice({ source: statement, additions }: Alternatives | Repeat, piecesOf: PiecesOf): Piece {
  if (!additions) throw cannotFollow(statement);
  const added = new Map(
    [...additions].map(([change, text]) => [change.statement, inPlace(piecesOf(text), change.statement)]),
  );
  return {
    ...itemsSplice(statement, { kind: 'collected', statement, additions: added }),
    expression: undefined,
  };
}

/** Code that runs many times or never cannot take its values from the text of an earlier statement. */
function inPlace(pieces: readonly Piece[], code: SyntaxNode): readonly Piece[] {
  if (pieces.some((piece) => piece.kind === 'splice' && !encloses(code, piece))) throw cannotFollow(code);
  return pieces;
}

function itemsSplice(node: SyntaxNode, items: ItemsSplice['items']): ItemsSplice {
  return { ...spliceOf(node, node.text, 'none'), items };
}

function cannotFollow(node: SyntaxNode): Obstacle {
  return new Obstacle(node, `${quoted(node)} is built in a way that cannot be followed.`);
}
