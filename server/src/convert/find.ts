/** Decides which of a script's commands can become calls. */
import { parseCommand } from '../script/command';
import { commandProblems } from '../script/diagnose';
import { Obstacle, orObstacle, splicesIn } from '../script/pieces';
import type { Script } from '../script/read';
import type { WrittenCommand } from '../script/written-commands';
import type { Convertible, TracedCommand, UnconvertedCall } from './convertible';
import { Evaluation } from './evaluation';
import { filledCommandOf } from './filled-values';
import {
  assertHasNoPlaceholders,
  assertHoldsText,
  assertLayoutIsFree,
  assertPathsAreSound,
  assertValuesArePlain,
} from './obstacles';
import { PlacementFinder } from './placement';
import type { Surroundings } from './surroundings';
import { callInEachBranch } from './varying/branch-calls';
import { routesTo } from './varying/routes';
import { verbatimValuesOf } from './verbatim';

/** A command that is built under an `if` may become several calls, one in each branch. */
export type Finding =
  { readonly command: WrittenCommand; readonly calls: readonly Convertible[] } | UnconvertedCall;

export function findConvertibles(
  script: Script,
  commands: readonly WrittenCommand[],
  surroundings: Surroundings,
): Finding[] {
  const placements = new PlacementFinder(script, surroundings);
  return commands.map((command) => {
    const calls = orObstacle(() =>
      tracesOf(command, surroundings).map((traced) =>
        convertibleOf(command, traced, surroundings, placements),
      ),
    );
    return calls instanceof Obstacle ? { command, obstacle: calls } : { command, calls };
  });
}

/** One for each call that the command is to become. */
function tracesOf({ trace, call }: WrittenCommand, surroundings: Surroundings): TracedCommand[] {
  if (!(trace instanceof Obstacle))
    return [{ trace, statements: new Set(trace.assignments.map(({ statement }) => statement)) }];
  if (!call) throw trace;
  const traces = orObstacle(() => {
    const routes = routesTo(call, surroundings);
    return routes.some(({ decisions }) => decisions.size > 0)
      ? callInEachBranch(routes, call, surroundings.script)
      : routes.map((route) => ({ trace: route.trace, statements: new Set(route.statements) }));
  });
  // The first obstacle names the user's `if` or loop, which says more than why its routes failed.
  if (traces instanceof Obstacle) throw trace;
  return traces;
}

function convertibleOf(
  command: WrittenCommand,
  traced: TracedCommand,
  surroundings: Surroundings,
  placements: PlacementFinder,
): Convertible {
  const { script, project } = surroundings;
  const { trace, statements } = traced;
  const splices = splicesIn(trace.pieces);
  assertPathsAreSound(trace, script);
  assertHasNoPlaceholders(trace);
  assertValuesArePlain(trace, script, surroundings);
  const evaluation = new Evaluation(script.variables, splices, statements);
  evaluation.assertCanBeDropped(trace.unused);
  const placement = traced.placement ?? placements.placementOf(command, trace, evaluation);
  // `routesTo` has made sure of this for a command that varies.
  if (!(command.trace instanceof Obstacle)) placements.assertOtherReadersAreServed(trace, placement);

  const needsSameText = placements.isSeen(command, trace, placement);
  const text =
    trace.assignments.find(({ statement }) => statement === placement.target)?.target ?? command.node;
  if (needsSameText && project.isWorkedOn(text)) assertLayoutIsFree(text, script);

  const warnings = commandProblems({ ...command, trace }, script).filter(
    ({ code, severity }) => severity === 'warning' && code !== 'path-escape',
  );
  const filledCommand = filledCommandOf(parseCommand(trace.pieces), splices);
  const verbatim = verbatimValuesOf(filledCommand, trace.pieces, warnings, needsSameText);
  filledCommand.filledValues.forEach(assertHoldsText);
  evaluation.assertOrderCanBeKept(filledCommand.filledValues.map((filled) => filled.splices));
  return {
    ...filledCommand,
    ...placement,
    ...verbatim,
    command,
    trace,
    statements,
    evaluation,
    needsSameText,
  };
}
