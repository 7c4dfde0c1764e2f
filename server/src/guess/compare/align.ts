/** Finds each value's counterpart in another recording: by command, and then by path or key. */
import { groupBy, memoize } from '../../base/collections';
import type { XmlElement } from '../../xml/tree';
import type { Command, Macro, Step, Value } from '../../macro/model';
import { ElementPairer } from './align-elements';
import { alignSteps } from './align-steps';
import { pairInOrder } from './pair-in-order';
import type { StepDoubt } from './step-doubts';

/** Each map leads from `macro` to `other`, and leaves out what only one of them has. */
export interface Alignment {
  readonly macro: Macro;
  readonly other: Macro;
  readonly steps: ReadonlyMap<Step, Step>;
  /** About the pairs of steps that are only a guess. */
  readonly doubts: ReadonlyMap<Step, StepDoubt>;
  readonly elements: ReadonlyMap<XmlElement, XmlElement>;
  readonly values: ReadonlyMap<Value, Value>;
}

export function align(macro: Macro, other: Macro): Alignment {
  const { steps, doubts } = alignSteps(macro, other);
  const pairer = new ElementPairer(macro, other);
  const values = new Map<Value, Value>();
  for (const [step, partner] of steps) {
    if (step.kind !== 'command' || partner.kind !== 'command') continue;
    pairer.pairCommands(step.element, partner.element);
    for (const [value, counterpart] of valuePairs(step, partner, pairer.pairs))
      values.set(value, counterpart);
  }
  return { macro, other, steps, doubts, elements: pairer.pairs, values };
}

/** The steps that only the macro has, and those that only the other has. */
export function unpairedSteps({ macro, other, steps }: Alignment): [ours: Step[], theirs: Step[]] {
  const paired = new Set(steps.values());
  return [macro.steps.filter((step) => !steps.has(step)), other.steps.filter((step) => !paired.has(step))];
}

/** The longest run of paired steps that is in the same order in both. The other paired steps have moved. */
export const stepsInOrder = memoize(({ macro, other, steps }: Alignment): ReadonlySet<Step> => {
  const paired = new Set(steps.values());
  const pairs = pairInOrder(
    other.steps.filter((partner) => paired.has(partner)),
    macro.steps.filter((step) => steps.has(step)),
    (partner, step) => Number(steps.get(step) === partner),
  );
  return new Set(pairs.map(([, step]) => step));
});

export function movedSteps(alignment: Alignment): Step[] {
  const inOrder = stepsInOrder(alignment);
  return alignment.macro.steps.filter((step) => alignment.steps.has(step) && !inOrder.has(step));
}

function valuePairs(
  command: Command,
  partner: Command,
  elements: ReadonlyMap<XmlElement, XmlElement>,
): [Value, Value][] {
  const theirs = groupBy(partner.values, (value): XmlElement | undefined => value.element);
  return command.values.flatMap((value): [Value, Value][] => {
    const choices = theirs.get(elements.get(value.element)) ?? [];
    const name = value.attribute?.name;
    // Value and value can stand on one element, so letter case is ignored only where that is not so.
    const isRespelled = ({ attribute }: Value): boolean =>
      attribute?.name.toLowerCase() === name?.toLowerCase() &&
      !value.element.attributes.some((own) => own.name === attribute?.name);
    const counterpart =
      choices.find(({ attribute }) => attribute?.name === name) ?? choices.find(isRespelled);
    return counterpart ? [[value, counterpart]] : [];
  });
}
