/** What a step acts on: its lists of entities, each with the model that it is in. */
import { memoize } from '../../base/collections';
import { SELECTION_TYPES } from '../../macro/types';
import { isModel, isSelectionPart } from '../../macro/values';
import { isCadFile, isInputFile } from './files';
import { LAST_GEOMETRY, modelNameFor } from './models';
import type { RecordedCommand, RecordedValue } from './recording';

/** The text of a `<Face>`, `<Node>` or the like, if it holds any id. */
export function holdsIds({ value, text }: RecordedValue): boolean {
  return !value.attribute && SELECTION_TYPES.get(value.element.tag) === 'ids' && /^\s*\d/.test(text);
}

/** The model of each list of entities. `$Geometry` gives way to the name that the last import gave its model. */
export const modelsOfLists = memoize(
  (commands: readonly RecordedCommand[]): ReadonlyMap<RecordedValue, string> => {
    const models = new Map<RecordedValue, string>();
    let geometry = LAST_GEOMETRY;
    for (const { values, dialog } of commands) {
      let model = '';
      for (const recorded of values) {
        const { value, text } = recorded;
        if (dialog.readsFiles && isInputFile(recorded) && isCadFile(recorded)) geometry = modelNameFor(text);
        if (isModel(value)) model = text === LAST_GEOMETRY ? geometry : text;
        if (isSelectionPart(value)) models.set(recorded, model);
      }
    }
    return models;
  },
);

/** The names in a list such as `"Leaf","Pin",`. Of a search's thousands, the first ones. */
export function namesIn({ value, text }: RecordedValue): string[] {
  const list = isSelectionPart(value) ? text.slice(0, 10_000) : '';
  return list.split('"').filter((_, index) => index % 2 === 1);
}

/** Equal for steps that act on the same entities. */
export const selectedTextsOf = memoize(({ values }: RecordedCommand): string =>
  values
    .flatMap(({ value, text }) => (isSelectionPart(value) ? text : []))
    .sort()
    .join('\n'),
);
