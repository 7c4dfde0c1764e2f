/** Decides which of a script's commands can become calls. */
import { encloses, touches, type Span } from '../base/text';
import { parseCommand } from '../script/command';
import { commandProblems } from '../script/diagnose';
import { Obstacle, orObstacle, splicesIn } from '../script/pieces';
import { statementOf, type SyntaxNode } from '../script/python/tree';
import type { Script } from '../script/read';
import type { Trace } from '../script/trace';
import type { WrittenCommand } from '../script/written-commands';
import { isSelectionSplice } from './argument-code';
import { filledCommandOf } from './filled-values';
import type { Convertible, Placement, UnconvertedCall } from './convertible';
import { Evaluation } from './evaluation';
import {
  assertHasNoPlaceholders,
  assertHoldsText,
  assertLayoutIsFree,
  assertPathsAreSound,
  assertValuesArePlain,
} from './obstacles';
import { verbatimValuesOf } from './verbatim';
import { PlacementFinder } from './placement';
import type { Surroundings } from './surroundings';
import { callInEachBranch } from './typed/branch-calls';
import { withBranchSelections } from './typed/branch-selections';
import { holdersIn, withHoldersSpliced } from './typed/holders';
import { isItemsSplice, routesTo, type Route } from './typed/routes';
import { SelectionWriter, type PassableHolder } from './typed/selections';
import { Sources } from './typed/sources';
import { Typing } from './typed/typing';

/** A command that is built under an `if` may become several calls, one in each branch. */
export type Finding =
  { readonly command: WrittenCommand; readonly calls: readonly Convertible[] } | UnconvertedCall;

/** A command as it is to be called: its text, and the statements that go with it. */
export interface TracedCommand {
  readonly trace: Trace;
  readonly statements: ReadonlySet<SyntaxNode>;
  /** Where the call goes, if that has been decided and proved safe already, as for a call in each branch. */
  readonly placement?: Placement;
  /** A statement such as `text = str(ids)` may be removed only if `text` is spliced in within this span. */
  readonly helperReach?: Span;
}

export function findConvertibles(
  script: Script,
  commands: readonly WrittenCommand[],
  surroundings: Surroundings,
  isTyped: boolean,
): Finding[] {
  const finder = new Finder(script, surroundings, isTyped);
  return commands.map((command) => {
    const calls = orObstacle(() => finder.callsFor(command));
    return calls instanceof Obstacle ? { command, obstacle: calls } : { command, calls };
  });
}

class Finder {
  private readonly placements: PlacementFinder;
  private readonly selections: SelectionWriter;

  constructor(
    private readonly script: Script,
    private readonly surroundings: Surroundings,
    private readonly isTyped: boolean,
  ) {
    this.placements = new PlacementFinder(script, surroundings);
    this.selections = new SelectionWriter(script.variables, surroundings);
  }

  callsFor(command: WrittenCommand): Convertible[] {
    const { trace, call } = command;
    if (!(trace instanceof Obstacle))
      return [
        this.convertibleOf(command, {
          trace,
          statements: new Set(trace.assignments.map(({ statement }) => statement)),
        }),
      ];
    if (!this.isTyped || !call) throw trace;

    // The ways are listed most readable first. The first that needs no caution wins, or else the first that works.
    const routes = (collects: boolean): Route[] => routesTo(call, this.script, this.surroundings, collects);
    const ways = [
      (): TracedCommand[] => [
        withBranchSelections(routes(false), call, this.script.variables, this.selections),
      ],
      (): TracedCommand[] => [
        withBranchSelections(routes(true), call, this.script.variables, this.selections),
      ],
      (): TracedCommand[] => callInEachBranch(routes(false), call, this.script),
    ];
    let reason = trace;
    let cautioned: Convertible[] | undefined;
    for (const way of ways) {
      const allTraced = orObstacle(way);
      if (allTraced instanceof Obstacle) continue;
      const calls = orObstacle(() => allTraced.map((traced) => this.convertibleOf(command, traced)));
      if (calls instanceof Obstacle) {
        // An obstacle at an `ItemsSplice` would name a splice of our making, so the reason stays the user's `if` or loop.
        if (reason === trace && !('items' in calls.span)) reason = calls;
      } else if (calls.some(needsCaution)) cautioned ??= calls;
      else return calls;
    }
    if (cautioned) return cautioned;
    throw reason;
  }

