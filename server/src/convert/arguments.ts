/** Finds the argument with which a parameter writes what a command had in its place. */
import { pythonArgument } from '../emit/python/syntax';
import { ArgumentRefused, orRefusal } from '../macro/argument-refused';
import { runCheck, type Check } from '../macro/arguments';
import { topicOf } from '../guess/meaning/topics';
import { _quantity, _split } from '../macro/runtime';
import { literalOf, type Literal, type ParameterType } from '../macro/types';
import { isModel, isSelectionPart } from '../macro/values';
import { HOLE, type Splice } from '../script/pieces';
import { isSelectionSplice, plainCode, stringCodeOf, type ArgumentCode } from './argument-code';
import { labelOf, type FilledValue, type Content } from './filled-values';
import { isSameList } from './typed/lists';
import { isSameQuantity, type Typing } from './typed/typing';

/** A parameter, or the draft of one. */
export interface Receiver {
  readonly type: ParameterType;
  readonly default: string | undefined;
  readonly check: Check;
}

/** `"%.2f" % x` and `f"{x:.2f}"`, whose text is a number, but not the one that `x` is. */
const ROUNDED = /:\.?\d*[defg]\}["']$|^["']%\.?\d*[defg]["'] %/;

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
    return /^(?:number|value)$/.test(type.name) && isNumeric(filled) && isSameQuantity(sent, text);
  });
}

export function writtenBy(check: Check, argument: Literal | undefined): string | undefined {
  const text = argument === undefined ? undefined : orRefusal(() => runCheck(check, argument, ''));
  return text instanceof ArgumentRefused ? undefined : text;
}

/** Whether a value is one number or several, so that 4 and 4.0 mean the same in it. In a name they do not. */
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

function typedArgumentFor(
  receiver: Receiver,
  content: Content,
  filled: FilledValue,
  typing: Typing,
): ArgumentCode | undefined {
  const { type, default: recorded, check } = receiver;
  const isWhole = content.text === filled.text;
  const only = content.text === HOLE ? content.splices[0] : undefined;
  switch (type.name) {
    case 'ids':
    case 'names':
      return isWhole && isSelectionPart(filled.value) ? typing.list(content, [type.name]) : undefined;
    case 'numbers': {
      // The default's units, and its last comma, would be added to the numbers.
      const addsNothing = recorded === undefined || /^[\d\s,.+-]*\d$/.test(recorded);
      return only && isWhole && addsNothing && isNumeric(filled)
        ? typing.numbers(content, topicOf(labelOf(filled)).isPoint)
        : undefined;
    }
    case 'flag':
      return only && typing.flag(only, check.settings);
    case 'number':
      return isNumeric(filled) ? numberFor(receiver, content, filled, typing) : undefined;
    case 'path':
      if (only && isWhole) return typing.scalar(only, check, false);
      // The type writes / for \, so a path that is seen to have one stays text.
      return [content.text, ...content.splices.flatMap((each) => typing.samplesOf(each))].some(
        (each) => typeof each === 'string' && each.includes('\\'),
      )
        ? undefined
        : typing.text(content);
    case 'value': {
      const isNumber = isNumeric(filled) && !mayBeBoolean(only, filled, typing);
      const isName = isWhole && !isNumeric(filled);
      return (
        (only && (isNumber || isName) ? typing.scalar(only, check, isNumber) : undefined) ??
        typing.text(content)
      );
    }
    case 'text':
      return isWhole && isModel(filled.value) ? typing.string(content) : typing.text(content);
    default:
      return undefined;
  }
}

function numberFor(
  { default: recorded, check }: Receiver,
  content: Content,
  filled: FilledValue,
  typing: Typing,
): ArgumentCode | undefined {
  const [splice] = content.splices;
  const unit = recorded === undefined ? undefined : _quantity(recorded)?.unit;
  if (!splice || content.text !== (unit ? `${HOLE} ${unit}` : HOLE)) return undefined;
  if (ROUNDED.test(splice.code)) return plainCode(splice.code);
  // With no text around it, a value may be blank or a word.
  if (!unit) return content.text !== filled.text ? typing.scalar(splice, check, true) : undefined;
  // The default's unit is added to a number, but not to a $expression.
  const samples = typing.samplesOf(splice);
  return (
    (samples.length > 0 ? typing.scalar(splice, check, true, ` ${unit}`) : undefined) ?? typing.text(content)
  );
}

/** `str(True)` can be what a check box wants, and no `value` takes True. */
function mayBeBoolean(splice: Splice | undefined, filled: FilledValue, typing: Typing): boolean {
  const isCheckBox = topicOf(labelOf(filled)).isSwitch || /^check/i.test(filled.value.attribute?.name ?? '');
  const isMadeNumber =
    splice !== undefined && (typing.samplesOf(splice).length > 0 || typing.switchOf(splice) !== undefined);
  return isCheckBox && !isMadeNumber;
}
