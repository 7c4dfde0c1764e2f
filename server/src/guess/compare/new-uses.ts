/** Works out what each parameter's default is in a newer recording, and which of its text the parameter stands for. */
import { linksOf } from '../links';
import { mustAgree, type TextPart } from '../links/link';
import { factorGiving } from '../links/mesh-sizes';
import { canServe } from '../links/owners';
import { factorOf, fillsValue, parameterOf, type Mark, type Parameter, type Value } from '../../macro/model';
import { isSelectionMark } from '../../macro/selections';
import { textOf } from '../../macro/values';
import type { Alignment } from './align';
import { derivedText } from './derived';
import { findMarks, type Expected } from './find-marks';

export interface NewUse {
  readonly parameter: Parameter;
  /** In the newer recording. */
  readonly part: TextPart;
  /** The mark that it succeeds. One in a new step or field has none. */
  readonly mark?: Mark;
}

export interface NewUses {
  /** By the parameter's name. A required parameter has none. */
  readonly defaults: ReadonlyMap<string, string>;
  readonly uses: readonly NewUse[];
}

/** A marked value, and what the newer recording has in its place. */
interface Successor {
  readonly value: Value;
  readonly recorded: TextPart['recorded'];
}

type ReadCounterpart = (counterpart: Value, value: Value) => string;

/** Selections are not among them. */
export function findNewUses(alignment: Alignment): NewUses {
  const successors = successorsIn(alignment, (counterpart) => textOf(alignment.other.text, counterpart));
  const defaults = newDefaults(alignment, successors);
  const carried = successors.flatMap((successor) => usesIn(alignment, successor, defaults));
  return { defaults, uses: [...carried, ...addedUses(alignment, carried)] };
}

/** The same defaults, where `read` gives what each value of the other recording counts as. */
export function defaultsFrom(alignment: Alignment, read: ReadCounterpart): ReadonlyMap<string, string> {
  return newDefaults(alignment, successorsIn(alignment, read));
}

function successorsIn({ macro, values }: Alignment, read: ReadCounterpart): Successor[] {
  return macro.values.flatMap((value) => {
    const counterpart = values.get(value);
    if (!counterpart || value.marks.length === 0 || isSelectionMark(macro, value.marks[0])) return [];
    return { value, recorded: { value: counterpart, text: read(counterpart, value) } };
  });
}

function expectedWith(defaults: ReadonlyMap<string, string>): Expected {
  return ({ name, derivation }) => {
    const recorded = defaults.get(name);
    return recorded === undefined ? undefined : derivedText(recorded, derivation);
  };
}

/** A mark that is all of its value is surest, so those are asked first. They then help to find the others. */
function newDefaults({ macro }: Alignment, successors: readonly Successor[]): Map<string, string> {
  const isWhole = ({ value }: Successor): boolean => value.marks.every((mark) => fillsValue(mark, value));
  const surestFirst = [...successors.filter(isWhole), ...successors.filter((each) => !isWhole(each))];
  const defaults = new Map<string, string>();
  for (const { value, recorded } of surestFirst) {
    const spans = findMarks(macro, value, recorded.text, expectedWith(defaults));
    for (const [{ name, derivation }, { start, end }] of spans) {
      if (derivation || defaults.has(name) || macro.parameters.get(name)?.default === undefined) continue;
      defaults.set(name, recorded.text.slice(start, end));
    }
  }
  return defaults;
}

function usesIn({ macro }: Alignment, successor: Successor, defaults: ReadonlyMap<string, string>): NewUse[] {
  const { value, recorded } = successor;
  const expected = expectedWith(defaults);
  const spans = findMarks(macro, value, recorded.text, expected);
  return value.marks.flatMap((mark) => {
    const parameter = parameterOf(macro, mark);
    if (parameter.default !== undefined && expected(mark) === undefined) return [];
    const span = spans.get(mark);
    const part = span
      ? { ...span, recorded, derivation: mark.derivation }
      : roundedProduct(mark, recorded, defaults.get(mark.name));
    return part ? { parameter, mark, part } : [];
  });
}

/** SimLab may have rounded the new product of `{{size*1.414}}`, which then takes a factor with more digits. */
function roundedProduct(
  mark: Mark,
  recorded: TextPart['recorded'],
  size: string | undefined,
): TextPart | undefined {
  const ratio = mark.derivation && factorOf(mark.derivation);
  if (!ratio || size === undefined || !fillsValue(mark, mark.value)) return undefined;
  const factor = factorGiving(recorded.text, size, Number(ratio));
  return factor ? { start: 0, end: recorded.text.length, recorded, derivation: `*${factor}` } : undefined;
}

/** A new step or field that is linked to a parameter gets its mark, or it would be left behind. */
function addedUses({ other, values }: Alignment, carried: readonly NewUse[]): NewUse[] {
  const addressOf = ({ recorded, start, end }: TextPart): string => `${recorded.value.start} ${start} ${end}`;
  const plainUses = carried.filter(({ part }) => !part.derivation);
  const parameterAt = new Map(plainUses.map(({ part, parameter }) => [addressOf(part), parameter]));
  const old = new Set(values.values());
  return linksOf(other).flatMap((link) => {
    const [parameter, rival] = new Set(
      link.mentions.flatMap((part) => parameterAt.get(addressOf(part)) ?? []),
    );
    // With two parameters to choose from, a guess is better than none only where a step would fail.
    if (!parameter || (rival && !mustAgree(link))) return [];
    const added = link.mentions.filter((part) => !old.has(part.recorded.value) && canServe(parameter, part));
    return added.map((part) => ({ parameter, part }));
  });
}
