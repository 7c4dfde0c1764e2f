/** Finds the arguments with which a macro sends what a command sent. */
import { memoize } from '../base/collections';
import { certain } from '../base/invariant';
import { checkOf, derivedCheckOf } from '../macro/arguments';
import type { Macro, Mark, Parameter, Value } from '../macro/model';
import { textOf } from '../macro/values';
import { argumentFor, literalFor, writtenBy } from './arguments';
import { filledValueAt, cutAt, spellingOfCommand, type FilledValue, type Content } from './filled-values';
import type { Convertible } from './convertible';
import { isSameText, skeletonOf, spellingOf, type Skeleton } from './skeleton';
import { mainValuesOf } from './main-values';

export interface PassedArgument {
  readonly code: string;
  readonly parameter: Parameter;
  readonly content: Content;
}

export interface Fit {
  readonly macro: Macro;
  /** The arguments that differ from their defaults or say what the step is about, in the order of the parameters. */
  readonly arguments: readonly PassedArgument[];
  /** How many values differ from the macro's and have no mark. Each must become a parameter before the macro fits. */
  readonly missing: number;
}

/** What a command has in the place of a mark. */
interface Found {
  readonly content: Content;
  readonly filled: FilledValue;
  readonly isMain: boolean;
}

/** Undefined for a macro that does anything but send one command, or that takes a `selection`. */
export const skeletonOfMacro = memoize((macro: Macro): Skeleton | undefined => {
  const [step, other] = macro.steps;
  const takesSelection = [...macro.parameters.values()].some(({ type }) => type.name === 'selection');
  if (step?.kind !== 'command' || other || takesSelection) return undefined;
  return skeletonOf(macro.text, step.element, step.values);
});

/** The macro's values, in the same order as the `filledValues` of a command with the same skeleton. */
export function valuesOfMacro(macro: Macro): readonly Value[] {
  return certain(skeletonOfMacro(macro), 'the skeleton of a macro').values;
}

export function fit(macro: Macro, call: Convertible): Fit | undefined {
  if (skeletonOfMacro(macro)?.key !== call.key || (call.needsSameText && !isSpelledAlike(macro, call)))
    return undefined;
  const found = new Map<Mark, Found>();
  let missing = 0;
  for (const [valueIndex, value] of valuesOfMacro(macro).entries()) {
    const filled = filledValueAt(call, valueIndex);
    if (value.marks.length === 0) {
      if (!isSameText(value, textOf(macro.text, value), filled.text)) missing++;
      continue;
    }
    const contents = cutAt(filled, fixedTextsOf(macro, value));
    if (!contents) return undefined;
    const isMain = mainValuesOf(call).has(valueIndex);
    value.marks.forEach((mark, index) =>
      found.set(mark, { content: certain(contents[index], 'the content of a mark'), filled, isMain }),
    );
  }

  const passed: PassedArgument[] = [];
  for (const parameter of macro.parameters.values()) {
    const places = parameter.marks.flatMap((mark) => (mark.derivation ? [] : (found.get(mark) ?? [])));
    const argument = argumentOf(parameter, places, call);
    if (!argument || !keepsRatios(parameter, found, places)) return undefined;
    if (argument.content.text !== parameter.default || places.some(({ isMain }) => isMain))
      passed.push(argument);
  }
  return { macro, missing, arguments: passed };
}

/**
 * Contents with equal keys can share an argument. A content whose order of evaluation matters, such as `next(ids)`, has
 * no key.
 */
export function argumentKeyOf(content: Content, { evaluation }: Convertible): string | undefined {
  if (evaluation.inTurn(content.splices).length > 0) return undefined;
  return JSON.stringify([content.text, ...content.splices.map(({ code }) => code)]);
}

function argumentOf(
  parameter: Parameter,
  places: readonly Found[],
  call: Convertible,
): PassedArgument | undefined {
  // Of the places that share an argument, the first in the script has the most splices after it that could change it.
  const startOf = ({ content }: Found): number => content.splices[0]?.start ?? 0;
  const [first, ...others] = places.toSorted((a, b) => startOf(a) - startOf(b));
  if (!first) return undefined;
  const key = others.length > 0 ? argumentKeyOf(first.content, call) : '';
  if (key === undefined || others.some(({ content }) => argumentKeyOf(content, call) !== key))
    return undefined;
  const receiver = { ...parameter, check: checkOf(parameter) };
  const code = argumentFor(receiver, first.content, first.filled, call.evaluation);
  return code === undefined ? undefined : { parameter, content: first.content, code };
}

/** Whether uses such as `{{size*2}}` give what the command has in their places. That can be told only if `size` is a constant. */
function keepsRatios(
  parameter: Parameter,
  found: ReadonlyMap<Mark, Found>,
  [first]: readonly Found[],
): boolean {
  return parameter.marks.every((mark) => {
    if (!mark.derivation) return true;
    if (!first || first.content.splices.length > 0) return false;
    const literal = literalFor({ ...parameter, check: checkOf(parameter) }, first.content.text, first.filled);
    const written = writtenBy(derivedCheckOf(parameter, mark.derivation), literal);
    return written !== undefined && written === found.get(mark)?.content.text;
  });
}

function isSpelledAlike(macro: Macro, call: Convertible): boolean {
  const { element } = certain(macro.commands[0], 'the command of a macro');
  return spellingOf(macro.text, element, valuesOfMacro(macro)) === spellingOfCommand(call);
}

/** The texts before, between and after a value's marks. */
function fixedTextsOf({ text }: Macro, value: Value): string[] {
  const starts = [value.start, ...value.marks.map((mark) => mark.end)];
  return starts.map((start, index) =>
    textOf(text, value, { start, end: value.marks[index]?.start ?? value.end }),
  );
}
