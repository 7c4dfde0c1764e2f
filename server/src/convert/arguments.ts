/** Finds the argument with which a parameter writes what a command had in its place. */
import { pythonArgument } from '../emit/python/syntax';
import type { Check } from '../macro/arguments';
import { topicOf } from '../guess/meaning/topics';
import { _quantity, _split } from '../macro/runtime';
import { literalOf, type Literal, type ParameterType } from '../macro/types';
import { isSelectionPart } from '../macro/values';
import { HOLE } from '../script/pieces';
import { isSelectionSplice, plainCode, stringCodeOf, type ArgumentCode } from './argument-code';
import { labelOf, type FilledValue, type Content } from './filled-values';
import type { Typing } from './typed/typing';
import { areSameNumbers, isSameList, isSameString, writtenBy, type Writer } from './typed/writers';

/** What takes an argument: a parameter of a macro, or a `Draft` of a parameter. */
export interface Receiver {
  readonly type: ParameterType;
  readonly default: string | undefined;
  readonly check: Check;
}

/** `content` is all of `filled`, or the part of it that the parameter stands for. Undefined if no argument sends it. */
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

/** The most natural constant that sends `text`, such as `[4, 7]` for `4,7,`. With `isLoose`, a text of the same meaning will do. */
export function literalFor(
  receiver: Receiver,
  text: string,
  filled: FilledValue,
  isLoose: boolean,
): Literal | undefined {
  const { type } = receiver;
  if (type.name === 'selection') return undefined;
  const isNumber = type.name === 'value' && /^-?\d/.test(text) && isNumeric(filled);
  const candidates = [...(isNumber ? [Number(text)] : []), literalOf(type, text), text];
  return candidates.find((literal) => {
    const sent = sentBy(receiver, literal);
    if (sent === undefined || sent === text || !isLoose) return sent === text;
    if (type.name === 'ids' || type.name === 'names') return isSameList(type.name, sent, text);
    return /^(?:number|value)$/.test(type.name) && isMeasure(filled) && areSameNumbers(sent, text);
  });
}

/** An argument that gives the same text as the default is sent in the default's spelling. */
function sentBy({ type, default: recorded, check }: Receiver, argument: unknown): string | undefined {
  const written = writtenBy(check, argument);
  const isDefault =
    recorded !== undefined &&
    written !== undefined &&
    written === writtenBy(check, literalOf(type, recorded));
  return isDefault ? recorded : written;
}

/** Whether a value looks like one number or several. That only says which types are worth trying. */
export function isNumeric(filled: FilledValue): boolean {
  const { isName, isNamedThing, isPath } = topicOf(labelOf(filled));
  // In `{a}.{b}` or `1{n}`, a splice gives only some digits of a number.
  const splicesAreWhole = !new RegExp(`[^\\s,-]${HOLE}|${HOLE}[^\\s,]`).test(filled.text);
  const items = _split(filled.text.replaceAll(HOLE, '1'));
  return (
    !isName &&
    !isNamedThing &&
    !isPath &&
    !isSelectionPart(filled.value) &&
    splicesAreWhole &&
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
  receiver: Receiver,
  content: Content,
  filled: FilledValue,
  typing: Typing,
): ArgumentCode | undefined {
  const only = content.text === HOLE ? content.splices[0] : undefined;
  const { type, default: recorded = '', check } = receiver;
  const writer: Writer = {
    write: (argument) => sentBy(receiver, argument),
    isSame: isMeasure(filled) ? areSameNumbers : isSameString,
  };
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
    case 'numbers': {
      // With a default of `2.0` or `002`, the argument 2 is sent in that spelling. The samples would not show this change.
      const keepsSpelling = isMeasure(filled) || /^(?:(?:0|-?[1-9]\d*)(?:,|$))*$/.test(recorded);
      return keepsSpelling ? typing.value(content, writer) : undefined;
    }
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
