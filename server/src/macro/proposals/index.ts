/** What a value would become if it were marked. None of this is part of the file format. */
import { groupBy, memoize } from '../../base/collections';
import type { Span } from '../../base/text';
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
  const listedName = value.marks.length === 0 ? listedNamesOf(macro).get(value) : undefined;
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

/** The names of the listed values. Marked ones take part, so that marking shifts no other name. */
const listedNamesOf = memoize((macro: Macro): ReadonlyMap<Value, string> => {
  const listed = listedValuesOf(macro);
  const leaders = new Map<Value, Value>();
  for (const [model, values] of groupBy(listed.filter(isModel), (value) => modelIn(macro, value))) {
    const leader = values.find((value) => value.marks.length > 0) ?? values[0];
    if (model === undefined || !leader) continue;
    for (const value of values) if (value !== leader) leaders.set(value, leader);
  }
  const named = listed.filter((value) => !isModel(value) || !leaders.has(value));
  const names = nameValues(named, labelsOf(macro));
  const scope = Scope.ofParameters(macro.name, macro.parameters.keys());
  for (const value of named) {
    const proposed = names.get(value) ?? '';
    const name = value.marks[0]?.name ?? scope.claim(proposed);
    if (name !== proposed) names.set(value, name);
  }
  for (const [value, leader] of leaders) names.set(value, names.get(leader) ?? '');
  return names;
});

/** Equal models share one parameter, so this is the key by which they are grouped. */
function modelIn(macro: Macro, value: Value): string | undefined {
  const [mark] = value.marks;
  if (!mark) return textOf(macro.text, value);
  return macro.parameters.get(mark.name)?.type.name === 'text' ? defaultFilling(macro, value) : undefined;
}

/** The default of the parameter whose mark is the whole value. */
function defaultFilling(macro: Macro, value: Value): string | undefined {
  const [mark] = value.marks;
  return mark && fillsValue(mark, value) ? macro.parameters.get(mark.name)?.default : undefined;
}
