/**
 * Tells whether a list parameter would send what a hand-built list sent. Both are tried on samples: the usual
 * lists and single items, and whatever else the scripts are seen to pass.
 */
import { ArgumentRefused, orRefusal } from '../../macro/argument-refused';
import { _ids, _isQuotedList, _names, _numbers, _quantity, _split } from '../../macro/runtime';
import { SELECTION_TYPES } from '../../macro/types';
import {
  INTEGER,
  isSequence,
  PLAIN_TEXT,
  type Sample,
  type Scalar,
  type Sequence,
} from '../../script/flow/samples';
import type { Transform } from './text-steps';

export type ListType = 'ids' | 'names' | 'numbers';

/** That of the text in `<Face>`, `<Body>` and their like. */
export function listTypeOf(tag: string): ListType | undefined {
  const type = SELECTION_TYPES.get(tag);
  return type === 'ids' || type === 'names' ? type : undefined;
}

interface ListRules {
  /** The items of the lists to try. Names hold each character that a text step can look for. */
  readonly items: readonly (readonly Sample[])[];
  readonly singles: readonly Sample[];
  readonly write: (argument: unknown) => string;
  /** Undefined for a text that is no sound list. */
  readonly read: (text: string) => readonly unknown[] | undefined;
}

const numbers = (...texts: string[]): Scalar[] => texts.map((shown) => ({ sort: 'number', shown }));

const SORTS = ['list', 'tuple'] as const;
const POINT = numbers('12.5', '-34.25', '789');

const RULES: Record<ListType, ListRules> = {
  ids: {
    items: [numbers('125', '346', '789'), ['125', '346', '789']],
    singles: [INTEGER, '125', '125,346', '125,346,', '(125, 346)', '[125, 346]'],
    write: (argument) => _ids(argument, ''),
    read: (text) =>
      _split(text).every((item) => /^\s*-?\d+\s*$/.test(item)) ? _split(text).map(Number) : undefined,
  },
  names: {
    items: [
      ['Pin (1)', 'Leaf, [left]', 'Nut {2}'],
      ['"Pin 1"', '"Leaf"', '"Nut"'],
    ],
    singles: [
      'Pin (1), [left] {2}',
      '"Pin 1"',
      '"Pin 1","Leaf",',
      "('Pin 1', 'Leaf')",
      '("Pin 1", "Leaf")',
      '["Pin 1"]',
    ],
    write: (argument) => _names(argument, ''),
    read: (text) => {
      const names = text.split('"').filter((_, index) => index % 2 === 1);
      // A `'` or a leading bracket is left over from Python's way of showing a list.
      return _isQuotedList(text) && names.every((name) => /^[^'([{][^']*$/.test(name)) ? names : undefined;
    },
  },
  numbers: {
    // A value can also be the three points of a plane.
    items: [
      POINT,
      POINT.map(({ shown }) => shown),
      ...SORTS.map((sort) => POINT.map(() => ({ sort, items: POINT }))),
    ],
    singles: [],
    write: (argument) => _numbers(argument, '', ''),
    read: (text) => {
      const items = _split(text).map(_quantity);
      return items.every((item) => item !== undefined)
        ? items.map(({ number, unit }) => [number, unit])
        : undefined;
    },
  },
};

type Outcome = 'same' | 'different' | 'unsound';

/** `build` is how the script made the list's text from a value. It must be seen to work on several items. */
export function canPassAsList(type: ListType, build: Transform): boolean {
  const lists = RULES[type].items.flatMap(sequencesOf);
  const isSame = (list: Sequence): boolean => outcomeOf(type, build(list), list) === 'same';
  return lists.some((list) => list.items.length > 1 && isSame(list)) && noneDiffers(type, build, lists);
}

/** For one name or id, or the finished text of several. `build` must only put text around it. */
export function canPassAsItem(type: ListType, build: Transform): boolean {
  const { items, singles } = RULES[type];
  return (
    singles.some((single) => outcomeOf(type, build(single), single) === 'same') &&
    noneDiffers(type, build, [...singles, ...items.flatMap(sequencesOf)])
  );
}

/** Whether none of these values would be sent with another meaning. `pass` makes the argument from the value. */
export function agreesOn(
  type: ListType,
  build: Transform,
  seen: readonly Sample[],
  pass?: Transform,
): boolean {
  // A sample does not say whether a sequence that has items is a list or a tuple, or how long it is.
  const formsOf = (sample: Sample): Sample[] =>
    isSequence(sample) && sample.items.length > 0
      ? sample.items.flatMap(formsOf).flatMap((item) => sequencesOf([item, item]))
      : [sample];
  return noneDiffers(type, build, seen.flatMap(formsOf), pass);
}

function noneDiffers(
  type: ListType,
  build: Transform,
  samples: readonly Sample[],
  pass: Transform = (value) => value,
): boolean {
  return samples.every((sample) => outcomeOf(type, build(sample), pass(sample)) !== 'different');
}

/** Whether two texts are the same list, however they are spaced. */
export function isSameList(type: ListType, a: string, b: string): boolean {
  const meaning = meaningOf(type, a);
  return meaning !== undefined && meaning === meaningOf(type, b);
}

function outcomeOf(type: ListType, before: Sample | undefined, argument: Sample | undefined): Outcome {
  if (typeof before !== 'string') return 'unsound';
  const after = orRefusal(() => RULES[type].write(argument === undefined ? null : asArgument(argument)));
  if (meaningOf(type, before) !== undefined)
    return !(after instanceof ArgumentRefused) && isSameList(type, before, after) ? 'same' : 'different';
  // An empty list selects everything, and `a,b` without quotes would become one name.
  const isMisread = after === '' || (type === 'names' && argument === PLAIN_TEXT && !before.includes('"'));
  // An attribute may take `1 2 3` or `a,b`. Only what is left of Python's brackets and quotes is surely wrong there.
  const mayBeSound = type === 'numbers' && !/[()[\]']|None/.test(before);
  return isMisread || mayBeSound ? 'different' : 'unsound';
}

function meaningOf(type: ListType, text: string): string | undefined {
  const trimmed = text.trim();
  if (trimmed === '' || trimmed.startsWith('$')) return trimmed;
  const items = RULES[type].read(trimmed);
  return items && JSON.stringify(items);
}

/** Python shows a tuple of one item with a comma, so one item and several are both tried. */
function sequencesOf(items: readonly Sample[]): Sequence[] {
  return SORTS.flatMap((sort) => [
    { sort, items },
    { sort, items: items.slice(0, 1) },
  ]);
}

/** The sample as the run-time helpers, which mirror Python's, take it. */
export function asArgument(sample: Sample): unknown {
  if (typeof sample === 'string') return sample;
  if (isSequence(sample)) return sample.items.map(asArgument);
  if (sample.sort === 'number') return Number(sample.shown);
  return sample.sort === 'boolean' ? true : null;
}
