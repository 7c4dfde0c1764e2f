/** Finds a mention in the file, where its value may have escapes and marks that the recorded text has not. */
import { certain } from '../../base/invariant';
import { countBefore } from '../../base/sorted-spans';
import type { Span } from '../../base/text';
import { decode, REFERENCE } from '../../xml/characters';
import { asSent, escapeFor } from '../../macro/arguments';
import { recordedTextOfMark } from '../meaning/recording';
import type { Derivation, Macro, Mark, Value } from '../../macro/model';
import { canMarkPart } from '../../macro/parts';
import { perValue, textOf } from '../../macro/values';
import { isWhole, mentionedText, type Link, type Mention, type TextPart } from './link';

/** Unmarked text that a mark can replace. Its span is in the file. */
export interface Spot extends Span {
  readonly value: Value;
  readonly derivation: Derivation | undefined;
}

export interface UnmarkedMention {
  readonly mention: Mention;
  readonly spot: Spot;
}

/** A mark, or the fixed text between two marks. Its span is in the value's recorded text. */
interface Stretch<Source extends Span> extends Span {
  readonly source: Source;
}

interface FixedStretch extends Stretch<Span> {
  /** Only where it has escapes or CRLF: the offset in the file after each number of its characters. */
  readonly offsets: readonly number[] | undefined;
}

const UNITS_OF_SOURCE = new RegExp(`${REFERENCE.source}|\\r\\n|[^]`, 'g');

/** The mark that stands for just this mention, or else its spot. Undefined where it is inside a mark's default. */
export function markOrSpotOf(macro: Macro, mention: TextPart): Mark | Spot | undefined {
  const { value } = mention.recorded;
  if (value.marks.length === 0 && isWhole(mention)) return spotAt(macro, mention, value);
  const { start, end } = mention;
  const { fixed, marked } = stretchesOf(macro, value);
  const around = fixed[countBefore(fixed, start + 1) - 1];
  if (!around || end > around.end || start === end) {
    const startingHere = marked.slice(countBefore(marked, start), countBefore(marked, start + 1));
    return startingHere.find((stretch) => stretch.end === end)?.source;
  }
  const part = { start: offsetInFile(around, start), end: offsetInFile(around, end) };
  const canMark = canMarkPart(macro, value, part) && macro.text[part.start - 1] !== '{';
  return canMark ? spotAt(macro, mention, part) : undefined;
}

export function unmarkedMentionsOf(macro: Macro, { mentions }: Link): UnmarkedMention[] {
  const unmarked: UnmarkedMention[] = [];
  for (const mention of mentions) {
    const place = markOrSpotOf(macro, mention);
    if (place && !isMark(place)) unmarked.push({ mention, spot: place });
  }
  return unmarked;
}

export function wholeSpotOf(value: Value): Spot {
  return { start: value.start, end: value.end, value, derivation: undefined };
}

export function isMark(place: Mark | Spot | undefined): place is Mark {
  return place !== undefined && 'nameSpan' in place;
}

/** A derived use cannot keep a spelling of its own, so it must be spelled as it would be written. */
function spotAt(macro: Macro, mention: TextPart, { start, end }: Span): Spot | undefined {
  const { derivation, recorded } = mention;
  const { value } = recorded;
  const spot = { start, end, value, derivation };
  if (!derivation && isWhole(mention)) return spot;
  const [source, text] = [macro.text.slice(start, end), mentionedText(mention)];
  const isFaithful = derivation
    ? asSent(source) === escapeFor(value.place, text)
    : decode(source, value.place) === text;
  return isFaithful ? spot : undefined;
}

const stretchesOf = perValue((macro, value) => {
  const fixed: FixedStretch[] = [];
  const marked: Stretch<Mark>[] = [];
  for (const mark of [...value.marks, undefined]) {
    const previous = marked.at(-1);
    const source = { start: previous?.source.end ?? value.start, end: mark?.start ?? value.end };
    const start = previous?.end ?? 0;
    const end = start + textOf(macro.text, value, source).length;
    fixed.push({ start, end, source, offsets: offsetsIn(macro, value, source) });
    if (mark) marked.push({ start: end, end: end + recordedTextOfMark(macro, mark).length, source: mark });
  }
  return { fixed, marked };
});

function offsetsIn({ text }: Macro, { place }: Value, { start, end }: Span): number[] | undefined {
  const source = text.slice(start, end);
  if (!/[&\r]/.test(source)) return undefined;
  const offsets = [start];
  for (const { 0: unit, index } of source.matchAll(UNITS_OF_SOURCE))
    for (let length = decode(unit, place).length; length > 0; length--)
      offsets.push(start + index + unit.length);
  return offsets;
}

function offsetInFile({ start, source, offsets }: FixedStretch, offset: number): number {
  return offsets
    ? certain(offsets[offset - start], 'the source of a mention')
    : source.start + offset - start;
}
