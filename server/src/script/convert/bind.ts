/** Finds the arguments with which a macro sends exactly what a call sent. */
import { memoize } from '../../base/collections';
import { ArgumentRefused, orRefusal } from '../../macro/argument-refused';
import { checkOf, defaultTextOf, derivedCheckOf, runCheck, type Check } from '../../macro/arguments';
import type { Macro, Mark, Parameter, Value } from '../../macro/model';
import { literalOf, type Literal } from '../../macro/types';
import { textOf } from '../../macro/values';
import { cutAt, identityOf, type Content, type Filling } from './cells';
import { isSameText, shapeOf, type Shape } from './shape';

export interface Argument {
  readonly parameter: Parameter;
  readonly content: Content;
  /** Undefined where the content has splices. */
  readonly literal: Literal | undefined;
}

export interface Binding {
  readonly macro: Macro;
  /** Only those that differ from their defaults, in the order of the parameters. */
  readonly arguments: readonly Argument[];
  /** How many unmarked values differ. Each must become a parameter before the binding is of use. */
  readonly missing: number;
}

/** Undefined for a macro that does anything but send one command. */
export const shapeOfMacro = memoize(({ text, steps: [step, other] }: Macro): Shape | undefined =>
  step?.kind === 'command' && !other ? shapeOf(text, step.element, step.values) : undefined,
);

/** The filling must have the macro's shape. */
export function bind(macro: Macro, filling: Filling): Binding | undefined {
  const contents = new Map<Mark, Content>();
  let missing = 0;
  for (const [index, value] of (shapeOfMacro(macro)?.values ?? []).entries()) {
    const cell = filling.cells[index];
    if (!cell) return undefined;
    if (value.marks.length === 0) {
      if (!isSameText(value, textOf(macro.text, value), cell.text)) missing++;
      continue;
    }
    const parts = cutAt(cell, fixedTextsOf(macro, value));
    if (!parts) return undefined;
    value.marks.forEach((mark, position) => contents.set(mark, parts[position] ?? cell));
  }
  const all = [...macro.parameters.values()].map((parameter) => argumentFor(parameter, contents, filling));
  if (!all.every((argument) => argument !== undefined)) return undefined;
  return {
    macro,
    missing,
    arguments: all.filter(({ parameter, content }) => content.text !== parameter.default),
  };
}

/** The most natural argument for which a check writes exactly `text`, if any does. */
export function literalFor(
  parameter: Pick<Parameter, 'type'>,
  check: Check,
  text: string,
): Literal | undefined {
  return [literalOf(parameter.type, text), text].find(
    (literal) => literal !== undefined && writtenBy(check, literal) === text,
  );
}

function argumentFor(
  parameter: Parameter,
  contents: ReadonlyMap<Mark, Content>,
  filling: Filling,
): Argument | undefined {
  const [content, ...repeats] = parameter.marks.flatMap((mark) =>
    !mark.derivation ? (contents.get(mark) ?? []) : [],
  );
  const identity = content && identityOf(content, filling);
  if (!content || repeats.some((other) => identity === undefined || identityOf(other, filling) !== identity))
    return undefined;
  // Any other type may complete or refuse a string, and what a splice gives is not known yet.
  if (content.splices.length > 0)
    return /^(?:text|value)$/.test(parameter.type.name)
      ? { parameter, content, literal: undefined }
      : undefined;

  const isDefault = content.text === parameter.default;
  const literal = isDefault
    ? literalOf(parameter.type, content.text)
    : literalFor(parameter, checkOf(parameter), content.text);
  // An argument that only means the same as the default is sent in the default's spelling.
  if (literal === undefined || (!isDefault && content.text === defaultTextOf(parameter))) return undefined;
  const keepsRatios = parameter.marks.every(
    (mark) =>
      !mark.derivation ||
      writtenBy(derivedCheckOf(parameter, mark.derivation), literal) === contents.get(mark)?.text,
  );
  return keepsRatios ? { parameter, content, literal } : undefined;
}

function writtenBy(check: Check, argument: Literal): string | undefined {
  const text = orRefusal(() => runCheck(check, argument, ''));
  return text instanceof ArgumentRefused ? undefined : text;
}

/** The texts before, between and after a value's marks. */
function fixedTextsOf({ text }: Macro, value: Value): string[] {
  const starts = [value.start, ...value.marks.map((mark) => mark.end)];
  return starts.map((start, index) =>
    textOf(text, value, { start, end: value.marks[index]?.start ?? value.end }),
  );
}
