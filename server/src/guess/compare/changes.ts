/** "What changes": all that a call sends differently after an update, and what becomes of the user's own work. */
import { groupBy } from '../../base/collections';
import { certain } from '../../base/invariant';
import { applyEdits, replace } from '../../base/text';
import type { XmlElement } from '../../xml/tree';
import type { Command, Macro, Mark, Step, Value } from '../../macro/model';
import { shownDefaultOf } from '../../macro/selection-data';
import { isSelectionMark } from '../../macro/selections';
import { stepNumberOf, stepsNamed, stepsReachedBy, stepTitleOf } from '../../macro/steps';
import { isSelectionPart, textOf, xmlPathOf } from '../../macro/values';
import { isTelling } from '../links/name-roles';
import { isIdle } from '../meaning/idle';
import { recordedTextOf, recordingOf } from '../meaning/recording';
import { lackOfEffectOf } from '../searches/effect';
import { movedSteps, unpairedSteps, type Alignment } from './align';
import { emptyFirst, type CarriedMarks } from './carry-marks';
import { commentsBelow, commentsIn, wordingOf, type Comment } from './comments';
import { differencesIn, fieldNameOf, fieldWithValue, stepNameOf, type ValuePair } from './differences';
import { fixedTextsOf } from './find-marks';
import { followersIn, modeChangesIn } from './modes';
import type { NewUse } from './new-uses';
import { ownCallsOf } from './replace-steps';
import { firstFew, shown, shownPair, theSteps } from './wording';

/** An update whose marks have been carried over. */
export interface UpdateOutcome extends CarriedMarks {
  readonly alignment: Alignment;
  /** The macro after the update. Steps are numbered as in it, unless they are gone. */
  readonly successor: Macro;
  /** The successor's element for a command of the new recording. */
  readonly placeOf: (partner: Command) => XmlElement;
}

/** A sentence each. What may break the user's scripts comes first. */
export function changesIn(outcome: UpdateOutcome): string[] {
  return [
    ...builderChange(outcome.alignment),
    ...effectChanges(outcome),
    ...lostPlaces(outcome),
    ...parameterChanges(outcome),
    ...modeChanges(outcome),
    ...fieldChanges(outcome),
    ...stepChanges(outcome),
    ...strayComments(outcome.alignment),
  ];
}

function builderChange({ macro, other }: Alignment): string[] {
  if ((macro.commands.length === 1) === (other.commands.length === 1)) return [];
  const result = other.commands.length === 1 ? 'a string, and not a list' : 'a list, and not a string';
  return [`${macro.name}_xml now returns ${result}.`];
}

/** A call that passes such a parameter goes on working, so nothing else would show it. */
function effectChanges({ alignment: { macro }, successor }: UpdateOutcome): string[] {
  return [...macro.parameters.values()].flatMap((parameter) => {
    const heir = successor.parameters.get(parameter.name);
    const reason = heir && lackOfEffectOf(successor, heir);
    if (!heir || reason === undefined || lackOfEffectOf(macro, parameter) !== undefined) return [];
    return `${heir.name} seems to have no effect any more: in ${stepsReachedBy(successor, heir.marks)} ${reason}.`;
  });
}

function lostPlaces({ alignment: { macro, elements }, successor, carried }: UpdateOutcome): string[] {
  const reasonFor = ({ value }: Mark): string => {
    if (elements.has(value.element)) return 'another value there';
    return elements.has(value.command) ? 'no such field there' : 'no such step';
  };
  return [...macro.parameters.values()].flatMap(({ name, marks }) => {
    const parted = successor.parameters.has(name) ? marks.filter((mark) => !carried.has(mark)) : [];
    return [...groupBy(parted, reasonFor)].map(
      ([reason, places]) =>
        `${name} no longer reaches all its places in ${stepsReachedBy(macro, places)}: the new recording has ${reason}.`,
    );
  });
}

