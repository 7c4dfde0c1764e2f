/** Equal selections, and equal values in the same field of a dialog that was applied again, where both are in effect. */
import { cached, memoize } from '../../base/collections';
import type { DialogField } from '../meaning/fields';
import { isIdle } from '../meaning/idle';
import { partOf } from '../meaning/models';
import type { RecordedCommand, RecordedValue } from '../meaning/recording';
import { modelsOfLists, selectedTextsOf } from '../meaning/selections';
import { isSelectionPart } from '../../macro/values';
import { wholeOf, type GrowingLink, type Link } from './link';
import { namesMadeBy } from './name-roles';

const UNTOUCHED = /^\s*(?:0(?:\.0*)?(?: \S+)?)?\s*$/;

/** Gives a link for each of the values that `isFree`, which may have no second mention. */
export function linkRepeats(
  commands: readonly RecordedCommand[],
  isFree: (recorded: RecordedValue) => boolean,
): Link[] {
  const links: GrowingLink[] = [];
  const byPlace = new Map<DialogField | string, Map<string, GrowingLink>>();
  const newPlace = (): Map<string, GrowingLink> => new Map();
  const models = modelsOfLists(commands);
  for (const command of commands)
    for (const recorded of command.values) {
      if (!recorded.isListed || !isFree(recorded)) continue;
      const byText = isIdle(recorded)
        ? undefined
        : cached(byPlace, fieldKeyOf(recorded, models.get(recorded)), newPlace);
      const key = keyOf(recorded);
      const earlier = byText?.get(key);
      // Within one step, guide faces and limit faces are two things, even if they were the same face.
      if (earlier && earlier.mentions.at(-1)?.recorded.command !== command)
        earlier.mentions.push(wholeOf(recorded));
      else {
        const link: GrowingLink = { kind: 'repeat', mentions: [wholeOf(recorded)] };
        links.push(link);
        if (!earlier) byText?.set(key, link);
      }
    }
  return links;
}

/** An id means something in one model only. A mesh keeps the names of its CAD model's bodies. */
function fieldKeyOf({ value, field, text }: RecordedValue, model = ''): DialogField | string {
  if (!isSelectionPart(value) || text.trim() === '') return field;
  const { tag } = value.element;
  return tag === 'Group' ? tag : `${tag} ${tag === 'Body' ? partOf(model) : model}`;
}

/** Two forces that both leave Fx at 0 do not share it, and two bodies of steel do not share their material. */
function keyOf({ text, command, field }: RecordedValue): string {
  if (field.noun === 'material') return `${text}\0${selectedTextsOf(command)}`;
  return text.length < 20 && UNTOUCHED.test(text) ? `${text}\0${madeTextsOf(command)}` : text;
}

const madeTextsOf = memoize((command: RecordedCommand): string =>
  namesMadeBy(command)
    .map(({ text }) => text)
    .join(),
);