  private convertibleOf(command: WrittenCommand, traced: TracedCommand): Convertible {
    const { script, surroundings } = this;
    const { trace, statements } = traced;
    assertPathsAreSound(trace, script);
    assertHasNoPlaceholders(trace);
    assertValuesArePlain(trace, script, surroundings);
    const evaluation = new Evaluation(script.variables, splicesIn(trace.pieces), statements);
    evaluation.assertCanBeDropped(trace.unused);
    const placement = traced.placement ?? this.placements.placementOf(command, trace, evaluation);
    const shared =
      command.trace instanceof Obstacle ? [] : this.placements.sharedStatementsOf(trace, placement);

    const needsSameText = this.placements.isSeen(command, trace, placement);
    const text =
      trace.assignments.find(({ statement }) => statement === placement.target)?.target ?? command.node;
    const isWorkedOn = needsSameText && surroundings.project.isWorkedOn(text);
    if (isWorkedOn) assertLayoutIsFree(text, script);
    const mayLoseHelpers = (splice: Span): boolean =>
      encloses(traced.helperReach ?? script.root, splice) &&
      !shared.some((statement) => encloses(statement, splice));
    const sources = new Sources(script.variables, surroundings, statementOf(placement.target), {
      mayLoseHelpers,
    });
    const typing = this.isTyped && !isWorkedOn ? new Typing(sources) : undefined;

    const warnings = commandProblems({ ...command, trace }, script).filter(
      ({ code, severity }) => severity === 'warning' && code !== 'path-escape',
    );
    const holders = typing
      ? this.selections.passable(holdersIn(trace.pieces), typing, statementOf(placement.target))
      : [];
    const passable = holders.filter(
      (holder) =>
        holder.isOnlyKnownAtRunTime || (!needsSameText && isFreeToPass(holder, trace, warnings, evaluation)),
    );

    const withSelections = (indexes: readonly number[]): Convertible => {
      const chosen = passable.filter(
        ({ isOnlyKnownAtRunTime }, index) => isOnlyKnownAtRunTime || indexes.includes(index),
      );
      const pieces = withHoldersSpliced(trace.pieces, chosen);
      const filledCommand = filledCommandOf(parseCommand(pieces), splicesIn(pieces));
      const unpassed = pieces.find(isItemsSplice);
      if (unpassed)
        throw new Obstacle(unpassed, 'A loop or a condition builds something other than a selection.');
      const verbatim = verbatimValuesOf(
        filledCommand,
        pieces,
        warnings,
        { typing, needsSameText },
        this.isTyped,
      );
      const selectionKinds = passable.map(({ kinds }) => kinds);
      return {
        ...filledCommand,
        ...placement,
        ...verbatim,
        command,
        trace,
        statements,
        evaluation,
        typing,
        needsSameText,
        selectionKinds,
        withSelections,
      };
    };
    const convertible = withSelections([]);
    convertible.filledValues.forEach(assertHoldsText);
    evaluation.assertOrderCanBeKept(convertible.filledValues.map(({ splices }) => splices));
    return convertible;
  }
}

function needsCaution({ filledValues }: Convertible): boolean {
  return filledValues.some(({ splices }) =>
    splices.some((each) => isSelectionSplice(each) && each.cautions.length > 0),
  );
}

/** Whether passing fixed elements as a `selection` would hide no warning, need no caution, and reorder nothing. */
function isFreeToPass(
  holder: PassableHolder,
  { pieces }: Trace,
  warnings: readonly Span[],
  evaluation: Evaluation,
): boolean {
  const hasWarning = warnings.some(({ start }) => holder.pieces.some((piece) => touches(piece, start)));
  const starts = evaluation.inTurn(splicesIn(pieces)).map(({ start }) => start);
  return (
    !hasWarning &&
    holder.splice.cautions.length === 0 &&
    starts.every((start, index) => start > (starts[index - 1] ?? -1))
  );
}
