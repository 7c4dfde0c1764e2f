/** What a value would become if it were marked. None of this is part of the file format. */
import { memoize } from '../../base/collections';
import { touches, type Span } from '../../base/text';
import { Scope } from '../../macro/identifiers';
import { labelsOf } from '../meaning/recording';
import { fillsValue, type Macro, type Value } from '../../macro/model';
import type { ParameterType } from '../../macro/types';
import { isListed } from '../../macro/values';
import { proposalsOf, type Candidate } from './candidates';
import { guessType } from './guess-type';
import { nameFrom } from './names';

export interface Proposal {
  readonly name: string;
  readonly type: ParameterType;
}

/** The candidates that would put a mark in a value: the one at `offset`, or else all. A list can have several. */
export function candidatesAt(macro: Macro, value: Value, offset = value.start - 1): readonly Candidate[] {
  const all = proposalsOf(macro).candidates.filter(({ mentions }) =>
    mentions.some(({ spot }) => spot.value === value),
  );
  const here = all.filter(({ mentions }) => mentions.some(({ spot }) => touches(spot, offset)));
  return here.length > 0 ? here : all;
}

/** Proposes a new parameter for just this value, or this part of it, whatever it is linked to. */
export function propose(macro: Macro, value: Value, part: Span = value): Proposal {
  const words = labelsOf(macro).ofValue(value);
  const type = guessType(macro.text, value, part, words);
  const led = candidatesAt(macro, value).find(
    ({ joins, mentions: [{ spot }] }) => !joins && fillsValue(spot, value),
  );
  const takesItsName = led !== undefined && (led.mentions.length === 1 || fillsValue(part, value));
  return { name: takesItsName ? led.name : freeName(macro, nameFrom(words)), type };
}

/** `name`, with a number if a parameter or a candidate has it. */
export function freeName(macro: Macro, name: string): string {
  const proposed = proposalsOf(macro).candidates.map((candidate) => candidate.name);
  return Scope.ofParameters(macro.name, [...macro.parameters.keys(), ...proposed]).claim(name);
}

export const listedValuesOf = memoize((macro: Macro): readonly Value[] =>
  macro.values.filter((value) => isListed(macro.text, value)),
);
