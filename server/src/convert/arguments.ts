/** Finds the argument with which a parameter writes what a command had in its place. */
import { pythonArgument } from '../emit/python/syntax';
import { topicOf } from '../guess/meaning/topics';
import { ArgumentRefused, orRefusal } from '../macro/argument-refused';
import { runCheck, type Check } from '../macro/arguments';
import { _quantity, _split } from '../macro/runtime';
import { literalOf, type Literal, type ParameterType } from '../macro/types';
import { isSelectionPart } from '../macro/values';
import { HOLE } from '../script/pieces';
import { splicedArgumentFor } from './argument-code';
import type { Evaluation } from './evaluation';
import { labelOf, type FilledValue, type Content } from './filled-values';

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
  evaluation: Evaluation,
): string | undefined {
  const { name } = receiver.type;
  if (content.splices.length > 0) return splicedArgumentFor(name, content, evaluation);
  const showsNumbers = name === 'printed' || name === 'formatted';
  if (showsNumbers && isNumeric(filled) && isPrintedAsWritten(content.text)) return content.text;
  const literal = literalFor(receiver, content.text, filled);
  return literal === undefined ? undefined : pythonArgument(literal);
}

/** The most natural constant that sends `text`, such as `[4, 7]` for `4,7,`. */
export function literalFor(receiver: Receiver, text: string, filled: FilledValue): Literal | undefined {
  const { type } = receiver;
  const isNumber = type.name === 'value' && /^-?\d/.test(text) && isNumeric(filled);
  const candidates = [...(isNumber ? [Number(text)] : []), literalOf(type, text), text];
  return candidates.find((literal) => sentBy(receiver, literal) === text);
}

/** Python prints `4`, `2.0` and `0.25` as they are written, but not `2.50`, `007` or `0.00001`. */
function isPrintedAsWritten(numeral: string): boolean {
  const isPlain = /^(?!-0$|-?0\.0000)-?(?:0|[1-9]\d*)(?:\.(?:0|\d*[1-9]))?$/.test(numeral);
  // A float keeps 15 digits for certain.
  return isPlain && numeral.length <= 15;
}

/** Undefined where the generated function would raise. */
export function writtenBy(check: Check, argument: unknown): string | undefined {
  const text = orRefusal(() => runCheck(check, argument, ''));
  return text instanceof ArgumentRefused ? undefined : text;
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

/** Whether a value looks like one number or several. */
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
