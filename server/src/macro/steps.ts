/** How the list, the hover, the form and docstrings refer to the steps of a macro. */
import { memoize } from '../base/collections';
import { certain } from '../base/invariant';
import type { XmlElement } from '../xml/tree';
import type { Macro, Step, Value } from './model';

/** More than this many are given by number alone. */
const MOST_NAMED_STEPS = 3;
const MOST_RANGES = 12;

const numbersOf = memoize(
  ({ steps }: Macro) => new Map(steps.map(({ element }, index) => [element, index + 1])),
);

/** From 1. A `<Call>` is a step too. */
export function stepNumberOf(macro: Macro, step: XmlElement): number {
  return certain(numbersOf(macro).get(step), `the step <${step.tag}>`);
}

/** Its tag or function. */
export function stepNameOf(step: Step): string {
  return step.kind === 'call' ? step.functionName : step.element.tag;
}

/** Like `14. Force`. */
export function stepTitleOf(macro: Macro, command: XmlElement): string {
  return `${stepNumberOf(macro, command)}. ${command.tag}`;
}

/** Like "steps 14 and 19 (Force, CreateResponse)" or "steps 3-8, 10 and 12". The places must not be empty. */
export function stepsReachedBy(macro: Macro, places: readonly { readonly value: Value }[]): string {
  return stepsNamed(
    macro,
    places.map(({ value }) => value.command),
  );
}

/** The same for steps that are given by their elements. */
export function stepsNamed(macro: Macro, steps: readonly XmlElement[]): string {
  const commands = [...new Set(steps)].sort((a, b) => a.start - b.start);
  const ranges = rangesOf(commands.map((command) => stepNumberOf(macro, command)));
  const shown = ranges.length > MOST_RANGES ? [...ranges.slice(0, MOST_RANGES), 'more'] : ranges;
  const numbers = shown.join(', ').replace(/, (?=[^,]*$)/, ' and ');
  const tags = [...new Set(commands.map(({ tag }) => tag))];
  return `step${commands.length > 1 ? 's' : ''} ${numbers}${tags.length > MOST_NAMED_STEPS ? '' : ` (${tags.join(', ')})`}`;
}

function rangesOf(ascending: readonly number[]): string[] {
  const runs: [first: number, last: number][] = [];
  for (const number of ascending) {
    const run = runs.at(-1);
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  return runs.flatMap(([first, last]) =>
    last - first > 1 ? `${first}-${last}` : [...new Set([first, last])].map(String),
  );
}
