/** Equal selections, and equal values in the same field of a dialog that was applied again. */
import { cached, memoize } from '../../base/collections';
import type { DialogField } from '../meaning/fields';
import { isCadFile, isInputFile } from '../meaning/files';
import type { RecordedCommand, RecordedValue } from '../meaning/recording';
import { _stem } from '../../macro/runtime';
import { isModel, isSelectionPart } from '../../macro/values';
import { wholeOf, type GrowingLink, type Link } from './link';
import { nameRoleOf } from './name-roles';
import { MODEL_ENDING } from './names';

const UNTOUCHED = /^\s*(?:0(?:\.0*)?(?: \S+)?)?\s*$/;

/** Gives a link for each of the values that `isFree`, which may have no second mention. */
export function linkRepeats(
  commands: readonly RecordedCommand[],
  isFree: (recorded: RecordedValue) => boolean,
): Link[] {
  const links: GrowingLink[] = [];
  const byPlace = new Map<DialogField | string, Map<string, GrowingLink>>();
  const newPlace = (): Map<string, GrowingLink> => new Map();
  // $Geometry is the model of the file that was imported last.
  let geometry = '$Geometry';
  for (const command of commands) {
    let model = '';
    for (const recorded of command.values) {
      if (command.dialog.readsFiles && isInputFile(recorded) && isCadFile(recorded))
        geometry = `${_stem(recorded.text, '')}.gda`;
      if (isModel(recorded.value)) model = recorded.text === '$Geometry' ? geometry : recorded.text;
      if (!recorded.isListed || !isFree(recorded)) continue;
      const byText = cached(byPlace, placeOf(recorded, model), newPlace);
      const key = keyOf(recorded);
      const earlier = byText.get(key);
      // Within one step, guide faces and limit faces are two things, even if they were the same face.
      if (earlier && earlier.mentions.at(-1)?.recorded.command !== command)
        earlier.mentions.push(wholeOf(recorded));
      else {
        const link: GrowingLink = { kind: 'repeat', mentions: [wholeOf(recorded)] };
        links.push(link);
        if (!earlier) byText.set(key, link);
      }
    }
  }
  return links;
}

/** An id means something in one model only. A mesh keeps the names of its CAD model's bodies. */
function placeOf({ value, field, text }: RecordedValue, model: string): DialogField | string {
  if (!isSelectionPart(value) || text.trim() === '') return field;
  const { tag } = value.element;
  return tag === 'Group' ? tag : `${tag} ${tag === 'Body' ? model.replace(MODEL_ENDING, '') : model}`;
}

/** Two forces that both leave Fx at 0 do not share it. */
function keyOf({ text, command }: RecordedValue): string {
  return text.length < 20 && UNTOUCHED.test(text) ? `${text}\0${namesMadeBy(command)}` : text;
}

const namesMadeBy = memoize(({ values }: RecordedCommand): string =>
  values
    .filter((recorded) => recorded.field.topic.isName && nameRoleOf(recorded) === 'makes')
    .map(({ text }) => text)
    .join(),
);
