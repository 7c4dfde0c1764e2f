/** Guesses that are cleverer than inference. They are written into the mark, so they are free to improve. */
import type { Span } from '../../base/text';
import { attributeOf, type XmlElement } from '../../xml/tree';
import { fillsValue, type Value } from '../../macro/model';
import { fits, inferType, namedType, type ParameterType, type TypeName } from '../../macro/types';
import { isSelectionPart, tagFilledBy, textOf } from '../../macro/values';
import { isElementCount } from '../meaning/sizes';
import { looksLikePath, topicOf } from '../meaning/topics';

export function guessType(text: string, value: Value, part: Span, words: readonly string[]): ParameterType {
  const recorded = textOf(text, value, part);
  const inferred = inferType(recorded, tagFilledBy(part, value));
  const guess =
    fillsValue(part, value) && !isSelectionPart(value)
      ? refine(text, value, recorded, inferred, words)
      : inferred;
  const type = namedType(guess);
  // Only text and value can start with "$" in the middle of a value.
  const isMisplaced = recorded.startsWith('$') && part.start > value.start && guess !== 'value';
  return fits(type, recorded) && !isMisplaced ? type : namedType('text');
}

function refine(
  text: string,
  value: Value,
  recorded: string,
  inferred: TypeName,
  words: readonly string[],
): TypeName {
  if (/^[01]$/.test(recorded) && /^check/i.test(value.attribute?.name ?? '')) return 'flag';
  if ((inferred === 'text' || inferred === 'value') && looksLikePath(recorded, topicOf(words))) return 'path';
  if (words.at(-1)?.endsWith('name') && ['number', 'numbers', 'flag'].includes(inferred)) return 'value';
  const isCount =
    inferred === 'number' &&
    (isElementCount(words) || isUnderIntegerType(text, value)) &&
    fits(namedType('integer'), recorded);
  return isCount ? 'integer' : inferred;
}

function isUnderIntegerType(text: string, { element }: Value): boolean {
  for (let at: XmlElement | undefined = element; at; at = at.parent) {
    const stated = attributeOf(at, 'DATATYPE');
    if (stated) return text.slice(stated.start, stated.end) === 'INT';
  }
  return false;
}
