/**
 * The values that say what a step is about: its file, its selection, its name and its main sizes. A call passes
 * these even where they equal the default, so that the script still tells what it does.
 */
import { memoize } from '../base/collections';
import { topicOf } from '../guess/meaning/topics';
import { likelihoodOf } from '../guess/proposals/suggestions';
import { inferType } from '../macro/types';
import { isListed, isModel, isSelectionPart } from '../macro/values';
import { cellAt, labelOf, labelsOf, type Cell, type Row } from './cells';

const MOST_NAMES = 4;
const MOST_SIZES = 2;
/** A longer list of ids tells a reader nothing more. */
const LONGEST_TEXT = 200;

/** Their columns. */
export const mainValuesOf = memoize((row: Row): ReadonlySet<number> => {
  const shown = row.cells
    .filter(
      ({ xml, value, text }) =>
        text.trim() !== '' && text.length <= LONGEST_TEXT && isListed(xml.text, value),
    )
    .sort((a, b) => a.value.start - b.value.start);
  const rated = shown
    .filter(({ value }) => !isSelectionPart(value))
    .map((cell) => ({
      cell,
      likelihood: likelihoodOf(cell.xml.text, cell.value, cell.text.trim(), labelsOf(cell.xml)),
    }));
  const ratedAs = (wanted: string): Cell[] =>
    rated.flatMap(({ cell, likelihood }) => (likelihood === wanted ? cell : []));

  const lists = shown.filter(({ value }) => isSelectionPart(value) && !isModel(value));
  // `$Geometry` is whatever model there is, which is only worth saying where all of it is selected.
  const models = shown.filter(
    ({ value, text }) => isModel(value) && (!text.startsWith('$') || lists.length === 0),
  );
  const named = [...lists, ...models, ...ratedAs('certain').slice(0, MOST_NAMES)];
  const sizes = ratedAs('likely').filter(isMainSize).slice(0, MOST_SIZES);
  // `unit_system()` would not say which.
  const others = [...ratedAs('likely'), ...rated.map(({ cell }) => cell).filter(isChoice)];
  const main = new Set(named.length + sizes.length > 0 ? [...named, ...sizes] : others.slice(0, 1));
  return new Set(row.cells.flatMap((_, column) => (main.has(cellAt(row, column)) ? column : [])));
});

function isChoice({ text }: Cell): boolean {
  return inferType(text, undefined) === 'text';
}

/** The average size of a mesh is one, and its smallest and largest are not. */
function isMainSize(cell: Cell): boolean {
  const words = labelOf(cell);
  const isOfCommand = words.every((word) => cell.value.command.tag.toLowerCase().includes(word));
  return (
    (topicOf(words).isMainMeasure || isOfCommand) && !words.some((word) => /^(?:min|max|curv)/.test(word))
  );
}
