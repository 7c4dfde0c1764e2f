/** What a parameter writes for an argument, and whether that means the same to SimLab as the script's text did. */
import { ArgumentRefused, orRefusal } from '../../macro/argument-refused';
import { runCheck, type Check } from '../../macro/arguments';
import { _isQuotedList, _NOT_ID, _quantity, _split } from '../../macro/runtime';
import { SELECTION_TYPES } from '../../macro/types';
import { asArgument, type Sample } from '../../script/steps/samples';

export type ListType = 'ids' | 'names';

export interface Writer {
  /** Undefined where the generated function would raise. */
  readonly write: (argument: unknown) => string | undefined;
  readonly isSame: (before: string, after: string) => boolean;
}

export function writtenBy(check: Check, argument: unknown): string | undefined {
  const text = orRefusal(() => runCheck(check, argument, ''));
  return text instanceof ArgumentRefused ? undefined : text;
}

export const textWriter: Writer = {
  write: (argument) => writtenBy({ helper: '_text', settings: [], position: {} }, argument),
  isSame: isSameString,
};

export function listWriter(type: ListType): Writer {
  return {
    write: (argument) => writtenBy({ helper: `_${type}`, settings: [], position: {} }, argument),
    isSame: (a, b) => isSameList(type, a, b),
  };
}

/** For an argument that the call puts into a list, as in `bodies=[name]`. */
export function asOnlyItem({ write, isSame }: Writer): Writer {
  return { write: (argument) => write([argument]), isSame };
}

/** `before` is the script's text, or undefined where the script raised. */
export function agrees({ write, isSame }: Writer, before: string | undefined, argument: Sample): boolean {
  const after = write(asArgument(argument));
  return before !== undefined && after !== undefined && isSame(before, after);
}

/** The type of the text in `<Face>`, `<Body>` and their like. */
export function listTypeOf(tag: string): ListType | undefined {
  const type = SELECTION_TYPES.get(tag);
  return type === 'ids' || type === 'names' ? type : undefined;
}

export function isSameString(a: string, b: string): boolean {
  return a === b;
}

/** The same items, as in `4, 7` and `4,7,`. A blank list is the same only as another blank one. */
export function isSameList(type: ListType, a: string, b: string): boolean {
  const items = itemsIn(type, a);
  return a.trim() === b.trim() || (items !== undefined && items === itemsIn(type, b));
}

/** Equal numbers with the same units and commas, as in `4.0 mm, 0 mm` and `4 mm,0 mm`. */
export function areSameNumbers(a: string, b: string): boolean {
  const numbers = numbersIn(a);
  return a === b || (numbers !== undefined && numbers === numbersIn(b));
}

/** Undefined for a text that is no list of this type. */
function itemsIn(type: ListType, text: string): string | undefined {
  // Python shows a tuple of one item with a comma, so a script that adds its own sends two.
  const list = text.replace(/,\s*,\s*$/, ',');
  if (type === 'ids')
    return list.trim() === '' || _NOT_ID.test(list) ? undefined : _split(list).map(Number).join();
  return _isQuotedList(list) ? list.match(/"[^"]*"/g)?.join() : undefined;
}

function numbersIn(text: string): string | undefined {
  const quantities = _split(text).map(_quantity);
  return quantities.every((each) => each !== undefined)
    ? JSON.stringify([quantities.map(({ number, unit }) => [number, unit]), text.trimEnd().endsWith(',')])
    : undefined;
}
