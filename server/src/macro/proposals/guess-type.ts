/** Guesses that are cleverer than inference. They are written into the mark, so they are free to improve. */
import type { Span } from '../../xml/text';
import { attributeOf } from '../../xml/tree';
import { fillsValue, type Value } from '../model';
import { fits, inferType, namedType, type ParameterType, type TypeName } from '../types';
import { ancestryOf, isSelection, tagFilledBy, textOf } from '../values';

const PATH_LABEL = /(?:^| )(?:file|file name|filename|path|folder|folder name|dir|directory)$/;
const PATH_TEXT = /^(?:[A-Za-z]:[\\/]|\.{1,2}[\\/]|\\\\)|[\\/][^\\/]*\.[A-Za-z]\w{0,7}$/;

export function guessType(text: string, value: Value, part: Span, words: readonly string[]): ParameterType {
  const recorded = textOf(text, value, part);
  const inferred = inferType(recorded, tagFilledBy(part, value));
  const guess =
    fillsValue(part, value) && !isSelection(value)
      ? refine(text, value, recorded, inferred, words)
      : inferred;
  const type = namedType(guess);
  // Only text and value can start with "$" in the middle of a value.
  const isMisplaced = recorded.startsWith('$') && part.start > value.start && guess !== 'value';
  return fits(type, recorded) && !isMisplaced ? type : namedType('text');
}

export function looksLikePath(recorded: string, words: readonly string[]): boolean {
  return PATH_LABEL.test(words.join(' ')) || PATH_TEXT.test(recorded);
}

function refine(
  text: string,
  value: Value,
  recorded: string,
  inferred: TypeName,
  words: readonly string[],
): TypeName {
  if (/^[01]$/.test(recorded) && /^check/i.test(value.attribute?.name ?? '')) return 'flag';
  if ((inferred === 'text' || inferred === 'value') && looksLikePath(recorded, words)) return 'path';
  if (words.at(-1) === 'name' && (inferred === 'number' || inferred === 'numbers')) return 'value';
  const isCount =
    inferred === 'number' && isUnderIntegerType(text, value) && fits(namedType('integer'), recorded);
  return isCount ? 'integer' : inferred;
}

function isUnderIntegerType(text: string, value: Value): boolean {
  const stated = ancestryOf(value)
    .flatMap((element) => attributeOf(element, 'DATATYPE') ?? [])
    .at(-1);
  return stated !== undefined && text.slice(stated.start, stated.end) === 'INT';
}
