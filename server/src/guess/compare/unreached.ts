/** What a macro would still not send like the second recording, once all that differs is marked and passed. */
import { groupBy } from '../../base/collections';
import type { Span } from '../../base/text';
import type { XmlElement } from '../../xml/tree';
import type { Derivation, Macro, Step, Value } from '../../macro/model';
import { stepsNamed } from '../../macro/steps';
import { textOf } from '../../macro/values';
import { ROUNDING } from '../links/mesh-sizes';
import { NOT_RECORDED, recordedTextOfMark } from '../meaning/recording';
import type { Candidate } from '../proposals/candidates';
import { movedSteps, unpairedSteps, type Alignment } from './align';
import { derivedText } from './derived';
import { differencesIn, fieldNameOf, stepNameOf, type ValuePair } from './differences';
import { followersIn, modeChangesIn } from './modes';
import { isSame } from './same-text';
import { firstFew, shownPair, theSteps } from './wording';

export interface Marking {
  /** The candidates that are ticked. */
  readonly ticked: readonly Candidate[];
  /** What is passed for each parameter and ticked candidate, by name. The others keep their defaults. */
  readonly passed: ReadonlyMap<string, string>;
  /** The holders of the selections that are passed. */
  readonly passedHolders: readonly XmlElement[];
  readonly otherTextOf: (value: Value) => string | undefined;
}

/** A mark, or a place that is about to get one. Its span is in the file. */
interface Slot extends Span {
  readonly name: string;
  readonly derivation: Derivation | undefined;
  readonly recorded: string;
}

/** Where the ticked values alone may mislead, so that the user has to decide. A sentence each. */
export function doubtsIn(alignment: Alignment, { ticked }: Marking, otherName: string): string[] {
  const { macro, doubts } = alignment;
  const tickedSteps = new Set(
    ticked.flatMap(({ mentions }) => mentions.map(({ spot }) => spot.value.command)),
  );
  const guessed = macro.commands.filter(
    (step) => doubts.get(step)?.kind === 'rival' && tickedSteps.has(step.element),
  );
  return [
    ...[...groupBy(modeChangesIn(alignment), ({ summary }) => summary)].map(([summary, all]) => {
      const steps = all.map(({ step }) => step.element);
      return `${summary}, in ${stepsNamed(macro, steps)}. One argument cannot change them all: to send what ${otherName} has, keep it as a macro of its own.`;
    }),
    ...guessed.map(
      ({ element }) =>
        `What differs in ${stepsNamed(macro, [element])} is a guess: another step of that kind fits as well.`,
    ),
  ];
}

/** The steps that only one recording has, or that stand in another order. */
export function unmatchedSteps(alignment: Alignment, ownName: string, otherName: string): string[] {
  const { macro, other } = alignment;
  const [ours, theirs] = unpairedSteps(alignment);
  const remark = (owner: Macro, steps: readonly Step[], sentence: (steps: string) => string): string[] =>
    steps.length > 0 ? [sentence(theSteps(steps.map((step) => stepNameOf(owner, step))))] : [];
  return [
    ...remark(macro, ours, (steps) => `Only ${ownName} has ${steps}.`),
    ...remark(other, theirs, (steps) => `Only ${otherName} has ${steps}.`),
    ...remark(macro, movedSteps(alignment), (steps) => `${otherName} has ${steps} at another place.`),
  ];
}

/** The values and fields, a sentence each. `otherName` is the second recording's file name. */
export function unreachedIn(alignment: Alignment, marking: Marking, otherName: string): string[] {
  const { macro } = alignment;
  const { ticked, passed, passedHolders, otherTextOf } = marking;
  const spots = groupBy(
    ticked.flatMap(({ name, mentions }) => mentions.map(({ spot }) => ({ ...spot, name }))),
    ({ value }) => value,
  );
  const sentTextOf = (value: Value): string => {
    const slots: Slot[] = [
      ...value.marks.map((mark) => ({ ...mark, recorded: recordedTextOfMark(macro, mark) })),
      ...(spots.get(value) ?? []).map((spot) => ({ ...spot, recorded: textOf(macro.text, value, spot) })),
    ];
    let [sent, start] = ['', value.start];
    for (const slot of slots.sort((a, b) => a.start - b.start)) {
      const argument = passed.get(slot.name);
      sent += textOf(macro.text, value, { start, end: slot.start });
      sent += (argument === undefined ? undefined : derivedText(argument, slot.derivation)) ?? slot.recorded;
      start = slot.end;
    }
    return sent + textOf(macro.text, value, { start, end: value.end });
  };
  const missedIn = ({ value }: ValuePair): string[] => {
    const [sent, wanted] = [sentTextOf(value), otherTextOf(value) ?? ''];
    const isScaled = [...value.marks, ...(spots.get(value) ?? [])].some(({ derivation }) => derivation);
    if (sent.includes(NOT_RECORDED) || isSame(value, sent, wanted, isScaled ? ROUNDING : 0)) return [];
    const [shownSent, shownWanted] = shownPair(sent, wanted);
    return [`${fieldNameOf(macro, value)} would be ${shownSent}, and ${otherName} has ${shownWanted}`];
  };

  const gaps = differencesIn(alignment, passedHolders, followersIn(alignment)).flatMap(
    ({ step, pairs, onlyOurs, onlyTheirs }) =>
      [
        ...pairs.flatMap(missedIn),
        ...(onlyTheirs.length > 0 ? [`only ${otherName} has ${firstFew(onlyTheirs, '; ')}`] : []),
        ...(onlyOurs.length > 0 ? [`${otherName} lacks ${firstFew(onlyOurs, '; ')}`] : []),
      ].map((gap) => ({ gap, step: step.element })),
  );
  return [...groupBy(gaps, ({ gap }) => gap)].map(([gap, all]) => {
    const steps = all.map(({ step }) => step);
    return `No argument can make ${stepsNamed(macro, steps)} match: ${gap}.`;
  });
}
