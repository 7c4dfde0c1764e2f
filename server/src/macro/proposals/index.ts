/** What a value would become if it were marked. None of this is part of the file format. */
import { groupBy, memoize } from '../../xml/collections';
import type { Span } from '../../xml/text';
import { Scope } from '../identifiers';
import { fillsValue, type Macro, type Value } from '../model';
import type { ParameterType } from '../types';
import { isListed, isModel, textOf } from '../values';
import { guessType } from './guess-type';
import { Labels } from './labels';
import { nameFrom, nameValues } from './names';
import { suggest } from './suggestions';

export interface Proposal {
  /** Free in the macro, unless the value is a model that another value or a parameter names too. */
  readonly name: string;
  readonly type: ParameterType;
}

const labelsOf = memoize((macro: Macro) => new Labels(macro.text));

/** Proposes for an unmarked value, or for an unmarked part of any value. */
export function propose(macro: Macro, value: Value, part: Span = value): Proposal {
  const words = labelsOf(macro).ofValue(value);
  const type = guessType(macro.text, value, part, words);
  const listedName = listedNamesOf(macro).get(value);
  if (listedName !== undefined && (fillsValue(part, value) || !isModel(value)))
    return { name: listedName, type };
  const taken = [...macro.parameters.keys(), ...listedNamesOf(macro).values()];
  return { name: Scope.ofParameters(macro.name, taken).claim(nameFrom(words)), type };
}

export const listedValuesOf = memoize((macro: Macro): readonly Value[] =>
  macro.values.filter((value) => isListed(macro.text, value)),
);

export const suggestedValuesOf = memoize((macro: Macro): ReadonlySet<Value> => {
  const byCommand = groupBy(listedValuesOf(macro), (value) => value.command);
  const recordedOf = (value: Value): string => defaultFilling(macro, value) ?? textOf(macro.text, value);
  return new Set(
    [...byCommand.values()].flatMap((values) => suggest(macro.text, values, labelsOf(macro), recordedOf)),
  );
});

/** The names of the listed values that have no mark. Marked ones take part, so that marking shifts no other name. */
const listedNamesOf = memoize((macro: Macro): ReadonlyMap<Value, string> => {
  const sharing = groupBy(listedValuesOf(macro), (value) => modelIn(macro, value) ?? value);
  const names = nameValues(
    [...sharing.values()].flatMap((values) => values.slice(0, 1)),
    labelsOf(macro),
  );
  const scope = Scope.ofParameters(macro.name, macro.parameters.keys());
  const result = new Map<Value, string>();
  for (const values of sharing.values()) {
    const unmarked = values.filter((value) => value.marks.length === 0);
    const proposed = values[0] && names.get(values[0]);
    if (unmarked.length === 0 || proposed === undefined) continue;
    const name = values.find((value) => value.marks.length > 0)?.marks[0]?.name ?? scope.claim(proposed);
    for (const value of unmarked) result.set(value, name);
  }
  return result;
});

/** Equal models share one parameter, so this is the key by which they are grouped. */
function modelIn(macro: Macro, value: Value): string | undefined {
  if (!isModel(value)) return undefined;
  const [mark] = value.marks;
  if (!mark) return textOf(macro.text, value);
  return macro.parameters.get(mark.name)?.type.name === 'text' ? defaultFilling(macro, value) : undefined;
}

/** The default of the parameter whose mark is the whole value. */
function defaultFilling(macro: Macro, value: Value): string | undefined {
  const [mark] = value.marks;
  return mark && fillsValue(mark, value) ? macro.parameters.get(mark.name)?.default : undefined;
}
