/** Accounts for all of a script's XML and all of its calls of SimLab, so that a conversion passes over none in silence. */
import { flowIn } from '../script/flow';
import { joinedText, Obstacle, orObstacle, splicesIn } from '../script/pieces';
import { placesIn } from '../script/places';
import { argumentsOf, type SyntaxNode } from '../script/python/tree';
import type { Script } from '../script/read';
import { routesOf } from '../script/trace';
import { STARTS_COMMAND, type WrittenCommand } from '../script/written-commands';
import type { UnconvertedCall } from './convertible';
import { findConvertibles, type Finding } from './find';
import type { Surroundings } from './surroundings';

export interface Survey {
  readonly surroundings: Surroundings;
  /** In document order. */
  readonly findings: readonly Finding[];
  /** How many commands stay because the user chose others. */
  readonly unchosen: number;
  /** How many calls of `simlab.execute` only send what other code has built, as the one in `def run(xml)` does. */
  readonly forwarding: number;
}

const UNFOLLOWED = 'This XML is put together in a way that Convert cannot follow to a call of SimLab.';

/** `command` is the index of the only command to convert, where not all are meant. */
export function surveyOf(script: Script, surroundings: Surroundings, command: number | undefined): Survey {
  const own = script.commands.filter((each) => !surroundings.project.isForwarded(each));
  const chosen = command === undefined ? own : own.filter((each) => each === script.commands[command]);
  const found = findConvertibles(script, chosen, surroundings).map((each) => withRealCause(each, script));
  const findings = [...found, ...unfollowedXmlIn(script, own)];
  const ownCalls = new Set(own.map(({ call }) => call));
  return {
    surroundings,
    findings: findings.sort((a, b) => a.command.node.start - b.command.node.start),
    unchosen: own.length - chosen.length,
    forwarding: script.sends.filter(({ call }) => !ownCalls.has(call)).length,
  };
}

/**
 * Values that travel together, as in one tuple, are all suspected of holding tags, and the first is blamed. In
 * `<A Value="{action}" {limits}/>` the cause is `limits`, since it stands outside the quotes.
 */
function withRealCause(finding: Finding, { variables }: Script): Finding {
  const { call, trace } = finding.command;
  const [argument] = call ? argumentsOf(call) : [];
  if (!argument || !('obstacle' in finding) || finding.obstacle !== trace) return finding;
  const route = orObstacle(() => {
    const [first] = routesOf(argument, variables, { isForChecking: true });
    return first;
  });
  if (!route || route instanceof Obstacle) return finding;
  const suspects = route.hiddenTags;
  const places = placesIn(joinedText(route.trace.pieces));
  const outside = splicesIn(route.trace.pieces).filter((_, index) => places[index] === 'structure');
  const cause = suspects.find(({ span }) => outside.some(({ start }) => start === span.start));
  const isSuspectBlamed = suspects[0]?.span.start === finding.obstacle.span.start;
  return cause && isSuspectBlamed ? { ...finding, obstacle: cause } : finding;
}

/** The strings that start a command, but are no part of `commands`: XML that grows in a loop and is returned, say. */
function unfollowedXmlIn(script: Script, commands: readonly WrittenCommand[]): UnconvertedCall[] {
  const traced = new Set(commands.flatMap(({ trace }) => (trace instanceof Obstacle ? [] : trace.absorbed)));
  const strings = script.nodes.filter((node) => !traced.has(node) && startsCommand(node));
  if (strings.length === 0) return [];
  const known = flowIn(script.variables).leadingTo(
    commands.flatMap(({ node, call }) => (call ? argumentsOf(call) : [node])),
  );
  return strings
    .filter((node) => !known.has(node))
    .map((node) => {
      const obstacle = new Obstacle(node, UNFOLLOWED);
      return { command: { node, call: undefined, assignment: undefined, trace: obstacle }, obstacle };
    });
}

/** A string that stands alone is a docstring or disabled code, and one that is compared is never sent. */
function startsCommand({ type, parent, children }: SyntaxNode): boolean {
  return (
    type === 'string' &&
    !/^(?:expression_statement|comparison_operator)$/.test(parent?.type ?? '') &&
    STARTS_COMMAND.test(children.find((child) => child.type === 'string_content')?.text ?? '')
  );
}
