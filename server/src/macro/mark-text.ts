/** How a mark is spelled, and how recorded braces are kept from reading as one. */
import { blankOpaque, replaceOutsideOpaque } from '../xml/characters';
import { escapeFor } from './arguments';
import type { Parameter, Value } from './model';
import { inferType, type ParameterType } from './types';
import { tagFilledBy } from './values';

/** States the type only where inference would not give it. `isWhole` says that the mark is all of the value. */
export function declarationText(
  value: Value,
  isWhole: boolean,
  { name, type }: Pick<Parameter, 'name' | 'type'>,
  recorded: string | undefined,
  source: string | undefined,
): string {
  const tag = isWhole ? tagFilledBy(value, value) : undefined;
  const isInferred = recorded !== undefined && inferType(recorded, tag) === type.name;
  return markText(value, name, isInferred ? undefined : type, source);
}

/** `{{name:type=source}}`, with the type stated as it must be written in this value. */
export function markText(
  value: Value,
  name: string,
  type: ParameterType | undefined,
  source: string | undefined,
): string {
  const option = (text: string): string =>
    escapeFor(value.place, text).replace(
      /[|={}]|^\s|\s$/g,
      (character) => `&#${String(character.charCodeAt(0))};`,
    );
  const typeText = type && (type.name === 'choice' ? type.options.map(option).join('|') : type.name);
  // A "}" before another, or before the closing braces, would end the mark early.
  const defaultText = source && replaceOutsideOpaque(source, /\}(?=\}|$)/g, () => '&#125;');
  return `{{${name}${typeText ? `:${typeText}` : ''}${defaultText === undefined ? '' : `=${defaultText}`}}}`;
}

/** Writes every brace of XML source as an escape, which is sent as the brace and is never read as a mark. */
export function escapeBraces(source: string): string {
  return replaceOutsideOpaque(source, /[{}]/g, (brace) => (brace === '{' ? '&#123;' : '&#125;'));
}

/** Makes recorded XML safe to stand in a macro file, and leaves it as it is if nothing in it reads as a mark. */
export function withoutAccidentalMarks(source: string): string {
  return blankOpaque(source).includes('{{') ? escapeBraces(source) : source;
}
