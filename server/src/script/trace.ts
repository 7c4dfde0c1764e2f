/** Reads the tree of a text along its routes. A route takes one branch of each `if`, and so gives a flat list of pieces. */
import { certain } from '../base/invariant';
import { flowIn } from './flow';
import { Obstacle, unknownText, type Piece } from './pieces';
import type { Branch, Decisions } from './python/branches';
import { quoted } from './python/expressions';
import type { SyntaxNode } from './python/tree';
import type { Variables } from './python/variables';
import { evaluatorFor } from './text/evaluate';
import { varies, type Origins, type TextTree, type Varying } from './text/tree';

export interface Trace extends Origins {
  readonly pieces: readonly Piece[];
}

export interface TracedRoute {
  readonly trace: Trace;
  readonly decisions: Decisions;
  readonly isProved: boolean;
  /** The doubts about places that may bring tags which the pieces lack. */
  readonly hiddenTags: readonly Obstacle[];
  /** The route from which this route forks off, and the `if` at which it does. Undefined for the first route. */
  readonly departure?: { readonly from: TracedRoute; readonly fork: SyntaxNode };
}

interface RouteOptions {
  /** For `check`: reads past doubts, and takes each branch once, not in every combination. Otherwise a doubt is thrown. */
  readonly isForChecking?: boolean;
  /** Gives a text to read in the place of a node, such as one splice for a whole loop. */
  readonly standIn?: (node: Varying) => TextTree | undefined;
}

/** Far beyond any real command. It stops variables that double each other. */
const MOST_NAMES = 1000;

/** The one text that is proved for an expression, or for a name that is assigned to. Throws an `Obstacle` if there is none. */
export function trace(source: SyntaxNode, variables: Variables): Trace {
  const standIn = ({ subject }: Varying): never => {
    throw varies(subject);
  };
  return follow(evaluatorFor(variables).text(source), variables, new Map(), { standIn }).trace;
}

/** Routes multiply, so the caller decides when to stop. */
export function* routesOf(
  source: SyntaxNode,
  variables: Variables,
  options: RouteOptions,
): Generator<TracedRoute> {
  const tree = evaluatorFor(variables).text(source);
  const explored = new Set<SyntaxNode>();
  const pending: Pick<TracedRoute, 'decisions' | 'departure'>[] = [{ decisions: new Map() }];
  for (const { decisions, departure } of pending) {
    const route = { ...follow(tree, variables, decisions, options), departure };
    yield route;
    const decided = new Map(decisions);
    for (const [fork, [first, ...others]] of route.forks) {
      for (const branch of explored.has(fork) ? [] : others)
        pending.push({ decisions: new Map(decided).set(fork, branch), departure: { from: route, fork } });
      decided.set(fork, first);
      if (options.isForChecking) explored.add(fork);
    }
  }
}

/** Takes the first branch at each fork that `given` does not decide, and lists those forks. */
function follow(
  tree: TextTree,
  variables: Variables,
  given: Decisions,
  options: RouteOptions,
): TracedRoute & { forks: Map<SyntaxNode, Branch[]> } {
  const [decisions, forks] = [new Map(given), new Map<SyntaxNode, Branch[]>()];
  const origins: Partial<Origins>[] = [];
  const hiddenTags: Obstacle[] = [];
  let [names, isProved] = [0, true];

  function read(node: TextTree, pieces: Piece[] = []): Piece[] {
    if ('doubt' in node && node.doubt) {
      if (!options.isForChecking) throw node.doubt;
      const hidesTags = node.kind === 'unknown' ? flowIn(variables).mayHoldMarkup(node.node) : node.hidesTags;
      if (hidesTags) hiddenTags.push(node.doubt);
      isProved = false;
    }
    if (node.kind === 'fixed' || node.kind === 'splice') pieces.push(node);
    else if (node.kind === 'unknown') pieces.push(unknownText(node.node));
    else if (node.kind === 'edited') read(node.edit(read(node.before)), pieces);
    else if (node.kind === 'sequence') {
      const [name] = node.followed ?? [];
      if (name && ++names > MOST_NAMES)
        throw new Obstacle(name, `${quoted(name)} is built in too many steps.`);
      origins.push(node);
      for (const part of node.parts) read(part, pieces);
    } else read(options.standIn?.(node) ?? choose(node), pieces);
    return pieces;
  }

  function choose(node: Varying): TextTree {
    if (node.kind === 'repeat') return node.turn;
    const branches = [...node.options.keys()];
    if (branches.length === 0) throw varies(node.subject);
    if (!decisions.has(node.source)) {
      forks.set(node.source, branches);
      decisions.set(node.source, branches[0]);
    }
    return certain(node.options.get(decisions.get(node.source)), 'the text of a branch');
  }

  return { trace: traceOf(read(tree), origins), decisions, isProved, hiddenTags, forks };
}

/** The pieces, with all that these origins name. */
function traceOf(pieces: readonly Piece[], origins: readonly Partial<Origins>[]): Trace {
  const all = <Key extends keyof Origins>(key: Key): Origins[Key][number][] => [
    ...new Set(origins.flatMap((each): readonly Origins[Key][number][] => each[key] ?? [])),
  ];
  const assignments = all('assignments').sort((a, b) => a.statement.start - b.statement.start);
  const [followed, absorbed, spliced, unused] = [
    all('followed'),
    all('absorbed'),
    all('spliced'),
    all('unused'),
  ];
  return { pieces, assignments, followed, absorbed, spliced, unused };
}
