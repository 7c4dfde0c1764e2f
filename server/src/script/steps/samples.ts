/**
 * A sample is a Python value that a proof is run on. A literal string is its own sample. Any other value has several,
 * one for each case that a text step or a parameter can tell apart: a list may be empty, have one item, or have more.
 */
export type Sample = string | Numeral | Sequence;

export interface Numeral {
  /** What `str` makes of the number. */
  readonly shown: string;
}

export interface Sequence {
  readonly sort: 'list' | 'tuple' | 'range';
  readonly items: readonly Sample[];
}

/** Samples that cover all that an expression can hold, or undefined where that is not proved. */
export type Possible = readonly Sample[] | undefined;

/** The only texts that a step may strip or replace. The samples of names hold each, so no change to a name goes unnoticed. */
export const PUNCTUATION = [' ', ',', "'", '(', ')', '[', ']', '{', '}', ', ', ',)'];

export const INTEGERS: readonly Sample[] = [{ shown: '125' }, { shown: '-7' }, { shown: '0' }];
export const NUMBERS: readonly Sample[] = [
  ...INTEGERS,
  { shown: '40.0' },
  { shown: '-2.5' },
  { shown: '1e-06' },
];
/** The names that SimLab gives. None is empty or has a `"`, since its own lists could not hold such a name. */
export const NAMES: readonly Sample[] = [
  'Pin',
  '$Part',
  'a\\b',
  ...PUNCTUATION.map((sign) => `${sign}a${sign}`),
];
export const STRINGS: readonly Sample[] = [...NAMES, '', '4.0', 'Pipe 2"'];

/** For a sequence that may be either, as the result of a search may. */
export const LIST_OR_TUPLE = ['list', 'tuple'] as const;

/** Sequences of any length that hold any of these items. */
export function sequencesOf(items: readonly Sample[], sorts: readonly Sequence['sort'][]): Sequence[] {
  const lengths = [[], ...items.map((item) => [item]), [...items, ...items]];
  return sorts.flatMap((sort) => lengths.map((each) => ({ sort, items: each })));
}

export function unionOf(all: readonly Possible[]): Possible {
  return all.every((each) => each !== undefined) ? [...new Set(all.flat())] : undefined;
}

/** What a loop over one of these sequences can get. */
export function itemsOf(sequences: Possible): Possible {
  const items = sequences?.every(isSequence) ? unionOf(sequences.map((each) => each.items)) : undefined;
  return items?.length ? items : undefined;
}

export function isSequence(sample: Sample): sample is Sequence {
  return typeof sample !== 'string' && 'items' in sample;
}

export function isNumeral(sample: Sample): sample is Numeral {
  return typeof sample !== 'string' && 'shown' in sample;
}

export function isEmptySequence(sample: Sample): boolean {
  return isSequence(sample) && sample.items.length === 0;
}

/** Python's `str`. */
export function shownAs(sample: Sample): string {
  if (typeof sample === 'string') return sample;
  if (isNumeral(sample)) return sample.shown;
  const inside = sample.items.map(reprOf).join(', ');
  if (sample.sort === 'range') return 'range(…)';
  if (sample.sort === 'list') return `[${inside}]`;
  return sample.items.length === 1 ? `(${inside},)` : `(${inside})`;
}

/** Python's `repr`. Its escapes are not spelled out, because any escape at all makes a name another name. */
export function reprOf(sample: Sample): string {
  if (typeof sample !== 'string') return shownAs(sample);
  const quote = sample.includes("'") && !sample.includes('"') ? '"' : "'";
  return quote + sample.replace(new RegExp(`(?! )[\\\\${quote}\\p{C}\\p{Z}]`, 'gu'), '\\?') + quote;
}

/** The sample as an argument of the run-time helpers, which mirror Python's. */
export function asArgument(sample: Sample): unknown {
  if (typeof sample === 'string') return sample;
  return isNumeral(sample) ? Number(sample.shown) : sample.items.map(asArgument);
}
