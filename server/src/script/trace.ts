/** Reads the tree of a text along its routes. A route takes one branch of each `if`, and so gives a flat list of pieces. */
import { flowIn } from './flow';
import { Obstacle, type Piece } from './pieces';
import type { Branch, Decisions } from './python/branches';
import { quoted } from './python/expressions';
import type { SyntaxNode } from './python/tree';
import type { Assignment, Variables } from './python/variables';
import type { Change } from './text/changes';
import { evaluatorFor } from './text/evaluate';
import { varies } from './text/history';
import type { Alternatives, Doubt, Repeat, TextTree } from './text/tree';
import { unknownText } from './unknown-text';

/** The code that a text comes from. */
export interface Origins {
  /** The statements that build the text. A trace has them in document order. */
  readonly assignments: readonly Assignment[];
  /** The names that led to them. */
  readonly followed: readonly SyntaxNode[];
  /** The literals that make up the fixed text, and the calls of `escape` around whole splices. */
  readonly absorbed: readonly SyntaxNode[];
  /** The expressions whose values go into the text. */
  readonly spliced: readonly SyntaxNode[];
  /** Arguments of a format that no field shows. */
  readonly unused: readonly SyntaxNode[];
}

export interface Trace extends Origins {
  readonly pieces: readonly Piece[];
}

export interface TracedRoute {
  readonly trace: Trace;
  readonly decisions: Decisions;
  /** Empty if all of the route is proved. */
  readonly doubts: readonly Doubt[];
  /** The route that it differs from, and the first `if` at which it does. The first route has none. */
  readonly departure: { readonly from: TracedRoute; readonly fork: SyntaxNode } | undefined;
}

export interface RouteOptions {
  /** Whether what is only assumed is read too, and each branch only once. Otherwise a doubt throws an `Obstacle`. */
  readonly isForChecking?: boolean;
  /** Gives a text to read in the place of a node, such as one splice for a whole loop. A nested node is met by `piecesOf`. */
  readonly standIn?: (
    node: Alternatives | Repeat,
    piecesOf: (text: TextTree) => Piece[],
    isNested: boolean,
  ) => TextTree | undefined;
}

/** Far beyond any real command. It stops variables that double each other. */
const MOST_NAMES = 1000;

/** The one text that is proved for an expression, or for a variable after a change. Throws an `Obstacle` if there is none. */
export function trace(source: SyntaxNode | Change, variables: Variables): Trace {
  const standIn = ({ subject }: Alternatives | Repeat): never => {
    throw obstacleOf(varies(subject));
  };
  return follow(treeOf(source, variables), variables, new Map(), { standIn }).trace;
}

/** Routes multiply, so the caller decides when to stop. */
export function* routesOf(
  source: SyntaxNode,
  variables: Variables,
  options: RouteOptions,
): Generator<TracedRoute> {
  const tree = treeOf(source, variables);
  const explored = new Set<SyntaxNode>();
  const pending: Pick<TracedRoute, 'decisions' | 'departure'>[] = [
    { decisions: new Map(), departure: undefined },
  ];
  for (const { decisions, departure } of pending) {
    const { forks, ...found } = follow(tree, variables, decisions, options);
    const route = { ...found, departure };
    yield route;
    const decided = new Map(decisions);
    for (const [fork, [first, ...others]] of forks) {
      for (const branch of explored.has(fork) ? [] : others)
        pending.push({ decisions: new Map(decided).set(fork, branch), departure: { from: route, fork } });
      decided.set(fork, first);
      if (options.isForChecking) explored.add(fork);
    }
  }
}

function treeOf(source: SyntaxNode | Change, variables: Variables): TextTree {
  const evaluator = evaluatorFor(variables);
  return 'statement' in source ? evaluator.textAfter(source) : evaluator.text(source);
}

/** Takes the first branch at each fork that `given` does not decide, and lists those forks. */
function follow(
  tree: TextTree,
  variables: Variables,
  given: Decisions,
  { isForChecking, standIn }: RouteOptions,
): Omit<TracedRoute, 'departure'> & { forks: ReadonlyMap<SyntaxNode, readonly Branch[]> } {
  const [decisions, forks] = [new Map(given), new Map<SyntaxNode, Branch[]>()];
  const [origins, doubts]: [Partial<Origins>[], Doubt[]] = [[], []];
  let names = 0;

  function read(node: TextTree, pieces: Piece[], isNested: boolean): Piece[] {
    if (node.kind === 'fixed' || node.kind === 'splice') pieces.push(node);
    else if (node.kind === 'edited') read(node.edit(read(node.before, [], isNested)), pieces, isNested);
    else if (node.kind === 'unknown') {
      assume({ ...node.doubt, hidesTags: flowIn(variables).mayHoldMarkup(node.node) });
      pieces.push(unknownText(node.node));
    } else if (node.kind === 'sequence') {
      if (node.doubt) assume(node.doubt);
      const [name] = node.followed ?? [];
      if (name && ++names > MOST_NAMES)
        throw new Obstacle(name, `${quoted(name)} is built in too many steps to follow.`);
      origins.push(node);
      for (const part of node.parts) read(part, pieces, isNested);
    } else {
      const text =
        standIn?.(node, (inner) => read(inner, [], true), isNested) ??
        (node.kind === 'repeat' ? node.turn : choose(node));
      if (text) read(text, pieces, isNested);
    }
    return pieces;
  }

  function assume(doubt: Doubt): void {
    if (!isForChecking) throw obstacleOf(doubt);
    doubts.push(doubt);
  }

  function choose({ source, subject, options }: Alternatives): TextTree | undefined {
    if (options.size === 0) assume(varies(subject));
    if (!decisions.has(source)) {
      forks.set(source, [...options.keys()]);
      decisions.set(source, forks.get(source)?.[0]);
    }
    return options.get(decisions.get(source));
  }

  const pieces = read(tree, [], false);
  return { trace: traceOf(pieces, origins), decisions, doubts, forks };
}

/** The pieces, with all that these origins name. */
export function traceOf(pieces: readonly Piece[], origins: readonly Partial<Origins>[]): Trace {
  const all = <Key extends keyof Origins>(key: Key): Origins[Key][number][] => [
    ...new Set(origins.flatMap((each): readonly Origins[Key][number][] => each[key] ?? [])),
  ];
  const assignments = all('assignments').sort((a, b) => a.statement.start - b.statement.start);
  return {
    pieces,
    assignments,
    followed: all('followed'),
    absorbed: all('absorbed'),
    spliced: all('spliced'),
    unused: all('unused'),
  };
}

function obstacleOf({ span, reason }: Doubt): Obstacle {
  return new Obstacle(span, reason);
}
