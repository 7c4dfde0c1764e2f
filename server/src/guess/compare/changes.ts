/** "What changes": all that a call sends differently after an update, and what becomes of the user's own work. */
import { groupBy } from '../../base/collections';
import { certain } from '../../base/invariant';
import { applyEdits, replace } from '../../base/text';
import type { XmlElement } from '../../xml/tree';
import type { Command, Macro, Mark, Parameter, Step, Value } from '../../macro/model';
import { _quantity } from '../../macro/runtime';
import { shownDefaultOf } from '../../macro/selection-data';
import { isSelectionMark } from '../../macro/selections';
import { stepNumberOf, stepsNamed, stepsReachedBy, stepTitleOf } from '../../macro/steps';
import { xmlPathOf, textOf } from '../../macro/values';
import { recordedTextOf, recordingOf } from '../meaning/recording';
import { movedSteps, unpairedSteps, type Alignment } from './align';
import { emptyFirst, type CarriedMarks } from './carry-marks';
import { commentsBelow, commentsIn, wordingOf, type Comment } from './comments';
import {
  differencesIn,
  fieldNameOf,
  fieldWithValue,
  shown,
  shownPair,
  stepNameOf,
  theSteps,
  type ValuePair,
} from './differences';
import { fixedTextsOf } from './find-marks';
import type { NewUse } from './new-uses';
import { ownCallsOf } from './replace-steps';

/** An update whose marks have been carried over. */
export interface UpdateOutcome extends CarriedMarks {
  readonly alignment: Alignment;
  /** The macro after the update. Steps are numbered as in it, unless they are gone. */
  readonly successor: Macro;
  /** The successor's element for a command of the new recording. */
  readonly placeOf: (partner: Command) => XmlElement;
}

/** A sentence each. */
export function changesIn(outcome: UpdateOutcome): string[] {
  return [
    ...parameterChanges(outcome),
    ...fieldChanges(outcome),
    ...stepChanges(outcome),
    ...strayComments(outcome.alignment),
  ];
}

function parameterChanges({ alignment, successor, carried, uses, placeOf }: UpdateOutcome): string[] {
  const { macro, other } = alignment;
  const commands = new Map(other.commands.map((command) => [command.element, command]));
  const added = groupBy(
    uses.filter(({ mark }) => !mark),
    ({ parameter }) => parameter,
  );
  return [...macro.parameters.values()].flatMap((parameter) => {
    const { name, marks } = parameter;
    const heir = successor.parameters.get(name);
    if (!heir) return [];
    const changes: string[] = [];
    const [before, after] = [shownDefaultOf(macro, parameter), shownDefaultOf(successor, heir)];
    if (before !== after)
      changes.push(
        `The default of ${name} changes from ${shownPair(before, after).join(' to ')}.${unitChange(parameter, heir)}`,
      );
    const parted = groupBy(
      marks.filter((mark) => !carried.has(mark)),
      ({ value }): string =>
        alignment.elements.has(value.element)
          ? 'another value there'
          : alignment.elements.has(value.command)
            ? 'no such field there'
            : 'no such step',
    );
    for (const [reason, places] of parted)
      changes.push(
        `${name} no longer reaches all its places in ${stepsReachedBy(macro, places)}: the new recording has ${reason}.`,
      );
    const gained = (added.get(parameter) ?? []).map(({ part }) =>
      placeOf(certain(commands.get(part.recorded.value.command), 'the step of a new use')),
    );
    if (gained.length > 0) changes.push(`${name} gains a place in ${stepsNamed(successor, gained)}.`);
    return changes;
  });
}

/** A number takes the unit of its default, so `size=2` would silently go from 2 mm to 2 m. */
function unitChange(parameter: Parameter, heir: Parameter): string {
  const unitOf = ({ default: recorded = '' }: Parameter): string | undefined =>
    _quantity(recorded.replace(/,[^]*/, ''))?.unit || undefined;
  const unit = unitOf(heir);
  if (!/^(?:numbers?|integer)$/.test(heir.type.name) || unit === unitOf(parameter)) return '';
  return ` A number that a call passes ${unit === undefined ? 'now has no unit' : `is now in ${unit}`}.`;
}

/** What no new default accounts for. A change that several steps share, such as a model's name, is told once. */
function fieldChanges({ alignment, successor, carried, uses, placeOf }: UpdateOutcome): string[] {
  const { macro, other } = alignment;
  const usesByValue = groupBy(uses, ({ part }) => part.recorded.value);
  const holders = [...carried]
    .filter((mark) => isSelectionMark(macro, mark))
    .map(({ value }) => value.element);
  const valueChanges = ({ value, counterpart }: ValuePair): string[] => {
    const [before, after] = [recordedTextOf(macro, value), textOf(other.text, counterpart)];
    const [name, newName] = [fieldNameOf(macro, value), fieldNameOf(other, counterpart)];
    const isSentAlike =
      before === after ||
      textWithStandIns(macro, value) === newTemplateOf(after, usesByValue.get(counterpart));
    const isRenamed = xmlPathOf(value) !== xmlPathOf(counterpart);
    return [
      ...(isRenamed
        ? [
            name === newName
              ? `${xmlPathOf(value)} becomes ${xmlPathOf(counterpart)}`
              : `${name} becomes ${newName}`,
          ]
        : []),
      ...(isSentAlike ? [] : [`${newName} changes from ${shownPair(before, after).join(' to ')}`]),
    ];
  };
  const changes = differencesIn(alignment, holders).flatMap((differences) => {
    const { step, partner, pairs, onlyOurs, onlyTheirs, isReordered } = differences;
    const [tag, newTag] = [step.element.tag, partner.element.tag];
    return [
      ...(tag === newTag ? [] : [`The command ${tag} becomes ${newTag}`]),
      ...pairs.flatMap(valueChanges),
      ...(onlyTheirs.length > 0 ? [`${onlyTheirs.join('; ')} ${isOrAre(onlyTheirs)} new`] : []),
      ...(onlyOurs.length > 0 ? [`${onlyOurs.join('; ')} ${isOrAre(onlyOurs)} no longer sent`] : []),
      ...(isReordered ? ['Fields are sent in another order'] : []),
    ].map((change) => ({ change, step: placeOf(partner) }));
  });
  return [...groupBy(changes, ({ change }) => change)].map(([change, all]) => {
    const steps = all.map(({ step }) => step);
    return `${change} in ${stepsNamed(successor, steps)}.`;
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
      ({ isListed, text }) => isListed && text.trim(),
    );
    if (partner.kind === 'call' || filled.length === 0) continue;
    const fields = filled.map(({ value }) => fieldWithValue(other, value)).join('; ');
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
  if ((macro.commands.length === 1) !== (other.commands.length === 1))
    changes.push(
      `${macro.name}_xml now returns ${other.commands.length === 1 ? 'a string, and not a list' : 'a list, and not a string'}.`,
    );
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