function parameterChanges({ alignment, successor, uses, placeOf }: UpdateOutcome): string[] {
  const { macro, other } = alignment;
  const commands = new Map(other.commands.map((command) => [command.element, command]));
  const added = groupBy(
    uses.filter(({ mark }) => !mark),
    ({ parameter }) => parameter,
  );
  return [...macro.parameters.values()].flatMap((parameter) => {
    const { name } = parameter;
    const heir = successor.parameters.get(name);
    if (!heir) return [];
    const changes: string[] = [];
    const [before, after] = [shownDefaultOf(macro, parameter), shownDefaultOf(successor, heir)];
    if (before !== after)
      changes.push(`The default of ${name} changes from ${shownPair(before, after).join(' to ')}.`);
    const gained = (added.get(parameter) ?? []).map(({ part }) =>
      placeOf(certain(commands.get(part.recorded.value.command), 'the step of a new use')),
    );
    if (gained.length > 0) changes.push(`${name} gains a place in ${stepsNamed(successor, gained)}.`);
    return changes;
  });
}

function modeChanges({ alignment, successor, placeOf }: UpdateOutcome): string[] {
  return [...groupBy(modeChangesIn(alignment), ({ summary }) => summary)].map(([summary, all]) => {
    const steps = all.map(({ partner }) => placeOf(partner));
    return `${summary}, in ${stepsNamed(successor, steps)}.`;
  });
}

/** A change of one field or of a whole step, as a sentence without its steps. */
interface FieldChange {
  readonly change: string;
  /** The field, where `change` only goes on with "from a to b". */
  readonly field?: string;
}

/** What no new default or mode accounts for. A change that several steps share, such as a model's name, is told once. */
function fieldChanges({ alignment, successor, carried, uses, placeOf }: UpdateOutcome): string[] {
  const { macro, other } = alignment;
  const usesByValue = groupBy(uses, ({ part }) => part.recorded.value);
  const holders = [...carried]
    .filter((mark) => isSelectionMark(macro, mark))
    .map(({ value }) => value.element);
  const valueChanges = ({ value, counterpart }: ValuePair): FieldChange[] => {
    const [before, after] = [recordedTextOf(macro, value), textOf(other.text, counterpart)];
    const [name, newName] = [fieldNameOf(macro, value), fieldNameOf(other, counterpart)];
    const isSentAlike =
      before === after ||
      textWithStandIns(macro, value) === newTemplateOf(after, usesByValue.get(counterpart));
    const isRenamed = xmlPathOf(value) !== xmlPathOf(counterpart);
    const renaming =
      name === newName
        ? `${xmlPathOf(value)} becomes ${xmlPathOf(counterpart)}`
        : `${name} becomes ${newName}`;
    const change = `from ${shownPair(before, after).join(' to ')}`;
    // Fields that go from 0 to 1 have nothing to do with each other. Those that had one name or one list of ids do.
    const isShared = isSelectionPart(value) || isTelling(before);
    return [
      ...(isRenamed ? [{ change: renaming }] : []),
      ...(isSentAlike
        ? []
        : [isShared ? { change, field: newName } : { change: `${newName} changes ${change}` }]),
    ];
  };
  const told = new Set([...followersIn(alignment), ...modeChangesIn(alignment).map(({ cause }) => cause)]);
  const changes = differencesIn(alignment, holders, told).flatMap((differences) => {
    const { step, partner, pairs, onlyOurs, onlyTheirs, isReordered } = differences;
    const [tag, newTag] = [step.element.tag, partner.element.tag];
    const ofStep = [
      ...(tag === newTag ? [] : [`The command ${tag} becomes ${newTag}`]),
      ...(onlyTheirs.length > 0 ? [`${firstFew(onlyTheirs, '; ')} ${isOrAre(onlyTheirs)} new`] : []),
      ...(onlyOurs.length > 0 ? [`${firstFew(onlyOurs, '; ')} ${isOrAre(onlyOurs)} no longer sent`] : []),
      ...(isReordered ? ['Fields are sent in another order'] : []),
    ].map((change): FieldChange => ({ change }));
    return [...pairs.flatMap(valueChanges), ...ofStep].map((each) => ({ ...each, step: placeOf(partner) }));
  });
  return [...groupBy(changes, ({ change }) => change)].map(([change, all]) => {
    const fields = [...new Set(all.flatMap(({ field }) => field ?? []))];
    const subject =
      fields.length === 0 ? '' : `${firstFew(fields)} ${fields.length > 1 ? 'change' : 'changes'} `;
    const steps = all.map(({ step }) => step);
    return `${subject}${change} in ${stepsNamed(successor, steps)}.`;
  });
}

