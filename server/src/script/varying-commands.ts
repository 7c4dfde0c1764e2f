/**
 * Finds the commands that have no one proved text, so that they can still be checked: those built with `+=` under an
 * `if` or in a loop, kept in `self.xml`, or filled from a dictionary.
 */
import { memoize } from '../base/collections';
import { encloses } from '../base/text';
import { flowIn } from './flow';
import type { Point } from './flow/edges';
import { joinedText, MARKUP, Obstacle, orObstacle } from './pieces';
import { ancestorsOf, argumentsOf, type SyntaxNode } from './python/tree';
import type { Script } from './read';
import { changeAt, targetsIn, type Change } from './text/changes';
import { routesOf, type Trace, type TracedRoute } from './trace';
import { isWholeCommand, STARTS_COMMAND } from './written-commands';

export interface VaryingCommand {
  /** Where the finished text is used. */
  readonly use: SyntaxNode;
  /** Together they take every branch once. */
  readonly routes: readonly TracedRoute[];
  /** The routes that give a whole command, and that the script is likely to take. */
  readonly sent: readonly TracedRoute[];
}

const MOST_ROUTES = 64;
/** Where a text is handed on or put away, and so is likely to be finished. */
const USES_TEXT = /^(?:argument_list|keyword_argument|return_statement|yield|attribute|pair|list|tuple)$/;

export function varyingCommandsIn(script: Script): VaryingCommand[] {
  const traced = new Set(
    script.commands.flatMap(({ trace }) => (trace instanceof Obstacle ? [] : trace.absorbed)),
  );
  const untraced = script.nodes.filter(
    (node) => node.type === 'string' && !traced.has(node) && MARKUP.test(node.text),
  );
  if (untraced.length === 0) return [];
  const reached = flowIn(script.variables).reachedFrom(untraced);
  const uses = script.nodes.filter(
    (node) => reached.has(node) && !changeAt(node) && USES_TEXT.test(node.parent?.type ?? ''),
  );
  // The `self.xml` of `self.xml += …` counts too, since another method may send it.
  const attributes = changesIn(script).filter(
    ({ target, value }) => target.type === 'attribute' && reached.has(value),
  );
  return [...uses, ...attributes.map(({ target }) => target)].flatMap((use) => {
    const command = commandAt(use, script);
    return command.sent.some(({ trace }) => trace.absorbed.some((literal) => !traced.has(literal)))
      ? command
      : [];
  });
}

function commandAt(use: SyntaxNode, script: Script): VaryingCommand {
  const routes: TracedRoute[] = [];
  orObstacle(() => {
    for (const route of routesOf(use, script.variables, { isForChecking: true }))
      if (routes.push(route) === MOST_ROUTES) break;
  });
  const isSent = ({ trace, decisions, departure }: TracedRoute): boolean => {
    const text = joinedText(trace.pieces).replace(/^(?:\s*<(?:\?[^]*?\?|!--[^]*?--)>)+/, '');
    // A script may always take some branch of an `if … elif`. So a route that skips them all counts only if it has a
    // literal of its own.
    const mayNeverHappen =
      departure !== undefined &&
      [...decisions.values()].includes(undefined) &&
      trace.absorbed.every((literal) => departure.from.trace.absorbed.includes(literal));
    const isFinished =
      isWholeCommand(text) || (STARTS_COMMAND.test(text) && sentUnchangedIn(script).has(use));
    return isFinished && !mayNeverHappen;
  };
  return { use, routes, sent: routes.filter(isSent) };
}

/** A script may open a tag under one `if` and close it under another, and never take a route with only one of the two. */
export function mayHaveLinkedBranches({ use, routes }: VaryingCommand): boolean {
  const [fork, other] = new Set(
    routes.flatMap(({ trace, departure }) => {
      const from = departure?.from.trace ?? trace;
      return departure && !(addsWholeElements(trace, from) && addsWholeElements(from, trace))
        ? departure.fork
        : [];
    }),
  );
  const isUnder = (node: SyntaxNode, type: RegExp, outside: SyntaxNode): boolean =>
    ancestorsOf(node).some((outer) => type.test(outer.type) && !encloses(outer, outside));
  return (
    !!fork &&
    (!!other || isUnder(fork, /^(?:for|while)_statement$/, use) || isUnder(use, /^if_statement$/, fork))
  );
}

/** Whether the text that only `trace` has closes as many tags as it opens, and so needs no other branch. */
function addsWholeElements(trace: Trace, other: Trace): boolean {
  const shared = new Set(other.pieces.map(({ start }) => start));
  const text = joinedText(trace.pieces.filter(({ start }) => !shared.has(start)));
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/<[^/!?]/g) === count(/<\/|\/>/g) && count(/</g) === count(/>/g);
}

function changesIn({ variables }: Script): Change[] {
  return [...targetsIn(variables).values()].flat().flatMap((target) => changeAt(target) ?? []);
}

/**
 * The texts that reach `execute` and that no code adds to or changes. If such a text lacks its closing tag, that is a
 * mistake.
 */
const sentUnchangedIn = memoize((script: Script): ReadonlySet<Point> => {
  const [flow, changes] = [flowIn(script.variables), changesIn(script)];
  const sent = flow.leadingTo(
    script.sends.flatMap(({ call }) => argumentsOf(call)),
    ['same'],
  );
  const workedOn = flow.edges.filter(({ passage }) => passage !== 'same' && passage !== 'examined');
  const changed = flow.leadingTo(
    [...changes.flatMap(({ read }) => read ?? []), ...workedOn.map(({ from }) => from)],
    ['same'],
  );
  const isSentUnchanged = (point: Point): boolean => sent.has(point) && !changed.has(point);
  const assigned = changes.filter(({ operator, value }) => operator === '=' && isSentUnchanged(value));
  return new Set([...[...sent].filter(isSentUnchanged), ...assigned.map(({ target }) => target)]);
});
