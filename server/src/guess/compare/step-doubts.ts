/** Finds the pairs of steps that may not be the same step, so that the user can be asked. */
import { groupBy } from '../../base/collections';
import type { Step } from '../../macro/model';
import { namesMadeBy } from '../links/name-roles';
import type { RecordedValue } from '../meaning/recording';
import { numberedStemOf, originsIn } from './made-names';
import { allOf, type KeyOf, type StepKeys } from './step-keys';
import { describeSubject, isChosenByCaller, type StepOutline } from './step-outline';

export type StepDoubt =
  /** The partner acts on something else. */
  | { readonly kind: 'subject'; readonly before: string; readonly after: string }
  /** Another pairing is as good. */
  | { readonly kind: 'rival' };

interface Pairing {
  readonly ours: readonly StepOutline[];
  readonly theirs: readonly StepOutline[];
  readonly keys: StepKeys;
  /** The pairs that were found by what their steps act on or are called. */
  readonly matched: ReadonlyMap<StepOutline, StepOutline>;
  /** The guessed pairs too. */
  readonly all: ReadonlyMap<StepOutline, StepOutline>;
}

export function doubtsAbout(pairing: Pairing): Map<Step, StepDoubt> {
  const { ours, keys, matched, all } = pairing;
  const contested = contestedIn(pairing);
  const followsItsParameter = parameterTestFor(pairing);
  const doubts = new Map<Step, StepDoubt>();
  /** Names such as Group_1, where it is unsure which step makes them now. */
  const unsureNames = new Set<RecordedValue>();
  for (const step of ours) {
    const partner = all.get(step);
    if (!partner) continue;
    if (keys.subjectOf(step) !== keys.subjectOf(partner)) {
      if (followsItsParameter(step, partner)) continue;
      doubts.set(step.step, {
        kind: 'subject',
        before: describeSubject(step),
        after: describeSubject(partner),
      });
    } else if (
      !matched.has(step) ||
      contested.has(step) ||
      step.subject.flatMap(originsIn).some((origin) => unsureNames.has(origin))
    ) {
      doubts.set(step.step, { kind: 'rival' });
      for (const origin of step.origins) if (numberedStemOf(origin) !== undefined) unsureNames.add(origin);
    }
  }
  return doubts;
}

/** The matched steps whose partner is not the only step that could be meant. */
function contestedIn({ theirs, keys, matched }: Pairing): Set<StepOutline> {
  const { kindOf, subjectOf, titleOf, patternOf, settingsOf } = keys;
  const matchOf = new Map([...matched].map(([step, partner]) => [partner, step]));
  const groupsBy = (keyOf: KeyOf): StepOutline[][] => [
    ...groupBy(
      theirs,
      allOf(subjectOf, keyOf, ({ title }) => title),
    ).values(),
  ];
  const hasNewcomer = (group: readonly StepOutline[]): boolean => group.some((each) => !matchOf.has(each));
  // With 500 N and 200 N on a face before, and 800 N and 500 N now, the equal values may be chance.
  const isShuffled = (group: readonly StepOutline[]): boolean => {
    const starts = group.map((partner) => matchOf.get(partner)?.step.element.start ?? 0);
    return (
      starts.some((start, index) => start < (starts[index - 1] ?? 0)) &&
      group.some((partner) => settingsOf(partner) !== settingsOf(matchOf.get(partner) ?? partner))
    );
  };
  const rivals = [
    // A dialog that is applied once more overrides what a mark sets the first time.
    ...groupsBy(madeNamesOf).filter(hasNewcomer),
    ...groupsBy(patternOf).filter((group) => hasNewcomer(group) || isShuffled(group)),
  ];
  const contested = new Set(rivals.flat().flatMap((partner) => matchOf.get(partner) ?? []));

  // The load that the user called Tip is on another face now, and another load is on its old face.
  const titleInKind = allOf(kindOf, titleOf);
  const theirTitles = new Set(theirs.map(titleInKind));
  for (const [step, partner] of matched)
    if (step.title && step.title !== partner.title && theirTitles.has(titleInKind(step))) contested.add(step);
  return contested;
}

/** A job's only force is the same force on any faces, if those are a parameter: just their default changes. */
function parameterTestFor(pairing: Pairing): (step: StepOutline, partner: StepOutline) => boolean {
  const { ours, theirs, keys, matched } = pairing;
  const isMatched = new Set([...matched].flat());
  const kindsOnceIn = (outlines: readonly StepOutline[]): Set<StepOutline> =>
    new Set([...groupBy(outlines, keys.kindOf).values()].filter(({ length }) => length === 1).flat());
  const soleAmong = (isCounted: (outline: StepOutline) => boolean): Set<StepOutline> =>
    new Set([...kindsOnceIn(ours.filter(isCounted)), ...kindsOnceIn(theirs.filter(isCounted))]);
  const [soleSteps, soleUnmatched] = [soleAmong(() => true), soleAmong((each) => !isMatched.has(each))];
  return (step, partner) => {
    // A required parameter has no default by which its step could have been matched.
    const isRequired = step.subjectParameters.some((parameter) => parameter.default === undefined);
    const sole = isRequired ? soleUnmatched : soleSteps;
    if (step.subjectParameters.length === 0 || !sole.has(step) || !sole.has(partner)) return false;
    const theirItems = new Set(keys.subjectItemsOf(partner));
    const fixed = step.subject.filter((part) => !isChosenByCaller(part));
    return keys.subjectItemsOf(step, fixed).every((item) => theirItems.has(item));
  };
}

function madeNamesOf({ values: [first] }: StepOutline): string {
  return (first ? namesMadeBy(first.command) : []).map(({ text }) => text).join('\n');
}
