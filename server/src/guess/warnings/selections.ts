/** Selections that an argument empties, or whose ids it outdates. */
import { memoize } from '../../base/collections';
import { fillsValue, type Macro } from '../../macro/model';
import { isSelectionPart } from '../../macro/values';
import { isIdle } from '../meaning/idle';
import { partOf } from '../meaning/models';
import { recordingOf, type RecordedValue } from '../meaning/recording';
import { holdsIds, modelsOfLists } from '../meaning/selections';
import { isElementCount, sizeOf } from '../meaning/sizes';
import { hasEffect } from '../searches/effect';
import { parametersOf, remedyFor, type Arguments, type WarningFinder } from './arguments';

const EMPTIED = 'This selects nothing, and SimLab seems to read an empty selection as "everything".';
const EMPTY_LIST = /<(\w+)>\s*<\/\1>/;

export const emptiedSelections: WarningFinder = function* ({ changes, changed }) {
  for (const { parameter, recorded, text } of changes)
    if (isSelectionPart(recorded.value) && text?.trim() === '' && recorded.text.trim() !== '')
      yield [parameter, EMPTIED];
  for (const [parameter, xml] of changed)
    if (
      parameter.type.name === 'selection' &&
      EMPTY_LIST.test(xml) &&
      !EMPTY_LIST.test(parameter.default ?? '')
    )
      yield [parameter, EMPTIED];
};

/** Another step's list has all of the old ids, or only some of them, and marks could not tie the two. */
export const sharedIds: WarningFinder = function* (args) {
  for (const { parameter, recorded } of args.changes) {
    // A part of a union is asked about at its own list.
    if (!holdsIds(recorded) || isUnion(recorded)) continue;
    const left = listsSharingIds(recorded).filter((list) =>
      isUnion(list) ? !parametersOf(list).includes(parameter) : args.leaves(list),
    );
    if (left.length > 0)
      yield [
        parameter,
        `The recorded ids are also selected in ${args.stepsOf(left)}, where they stay. ${remedyFor(left)}`,
      ];
  }
};

export const idsOfOtherMeshes: WarningFinder = function* (args) {
  for (const { parameter, recorded } of args.changes) {
    const { dialog, words } = recorded.field;
    if (
      !(dialog.isMesher || dialog.isMeshControl) ||
      !(sizeOf(words) ?? isElementCount(words)) ||
      isIdle(recorded)
    )
      continue;
    const left = idsLeftAfter(args, recorded).filter(({ value }) =>
      /^(?:Node|Element)$/.test(value.element.tag),
    );
    if (left.length > 0)
      yield [
        parameter,
        `Another mesh has other nodes and elements, but their ids in ${args.stepsOf(left)} stay as recorded. Select through faces or a group.`,
      ];
  }
};

function isUnion({ value }: RecordedValue): boolean {
  return value.marks.some((mark) => !fillsValue(mark, value));
}

export function idsLeftAfter(args: Arguments, { command }: RecordedValue): RecordedValue[] {
  return idsLeftIn(args).filter((list) => list.value.start > command.element.end);
}

export function idsLeftIn(args: Arguments): RecordedValue[] {
  return listsOfIdsIn(args.macro).filter((list) => args.leaves(list) && !isUnion(list));
}

const listsOfIdsIn = memoize((macro: Macro) =>
  recordingOf(macro).values.filter((each) => holdsIds(each) && hasEffect(each)),
);

const idsIn = memoize(({ text }: RecordedValue): ReadonlySet<string> => new Set(text.match(/\d+/g)));

/** Those of other steps, of which one holds all of the other's ids. */
const listsSharingIds = memoize((list: RecordedValue): RecordedValue[] => {
  const { macro } = list.command;
  const models = modelsOfLists(recordingOf(macro).commands);
  const placeOf = (each: RecordedValue): string =>
    `${each.value.element.tag} ${partOf(models.get(each) ?? '')}`;
  const holds = (whole: RecordedValue, part: RecordedValue): boolean =>
    idsIn(part).size <= idsIn(whole).size && [...idsIn(part)].every((id) => idsIn(whole).has(id));
  return listsOfIdsIn(macro).filter(
    (other) =>
      other.command !== list.command &&
      placeOf(other) === placeOf(list) &&
      (holds(other, list) || holds(list, other)),
  );
});
