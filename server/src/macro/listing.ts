/** The list of a macro's values that `params`, "Extract Parameters" and the form show. */
import { memoize } from '../base/collections';
import { nearest } from '../base/nearest';
import type { Edit } from '../base/text';
import { decode } from '../xml/characters';
import { recordedSourceOf } from './arguments';
import { markValues, unmark } from './marking';
import type { Macro, Mark, Parameter, Value } from './model';
import { propose, suggestedValuesOf } from './proposals';
import { shownDefaultOf } from './selection-data';
import { isSelectionMark } from './selections';
import type { ParameterType } from './types';
import { isListed, textOf } from './values';

/** A mark, or a listed value that has none. Entries that share a parameter have the same name. */
export interface Entry {
  readonly name: string;
  readonly type: ParameterType;
  /** Undefined for a required parameter. */
  readonly recorded: string | undefined;
  readonly value: Value;
  readonly mark: Mark | undefined;
  readonly isSuggested: boolean;
}

/** In document order. The macro must be free of errors. */
export const entriesOf = memoize((macro: Macro): readonly Entry[] => {
  const suggested = suggestedValuesOf(macro);
  const entries: Entry[] = [];
  for (const value of macro.values) {
    // Which kinds of selection a command takes is for the user to know, so none is suggested.
    const isSuggested = suggested.has(value) && !isSelectionMark(macro, value.marks[0]);
    if (value.marks.length === 0 && isListed(macro.text, value)) {
      const { name, type } = propose(macro, value);
      entries.push({ name, type, recorded: textOf(macro.text, value), value, mark: undefined, isSuggested });
    }
    for (const mark of value.marks) {
      const parameter = macro.parameters.get(mark.name);
      if (!parameter) continue;
      const recorded = recordedAt(macro, parameter, mark);
      entries.push({ name: mark.name, type: parameter.type, recorded, value, mark, isSuggested });
    }
  }
  return entries;
});

function recordedAt(macro: Macro, parameter: Parameter, mark: Mark): string | undefined {
  if (parameter.type.name === 'selection') return shownDefaultOf(macro, parameter);
  const source = recordedSourceOf(macro.text, parameter, mark);
  return source === undefined ? undefined : decode(source, mark.value.place);
}

/** The edits that leave marked exactly the entries that `isWanted` picks. */
export function markOnly(macro: Macro, isWanted: (entry: Entry) => boolean): Edit[] {
  const marking: Value[] = [];
  const unmarking: Mark[] = [];
  for (const entry of entriesOf(macro)) {
    if (!entry.mark && isWanted(entry)) marking.push(entry.value);
    if (entry.mark && !isWanted(entry)) unmarking.push(entry.mark);
  }
  return [...markValues(macro, marking), ...unmark(macro, unmarking)];
}

/** Says which of `names` no entry has, if any. */
export function unknownNames(entries: readonly Entry[], names: readonly string[]): string | undefined {
  const known = new Set(entries.map((entry) => entry.name));
  const complaints = names
    .filter((name) => !known.has(name))
    .map((name) => {
      const meant = nearest(name, known);
      return `No value is named "${name}"${meant ? `; did you mean "${meant}"?` : '.'}`;
    });
  return complaints.length > 0 ? complaints.join(' ') : undefined;
}
