/**
 * A sample is a Python value that stands for all values of its sort: "$Name" for every SimLab expression, say.
 * There are only a few, and each is one object, so sets of them stay small.
 */
import { cached } from '../../base/collections';
import { _isQuotedList, _quantity } from '../../macro/runtime';

export type Sample = string | Scalar | Sequence;

export interface Scalar {
  readonly sort: 'number' | 'boolean' | 'none' | 'iterator' | 'object';
  /** What `str` makes of it. */
  readonly shown: string;
}

export interface Sequence {
  readonly sort: 'list' | 'tuple';
  readonly items: readonly Sample[];
}

export const INTEGER: Scalar = { sort: 'number', shown: '125' };
export const FLOAT: Scalar = { sort: 'number', shown: '40.0' };
export const BOOLEAN: Scalar = { sort: 'boolean', shown: 'True' };
export const NONE: Scalar = { sort: 'none', shown: 'None' };
export const ITERATOR: Scalar = { sort: 'iterator', shown: '<generator>' };
export const PATH: Scalar = { sort: 'object', shown: 'cad/part.stp' };
/** A date or a member of an enum: only `str` knows how to write it. */
export const OBJECT: Scalar = { sort: 'object', shown: 'object' };
export const EMPTY_LIST: Sequence = { sort: 'list', items: [] };
export const EMPTY_TUPLE: Sequence = { sort: 'tuple', items: [] };

export const PLAIN_TEXT = 'Pin 1';
/** For the tags of a selection's lists. */
export const KIND_TEXT = 'Face';

/** The first row that a text matches gives its sample. */
const TEXT_SAMPLES: readonly (readonly [test: (text: string) => unknown, sample: string])[] = [
  [(text) => text === '', ''],
  [(text) => text.startsWith('$'), '$Name'],
  [(text) => /^(?:Body|Face|Edge|Node|Vertex|Element|Group)$/.test(text), KIND_TEXT],
  [(text) => /^\s*-?\d+\s*$/.test(text), '125'],
  [(text) => /^[\d\s,]+$/.test(text) && text.trimEnd().endsWith(','), '125,346,'],
  [(text) => /^[\d\s,]+$/.test(text), '125,346'],
  [(text) => _quantity(text)?.unit, '2.5 mm'],
  [_quantity, '2.5'],
  [(text) => _isQuotedList(text) && text.trimEnd().endsWith(','), '"Pin 1","Leaf",'],
  [_isQuotedList, '"Pin 1"'],
  [(text) => /^\([\d\s,]*\)$/.test(text), '(125, 346)'],
  [(text) => /^\[[\d\s,]*\]$/.test(text), '[125, 346]'],
  [(text) => /^[[(]['"]/.test(text), "('Pin 1', 'Leaf')"],
  [(text) => text.startsWith("'"), "'Pin 1','Leaf'"],
  [(text) => text.includes('"'), 'Pin 1","Leaf'],
  [(text) => text.includes('\\'), 'C:\\cad'],
];

export function sampleOfText(text: string): string {
  return TEXT_SAMPLES.find(([test]) => test(text))?.[1] ?? PLAIN_TEXT;
}

export function isSequence(sample: Sample): sample is Sequence {
  return typeof sample !== 'string' && 'items' in sample;
}

const lists = new Map<Sample, Sequence>();

/** Undefined beyond a list of lists, so that `a = [a]` comes to an end. */
export function listOf(item: Sample): Sequence | undefined {
  if (isSequence(item) && item.items.some(isSequence)) return undefined;
  return cached(lists, item, () => ({ sort: 'list', items: [item] }));
}

/** Python's `str`. */
export function shownAs(sample: Sample): string {
  if (typeof sample === 'string') return sample;
  if (!isSequence(sample)) return sample.shown;
  const items = sample.items.map((item) => (typeof item === 'string' ? `'${item}'` : shownAs(item)));
  const inside = items.join(', ');
  if (sample.sort === 'tuple') return items.length === 1 ? `(${inside},)` : `(${inside})`;
  return `[${inside}]`;
}
