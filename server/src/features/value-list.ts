/** The list that "Extract Parameters" shows, and the edits for what the user ticks in it. */
import { groupBy } from '../base/collections';
import { shorten, type Edit } from '../base/text';
import type { Comparison } from '../guess/compare/compare';
import { shownIdPair } from '../guess/compare/wording';
import { markOnly, unknownNames } from '../guess/listing';
import { stepsReachedBy, stepTitleOf } from '../macro/steps';
import type { Macro, MacroFile, Parameter, Value } from '../macro/model';
import { proposalsOf, type Candidate, type Proposals } from '../guess/proposals/candidates';
import { shownDefaultOf } from '../macro/selection-data';
import { typeLabel } from '../macro/types';
import type { ValueChoice, ValueRow } from '../protocol/values';

/** With a second recording, what is suggested is what differs in it. */
export type Comparisons = ReadonlyMap<Macro, Comparison>;

const LONGEST_SHOWN = 80;

export function valueRows({ macros }: MacroFile, comparisons?: Comparisons): ValueRow[] {
  const ticksSuggested = comparisons !== undefined || macros.every((macro) => macro.parameters.size === 0);
  return macros.flatMap((macro) => {
    const comparison = comparisons?.get(macro);
    const { candidates, suggested } = comparison?.proposals ?? proposalsOf(macro);
    const ranks = new Map(ticksSuggested ? suggested.map((link, rank) => [link, rank]) : []);
    const isLong = macro.commands.length > 1;
    const prefix = macros.length > 1 && !macro.isBareCommand ? `${macro.name}: ` : '';
    const rowOf = (
      of: Parameter | Candidate,
      places: readonly [Placed, ...Placed[]],
      rank?: number,
    ): RankedRow => {
      const isMarked = isParameter(of);
      const ownText = isMarked ? shownDefaultOf(macro, of) : of.recorded;
      const otherText = comparison?.otherTexts.get(of.name);
      const ids = ownText && otherText ? shownIdPair(ownText, otherText) : undefined;
      const [recorded, other] = ids ?? [ownText, otherText];
      const { command, start } = places[0].value;
      const ticked = isMarked ? 'Marked' : comparison ? 'Differs' : 'Suggested';
      const heading = !isLong ? command.tag : rank === undefined ? stepTitleOf(macro, command) : ticked;
      const row = {
        macro: macro.name,
        name: of.name,
        type: typeLabel(of.type),
        recorded: recorded === undefined ? undefined : shorten(recorded, LONGEST_SHOWN),
        other: other === undefined ? undefined : shorten(other, LONGEST_SHOWN),
        group: prefix + heading,
        reach: isLong ? stepsReachedBy(macro, places) : places.length > 1 ? `${places.length} places` : '',
        isMarked,
        isTicked: rank !== undefined,
      };
      // A single command is short enough to list in its own order.
      return { row, start, rank: isLong ? (rank ?? Infinity) : 0 };
    };
    const joining = groupBy(candidates, ({ joins }) => joins);
    const spotsOf = ({ mentions }: Candidate): Placed[] => mentions.map(({ spot }) => spot);
    const rows = [
      ...[...macro.parameters.values()].map((parameter) =>
        rowOf(
          parameter,
          [
            parameter.declaration,
            ...parameter.marks.filter((mark) => mark !== parameter.declaration),
            ...(joining.get(parameter) ?? []).flatMap(spotsOf),
          ],
          -1,
        ),
      ),
      ...(joining.get(undefined) ?? []).map((candidate) =>
        rowOf(
          candidate,
          [candidate.mentions[0].spot, ...spotsOf(candidate).slice(1)],
          ranks.get(candidate.link),
        ),
      ),
    ];
    return rows
      .sort((a, b) => (a.rank === b.rank ? a.start - b.start : a.rank - b.rank))
      .map(({ row }) => row);
  });
}

interface Placed {
  readonly value: Value;
}

interface RankedRow {
  readonly row: ValueRow;
  readonly rank: number;
  readonly start: number;
}

export function editsFor({ macros }: MacroFile, choice: ValueChoice, comparisons?: Comparisons): Edit[] {
  const isWanted = predicateFor(choice);
  return macros.flatMap((macro) => {
    const proposals: Proposals = comparisons?.get(macro)?.proposals ?? proposalsOf(macro);
    const suggested = new Set(proposals.suggested);
    return markOnly(
      macro,
      (each) => isWanted(each, macro, !isParameter(each) && suggested.has(each.link)),
      proposals,
    );
  });
}

/** Says which of the chosen names no value has, if any. */
export function unknownNamesIn({ macros }: MacroFile, choice: ValueChoice): string | undefined {
  if (typeof choice !== 'object' || !('names' in choice)) return undefined;
  const known = macros.flatMap((macro) => [...macro.parameters.values(), ...proposalsOf(macro).candidates]);
  return unknownNames(new Set(known.map(({ name }) => name)), choice.names);
}

/** Only `exactly` takes marks away, because programs may pass their arguments. */
function predicateFor(
  choice: ValueChoice,
): (each: Parameter | Candidate, macro: Macro, isSuggested: boolean) => boolean {
  if (choice === 'all') return () => true;
  if (choice === 'suggested') return (each, _, isSuggested) => isParameter(each) || isSuggested;
  if ('names' in choice) return (each) => isParameter(each) || choice.names.includes(each.name);
  const ticked = new Set(choice.exactly.map(({ macro, name }) => `${macro} ${name}`));
  return ({ name }, macro) => ticked.has(`${macro.name} ${name}`);
}

function isParameter(each: Parameter | Candidate): each is Parameter {
  return 'declaration' in each;
}