/** A value's fixed text, with a stand-in for each mark. */
function textWithStandIns(macro: Macro, value: Value): string {
  const standIns = value.marks.map(standInFor);
  return fixedTextsOf(macro, value)
    .map((fixed, index) => fixed + (standIns[index] ?? ''))
    .join('');
}

function newTemplateOf(text: string, uses: readonly NewUse[] = []): string {
  const edits = uses.map(({ parameter: { name }, part }) => replace(part, standInFor({ ...part, name })));
  return applyEdits(text, edits.toSorted(emptyFirst));
}

function standInFor({ name, derivation = '' }: Pick<Mark, 'name'> & { derivation?: string }): string {
  return `\0${name}${derivation}\0`;
}

function isOrAre({ length }: readonly string[]): string {
  return length > 1 ? 'are' : 'is';
}

function stepChanges({ alignment, successor, placeOf }: UpdateOutcome): string[] {
  const { macro, other, steps } = alignment;
  const [ours, theirs] = unpairedSteps(alignment);
  const titleOf = (partner: Step): string =>
    partner.kind === 'call' ? stepNameOf(other, partner) : stepTitleOf(successor, placeOf(partner));
  const lost = ours.filter(({ kind }) => kind === 'command').map((step) => stepNameOf(macro, step));
  const changes = [
    ...(lost.length > 0 ? [`The macro loses ${theSteps(lost)}.`] : []),
    ...(theirs.length > 0 ? [`The macro gains ${theSteps(theirs.map(titleOf))}.`] : []),
  ];
  const recorded = new Map(recordingOf(other).commands.map(({ element, values }) => [element, values]));
  for (const partner of theirs) {
    const filled = (recorded.get(partner.element) ?? []).filter(
      (each) => each.isListed && each.text.trim() && !isIdle(each),
    );
    if (partner.kind === 'call' || filled.length === 0) continue;
    const fields = firstFew(
      filled.map(({ value }) => fieldWithValue(other, value)),
      '; ',
    );
    changes.push(`The new ${stepsNamed(successor, [placeOf(partner)])} sends ${fields}.`);
  }
  for (const step of movedSteps(alignment)) {
    const partner = certain(steps.get(step), "a moved step's partner");
    const place =
      partner.kind === 'call' ? 'another place' : `step ${stepNumberOf(successor, placeOf(partner))}`;
    changes.push(`The step ${stepNameOf(macro, step)} moves to ${place}.`);
  }
  const calls = ownCallsOf(alignment).map((call) => stepNameOf(macro, call));
  if (calls.length > 0) changes.push(`The macro keeps ${theSteps(calls)}, which the new recording lacks.`);
  return changes;
}

/** Comments are always kept, so the user must hear of any that may no longer be true. */
function strayComments({ macro, steps, doubts, elements }: Alignment): string[] {
  const between = groupBy(
    macro.isBareCommand ? [] : commentsIn(macro.text, macro.element),
    ({ owner }) => owner,
  );
  const told = (comment: Comment, why: string): string =>
    `The comment "${shown(wordingOf(comment).slice(4, -3).trim())}" stays, but ${why}.`;
  return macro.commands.flatMap((step) => {
    const inside = commentsBelow(macro.text, step.element);
    const all = [...(between.get(step.element) ?? []), ...inside.map(([comment]) => comment)];
    if (!steps.has(step)) return all.map((comment) => told(comment, 'its step is gone'));
    if (doubts.has(step))
      return all.map((comment) => told(comment, 'its step may not be the same as before'));
    const fieldless = inside.filter(([{ owner }, holder]) => !elements.has(owner ?? holder));
    return fieldless.map(([comment]) => told(comment, 'its field is gone'));
  });
}
