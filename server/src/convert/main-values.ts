/**
 * The values that say what a step is about: its file, its selection, its name and its main sizes. A call passes
 * these even where they equal the default, so that the script still tells what it does.
 */
import { memoize } from '../base/collections';
import { isOwnSwitchOff } from '../guess/meaning/idle';
import { topicOf } from '../guess/meaning/topics';
import { likelihoodOf } from '../guess/proposals/suggestions';
import { inferType } from '../macro/types';
import { isListed, isModel, isSelectionPart } from '../macro/values';
import { filledValueAt, labelOf, labelsIn, type FilledValue, type FilledCommand } from './filled-values';
import { isIdentifying } from './skeleton';

const MOST_NAMES = 4;
const MOST_SIZES = 2;
/** A longer list of ids tells a reader nothing more. */
const LONGEST_TEXT = 200;

/** The indexes of a command's main values in its `filledValues`. */
export const mainValuesOf = memoize((filledCommand: FilledCommand): ReadonlySet<number> => {
  const shown = filledCommand.filledValues
    .filter(
      ({ xml, value, text }) =>
        text.trim() !== '' &&
        text.length <= LONGEST_TEXT &&
        isListed(xml.text, value) &&
        !isIdentifying(value),
    )
    .sort((a, b) => a.value.start - b.value.start);
  const rated = shown
    .filter(({ xml, value }) => !isSelectionPart(value) && !isOwnSwitchOff(xml.text, value))
    .map((filled) => ({
      filled,
      likelihood: likelihoodOf(filled.value, filled.text.trim(), labelsIn(filled.xml)),
    }));
  const ratedAs = (wanted: string): FilledValue[] =>
    rated.flatMap(({ filled, likelihood }) => (likelihood === wanted ? filled : []));

  const lists = shown.filter(({ value }) => isSelectionPart(value) && !isModel(value));
  // `$Geometry` stands for whichever model is open. It is worth passing only if no list says what is selected.
  const models = shown.filter(
    ({ value, text }) => isModel(value) && (!text.startsWith('$') || lists.length === 0),
  );
  const named = [...lists, ...models, ...ratedAs('certain').slice(0, MOST_NAMES)];
  const sizes = ratedAs('likely').filter(isMainSize).slice(0, MOST_SIZES);
  // With no other main value, one option is passed: a bare `unit_system()` would not say which system it sets.
  const others = [...ratedAs('likely'), ...rated.map(({ filled }) => filled).filter(isChoice)];
  const main = new Set(named.length + sizes.length > 0 ? [...named, ...sizes] : others.slice(0, 1));
  return new Set(
    filledCommand.filledValues.flatMap((_, valueIndex) =>
      main.has(filledValueAt(filledCommand, valueIndex)) ? valueIndex : [],
    ),
  );
});

function isChoice({ text }: FilledValue): boolean {
  return inferType(text, undefined) === 'text';
}

/** A mesh's average size is a main size. Its smallest and largest sizes are not. */
function isMainSize(filled: FilledValue): boolean {
  const words = labelOf(filled);
  const isOfCommand = words.every((word) => filled.value.command.tag.toLowerCase().includes(word));
  return (
    (topicOf(words).isMainMeasure || isOfCommand) && !words.some((word) => /^(?:min|max|curv)/.test(word))
  );
}
