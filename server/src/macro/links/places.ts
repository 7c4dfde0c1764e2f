/** Finds a mention in the file, where its value may have escapes and marks that the recorded text has not. */
import { certain } from '../../base/invariant';
import type { Span } from '../../base/text';
import { decode, REFERENCE } from '../../xml/characters';
import { asSent, escapeFor } from '../arguments';
import { recordedTextOfMark } from '../meaning/recording';
import type { Derivation, Macro, Mark, Value } from '../model';
import { canMarkPart } from '../parts';
import { textOf } from '../values';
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

const UNIT_OF_SOURCE = new RegExp(`${REFERENCE.source}|\\r\\n|[^]`, 'y');

/** The mark that stands for just this mention, or else its spot. Undefined where it is inside a mark's default. */
export function placeOf(macro: Macro, mention: TextPart): Mark | Spot | undefined {
  const { value } = mention.recorded;
  if (value.marks.length === 0 && isWhole(mention)) return spotAt(macro, mention, value);
  let [sourceStart, textStart] = [value.start, 0];
  for (const mark of [...value.marks, undefined]) {
    const fixed = { start: sourceStart, end: mark?.start ?? value.end };
    const textEnd = textStart + textOf(macro.text, value, fixed).length;
    if (textStart <= mention.start && mention.end <= textEnd && mention.start < mention.end) {
      const inFile = (offset: number): number => sourceOffset(macro, value, fixed, offset - textStart);
      const part = { start: inFile(mention.start), end: inFile(mention.end) };
      return canMarkPart(macro, value, part) && macro.text[part.start - 1] !== '{'
        ? spotAt(macro, mention, part)
        : undefined;
    }
    if (!mark) break;
    [sourceStart, textStart] = [mark.end, textEnd + recordedTextOfMark(macro, mark).length];
    if (mention.start === textEnd && mention.end === textStart) return mark;
  }
  return undefined;
}

export function unmarkedMentionsOf(macro: Macro, { mentions }: Link): UnmarkedMention[] {
  const unmarked: UnmarkedMention[] = [];
  for (const mention of mentions) {
    const place = placeOf(macro, mention);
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

/** The offset in the file that comes after `length` characters of the fixed text. */
function sourceOffset({ text }: Macro, value: Value, fixed: Span, length: number): number {
  if (!/[&\r]/.test(text.slice(fixed.start, fixed.end))) return fixed.start + length;
  let offset = fixed.start;
  for (let read = 0; read < length;) {
    UNIT_OF_SOURCE.lastIndex = offset;
    const unit = certain(UNIT_OF_SOURCE.exec(text)?.[0], 'the source of a mention');
    read += decode(unit, value.place).length;
    offset += unit.length;
  }
  return offset;
}
