/** Ranges of numbers such as `2..8 mm/4`, and short numbers out of them. */
import { _numeral, _quantity, _withUnit } from '../../macro/runtime';
import { MAX_DESIGN_RUNS } from '../../protocol/design';
import type { Column } from '../table/columns';
import { Mistake, quotedText } from '../table/findings';
import { asNumeral } from '../table/numerals';

export interface Range {
  readonly low: number;
  readonly high: number;
  /** "" for the recorded unit. */
  readonly unit: string;
  readonly isWhole: boolean;
}

/** Each value of `LOW..HIGH/COUNT` keeps this many digits of the step, so that the steps still look even. */
const DIGITS_OF_STEP = 4;
/** A sampled value keeps this many digits of its slice's width. Rounding moves it by a twentieth of the slice at most. */
const DIGITS_OF_SLICE = 2;
/** A double holds 15 digits, and the values must differ well before the last. */
const FINEST_STEP = 1e-11;

/** Reads `LOW..HIGH` or `LOW..HIGH/COUNT`. Throws a `Mistake`. */
export function readRange(typed: string, column: Column): { range: Range; count: number | undefined } {
  const [, ends = typed, count] = /^(.*?)\s*\/\s*([-+\d.]*)$/.exec(typed) ?? [];
  const [low, high, third] = ends.split('..').map((end) => _quantity(asNumeral(end.trim())));
  if (!low || !high || third || ends.split('..').length > 2 || ends.includes('...'))
    throw new Mistake(
      `${quotedText(typed)} is not a range. Write the lowest value, the highest and how many, with decimal points, as in 0.5..2/4.`,
    );
  const recordedUnit = _quantity(column.recorded)?.unit ?? '';
  if (low.unit !== '' && low.unit !== (high.unit || recordedUnit))
    throw new Mistake(`Give both ends of ${quotedText(typed)} in the same unit.`);
  if (low.number >= high.number)
    throw new Mistake(`In ${quotedText(typed)}, the first value must be lower than the second.`);
  const isWhole = column.type === 'integer';
  if (isWhole && !(Number.isSafeInteger(low.number) && Number.isSafeInteger(high.number)))
    throw new Mistake(`It takes whole numbers, so both ends of ${quotedText(typed)} must be whole.`);
  if (count !== undefined && !(/^\d+$/.test(count) && Number(count) >= 2))
    throw new Mistake(
      `In ${quotedText(typed)}, the number of values after the / must be whole, and 2 or more.`,
    );
  return {
    range: { low: low.number, high: high.number, unit: high.unit === recordedUnit ? '' : high.unit, isWhole },
    count: count === undefined ? undefined : Number(count),
  };
}

/** Evenly spaced, with both ends. Throws a `Mistake`. */
export function stepsThrough(range: Range, count: number): string[] {
  const { low, high, isWhole } = range;
  if (count > MAX_DESIGN_RUNS)
    throw new Mistake(`That is more values than the limit of ${MAX_DESIGN_RUNS} runs at a time.`);
  if (isWhole && count > high - low + 1)
    throw new Mistake(`There are only ${high - low + 1} whole numbers from ${low} to ${high}, not ${count}.`);
  const step = widthOf(range, count - 1);
  const place = isWhole ? 0 : Math.min(placeOf(step, DIGITS_OF_STEP), lastPlaceOf(low), lastPlaceOf(high));
  const between = Array.from({ length: count - 2 }, (_, index) => rounded(low + (index + 1) * step, place));
  return [low, ...between, high].map((number) => spell(number, range));
}

/** A value from the `slice`th of `slices` equal parts of the range. `chance` is from 0 up to 1. Throws a `Mistake`. */
export function valueInSlice(range: Range, slice: number, slices: number, chance: number): string {
  const { low, high, isWhole } = range;
  if (isWhole) return spell(low + indexInSlice(high - low + 1, slice, slices, chance), range);
  const width = widthOf(range, slices);
  // The value keeps clear of the slice's edges, so that rounding cannot move it into the next slice.
  const exact = low + (slice + 0.1 + 0.8 * chance) * width;
  return spell(rounded(exact, placeOf(width, DIGITS_OF_SLICE)), range);
}

/** The same for `count` separate things. With more slices than things, each thing gets an even share of the slices. */
export function indexInSlice(count: number, slice: number, slices: number, chance: number): number {
  const [first, next] = [Math.floor((slice * count) / slices), Math.floor(((slice + 1) * count) / slices)];
  return first + Math.floor(chance * (next - first));
}

function widthOf({ low, high, isWhole }: Range, parts: number): number {
  const width = (high - low) / parts;
  if (Number.isFinite(width) && (isWhole || width >= FINEST_STEP * Math.max(-low, high))) return width;
  throw new Mistake(`The range from ${low} to ${high} cannot be divided into ${parts} parts.`);
}

/** The power of ten of a number's `digit`th digit: -2 for the third digit of 1.25. */
function placeOf(number: number, digit: number): number {
  return Number(number.toExponential().split('e')[1]) - digit + 1;
}

function lastPlaceOf(number: number): number {
  return number === 0 ? Infinity : placeOf(number, number.toExponential().replace(/e.*|\D/g, '').length);
}

function rounded(number: number, place: number): number {
  return Number(`${BigInt(Math.round(number / 10 ** place))}e${place}`);
}

function spell(number: number, { unit }: Range): string {
  return _withUnit(_numeral(number), unit);
}
