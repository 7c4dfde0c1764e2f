/** Finds the argument with which a parameter writes what a command had in its place. */
import { pythonArgument } from '../emit/python/syntax';
import { ArgumentRefused, orRefusal } from '../macro/argument-refused';
import { runCheck, type Check } from '../macro/arguments';
import { topicOf } from '../guess/meaning/topics';
import { _quantity, _split } from '../macro/runtime';
import { literalOf, type Literal, type ParameterType } from '../macro/types';
import { isSelectionPart } from '../macro/values';
import { HOLE } from '../script/pieces';
import { isSelectionSplice, plainCode, stringCodeOf, type ArgumentCode } from './argument-code';
import { labelOf, type FilledValue, type Content } from './filled-values';
import type { Typing } from './typed/typing';
import { areSameNumbers, isSameList, writerOf } from './typed/writers';

/** A parameter, or the draft of one. */
export interface Receiver {
  readonly type: ParameterType;
  readonly default: string | undefined;
  readonly check: Check;
}

/** `content` is all of `filled`, or the part of it that the parameter stands for. */
export function argumentFor(
  receiver: Receiver,
  content: Content,
  filled: FilledValue,
  typing: Typing | undefined,
): ArgumentCode | undefined {
  const [splice] = content.splices;
  if (!splice) {
    const literal = literalFor(receiver, content.text, filled, typing !== undefined);
    return literal === undefined ? undefined : plainCode(pythonArgument(literal));
  }
  if (isSelectionSplice(splice)) return receiver.type.name === 'selection' ? splice : undefined;
  if (typing) return typedArgumentFor(receiver, content, filled, typing);
  // Only `text` and `value` send any string unchanged. `ids`, say, would add a comma to "4" and refuse "x".
  return /^(?:text|value)$/.test(receiver.type.name) ? plainCode(stringCodeOf(content)) : undefined;
}

/** The most natural constant for which the parameter writes `text`, or with `isLoose` a text that means the same. */
export function literalFor(
  { type, default: recorded, check }: Receiver,
  text: string,
  filled: FilledValue,
  isLoose: boolean,
): Literal | undefined {
  if (type.name === 'selection') return undefined;
  const isNumber = type.name === 'value' && /^-?\d/.test(text) && isNumeric(filled);
  const candidates = [...(isNumber ? [Number(text)] : []), literalOf(type, text), text];
  // An argument that gives the same text as the default is sent in the default's spelling.
  const usual = recorded === undefined ? undefined : writtenBy(check, literalOf(type, recorded));
  return candidates.find((literal) => {
    const written = writtenBy(check, literal);
    const sent = written !== undefined && written === usual ? recorded : written;
    if (sent === undefined || sent === text || !isLoose) return sent === text;
    if (type.name === 'ids' || type.name === 'names') return isSameList(type.name, sent, text);
    return /^(?:number|value)$/.test(type.name) && isMeasure(filled) && areSameNumbers(sent, text);
  });
}

export function writtenBy(check: Check, argument: Literal | undefined): string | undefined {
  const text = argument === undefined ? undefined : orRefusal(() => runCheck(check, argument, ''));
  return text instanceof ArgumentRefused ? undefined : text;
}

/** Whether a value looks like one number or several. That only says which types are worth trying. */
export function isNumeric(filled: FilledValue): boolean {
  const { isName, isNamedThing, isPath } = topicOf(labelOf(filled));
  // `{a}.{b}` and `1{n}` are put together from digits, not from numbers.
  const isOwnNumber = !new RegExp(`[^\\s,-]${HOLE}|${HOLE}[^\\s,]`).test(filled.text);
  const items = _split(filled.text.replaceAll(HOLE, '1'));
  return (
    !isName &&
    !isNamedThing &&
    !isPath &&
    !isSelectionPart(filled.value) &&
    isOwnNumber &&
    items.every((item) => _quantity(item))
  );
}

/** Whether 4 and 4.0 mean the same in a value: it has a unit, or is labelled as a size or a point. In a version they do not. */
function isMeasure(filled: FilledValue): boolean {
  const { isMainMeasure, isOtherMeasure, isPoint, isSetting } = topicOf(labelOf(filled));
  const hasUnit = _split(filled.text.replaceAll(HOLE, '1')).some((item) => _quantity(item)?.unit);
  return isNumeric(filled) && (hasUnit || (!isSetting && (isMainMeasure || isOtherMeasure || isPoint)));
}

/** Undefined unless the parameter is proved to send the same, for all that can reach the splices. */
function typedArgumentFor(
  { type, check }: Receiver,
  content: Content,
  filled: FilledValue,
  typing: Typing,
): ArgumentCode | undefined {
  const only = content.text === HOLE ? content.splices[0] : undefined;
  const writer = writerOf(check, isMeasure(filled) ? areSameNumbers : undefined);
  switch (type.name) {
    case 'ids':
    case 'names':
      return content.text === filled.text && isSelectionPart(filled.value)
        ? typing.list(content, type.name)
        : undefined;
    case 'flag':
      return only && typing.flag(only, check.settings);
    case 'number':
    case 'integer':
    case 'numbers':
      return typing.value(content, writer);
    case 'path':
      return typing.value(content, writer) ?? typing.text(content, writer);
    case 'text':
    case 'value':
      return typing.string(content, writer);
    case 'choice':
    case 'selection':
      return undefined;
  }
}
