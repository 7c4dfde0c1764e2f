/**
 * Finds the commands that have no single text, so that they can be checked although they cannot be converted:
 * those built with `+=` under an `if` or in a loop, joined from a list, or filled from a dictionary.
 */
import { groupBy, memoize } from '../../base/collections';
import { flowIn } from '../flow';
import type { Point } from '../flow/edges';
import { joinedText, MARKUP, Obstacle, orObstacle, type Piece } from '../pieces';
import type { Decisions } from '../python/branches';
import { argumentsOf, type SyntaxNode } from '../python/tree';
import type { Script } from '../read';
import { isWholeCommand, STARTS_COMMAND } from '../written-commands';
import { Assembler } from './assembler';
import { changesIn, functionOf, isTarget } from './changes';

/** The command as one route through the script builds it. */
export interface Variant {
  readonly pieces: readonly Piece[];
  readonly literals: readonly SyntaxNode[];
  readonly hasHiddenTags: boolean;
  /** False for a mere beginning, and for a route that skips every branch of an `if`, which may never happen. */
  readonly mayBeSent: boolean;
  /** The variant that it differs from, and the one `if` at which it does. The first variant has none. */
  readonly departure: { readonly from: Variant; readonly fork: SyntaxNode } | undefined;
}

export interface AssembledCommand {
  /** Where the finished text is used. */
  readonly use: SyntaxNode;
  /** Together they take every branch once. */
  readonly variants: readonly Variant[];
}

const MOST_VARIANTS = 64;
/** Where a text is handed on or put away, and so is likely to be finished. */
const USES_TEXT = /^(?:argument_list|keyword_argument|return_statement|yield|attribute|pair|list|tuple)$/;

export function assembledCommandsIn(script: Script): AssembledCommand[] {
  const traced = new Set(
    script.commands.flatMap(({ trace }) => (trace instanceof Obstacle ? [] : trace.absorbed)),
  );
  const untraced = script.nodes.filter(
    (node) => node.type === 'string' && !traced.has(node) && MARKUP.test(node.text),
  );
  if (untraced.length === 0) return [];
  const reached = flowIn(script.variables).reachedFrom(untraced);
  const uses = script.nodes.filter(
    (node) => reached.has(node) && USES_TEXT.test(node.parent?.type ?? 'module'),
  );
  return [...uses, ...attributesLeftBehind(script, reached)]
    .map((use) => ({ use, variants: variantsAt(use, script) }))
    .filter(({ variants }) =>
      variants.some(({ mayBeSent, literals }) => mayBeSent && literals.some((each) => !traced.has(each))),
    );
}

/** The `self.xml` of a method's last `self.xml += …`, since another method may send it. */
function attributesLeftBehind(script: Script, reached: ReadonlyMap<Point, unknown>): SyntaxNode[] {
  const changes = changesIn(script).filter(
    ({ target, value }) => target.type === 'attribute' && reached.has(value),
  );
  return [...groupBy(changes, ({ target }) => functionOf(target)).values()].flatMap((ofFunction) => [
    ...new Map(ofFunction.map(({ target }) => [target.text, target])).values(),
  ]);
}

function variantsAt(use: SyntaxNode, script: Script): Variant[] {
  const destination = isTarget(use) ? (functionOf(use) ?? script.root) : use;
  const variants: Variant[] = [];
  const explored = new Set<SyntaxNode>();
  const pending: { route: Decisions; departure: Variant['departure'] }[] = [
    { route: new Map(), departure: undefined },
  ];
  for (const { route, departure } of pending) {
    const assembler = new Assembler(script, route, destination);
    const pieces = orObstacle(() => assembler.text(use));
    if (pieces instanceof Obstacle || variants.length === MOST_VARIANTS) break;
    const text = joinedText(pieces).replace(/^(?:\s*<(?:\?[^]*?\?|!--[^]*?--)>)+/, '');
    const isFinished =
      isWholeCommand(text) || (STARTS_COMMAND.test(text) && sentUnchangedIn(script).has(use));
    const mayBeSent = isFinished && [...route.values()].every((branch) => branch !== undefined);
    const { literals, hasHiddenTags } = assembler;
    const variant = { pieces, literals, hasHiddenTags, mayBeSent, departure };
    variants.push(variant);
    for (const [fork, [, ...others]] of assembler.forks) {
      if (explored.has(fork)) continue;
      explored.add(fork);
      for (const branch of others)
        pending.push({ route: new Map(route).set(fork, branch), departure: { from: variant, fork } });
    }
  }
  return variants;
}

/** The texts that get to `execute`, and from which nothing is ever made. In these a missing end is a mistake. */
const sentUnchangedIn = memoize((script: Script): ReadonlySet<Point> => {
  const flow = flowIn(script.variables);
  const sent = flow.leadingTo(
    script.sends.flatMap(({ call }) => argumentsOf(call)),
    ['same'],
  );
  const changed = flow.leadingTo(
    [
      ...changesIn(script).flatMap(({ kind, target }) => (kind === 'set' ? [] : [target])),
      ...flow.edges.flatMap(({ from, passage }) =>
        passage === 'same' || passage === 'examined' ? [] : [from],
      ),
    ],
    ['same'],
  );
  const isSentUnchanged = (point: Point): boolean => sent.has(point) && !changed.has(point);
  const assigned = changesIn(script).filter(({ kind, value }) => kind === 'set' && isSentUnchanged(value));
  return new Set([...[...sent].filter(isSentUnchanged), ...assigned.map(({ target }) => target)]);
});
