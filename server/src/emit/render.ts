/** Runs a macro's plan at once, where a target writes it out as code. */
import { cached, memoize } from '../base/collections';
import { certain } from '../base/invariant';
import { nearest } from '../base/nearest';
import { ArgumentRefused, orRefusal } from '../macro/argument-refused';
import { escapeFor, runCheck } from '../macro/arguments';
import { PYTHON } from '../macro/identifiers';
import type { Macro } from '../macro/model';
import { _orRecorded } from '../macro/runtime';
import {
  planFunction,
  type ArgumentPlan,
  type FunctionPlan,
  type Insertion,
  type TemplatePlan,
} from './plan';

/** A stretch of the XML that is sent. */
export interface SentText {
  readonly text: string;
  /** The parameter that changed it from what was recorded, if one did. */
  readonly changedBy?: string;
}

export interface ArgumentProblem {
  readonly parameter: string;
  /** The message of the error that the generated Python raises. */
  readonly message: string;
}

export type Rendering =
  | {
      readonly ok: true;
      readonly commands: readonly (readonly SentText[])[];
      /** By parameter: the elements that a selection sends if it is left out, given the other arguments. */
      readonly selectionDefaults: ReadonlyMap<string, string>;
    }
  | { readonly ok: false; readonly refusals: readonly ArgumentProblem[] };

/** The text of each local variable of the function. */
type Variables = Map<string, string>;

const planOf = memoize((macro: Macro) => planFunction(macro, PYTHON));
const parametersIn = memoize((template: TemplatePlan) => [
  ...new Set(template.flatMap((part) => (typeof part === 'string' ? [] : part.parameter))),
]);
/** A study renders thousands of runs, and most of their commands are as recorded. */
const untouched = new WeakMap<TemplatePlan, readonly SentText[]>();

/** The XML of each command for these arguments, keyed by parameter name. The macro must be free of errors. */
export function render(macro: Macro, given: ReadonlyMap<string, unknown> = new Map()): Rendering {
  const plan = planOf(macro);
  const variables: Variables = new Map();
  const refusals = unknownAmong(given.keys(), plan);
  // Goes on after a refusal, so that a form can show each field's own.
  for (const argument of plan.arguments) {
    const { parameter } = argument;
    const texts = given.has(parameter) ? checked(argument, given.get(parameter)) : checkedDefault(argument);
    if (texts instanceof ArgumentRefused) refusals.push({ parameter, message: texts.message });
    else for (const [variable, text] of texts) variables.set(variable, text);
  }
  if (refusals.length > 0) return { ok: false, refusals };
  for (const { variable, usual, recorded, otherwise } of plan.respellings) {
    const isUsual = variables.get(otherwise.variable) === usual;
    variables.set(variable, isUsual ? recorded : inserted(otherwise, variables));
  }
  const recordedSelections = new Map<string, SentText[]>();
  const selectionDefaults = new Map<string, string>();
  for (const { variable, parameter, argument, recorded } of plan.selections) {
    const children = fill(recorded, variables);
    const childrenText = joinSentText(children);
    const text = _orRecorded(textIn(argument, variables), childrenText);
    variables.set(variable, text);
    selectionDefaults.set(parameter, childrenText);
    if (text === childrenText) recordedSelections.set(variable, children);
  }
  return {
    ok: true,
    commands: plan.templates.map((template) => {
      const filled = (): SentText[] => fill(template, variables, recordedSelections);
      // A selection's default can use any parameter.
      const isTouched = plan.selections.length > 0 || parametersIn(template).some((name) => given.has(name));
      return isTouched ? filled() : cached(untouched, template, filled);
    }),
    selectionDefaults,
  };
}

export const joinSentText = memoize((command: readonly SentText[]): string =>
  command.map(({ text }) => text).join(''),
);

/** The variables that an argument fills. */
function checked({ where, checks }: ArgumentPlan, argument: unknown): [string, string][] | ArgumentRefused {
  return orRefusal(() =>
    checks.map(({ variable, check }): [string, string] => [variable, runCheck(check, argument, where)]),
  );
}

const checkedDefault = memoize((argument: ArgumentPlan) => checked(argument, argument.default));

/** A selection that is sent as recorded comes in its own pieces, since other parameters may have changed some. */
function fill(
  template: TemplatePlan,
  variables: Variables,
  recordedSelections?: ReadonlyMap<string, SentText[]>,
): SentText[] {
  return template.flatMap((part) => {
    if (typeof part === 'string') return { text: part };
    const children = recordedSelections?.get(part.variable);
    if (children) return children;
    const text = inserted(part, variables);
    return text === part.recorded ? { text } : { text, changedBy: part.parameter };
  });
}

function inserted({ variable, escapeFor: place }: Insertion, variables: Variables): string {
  const text = textIn(variable, variables);
  return place === undefined ? text : escapeFor(place, text);
}

function textIn(variable: string, variables: Variables): string {
  return certain(variables.get(variable), `the text of ${variable}`);
}

function unknownAmong(names: Iterable<string>, plan: FunctionPlan): ArgumentProblem[] {
  const known = new Set(plan.arguments.map(({ parameter }) => parameter));
  return [...names]
    .filter((name) => !known.has(name))
    .map((name) => {
      const meant = nearest(name, known);
      const advice = meant ? `did you mean "${meant}"?` : `it takes ${[...known].join(', ') || 'none'}`;
      return { parameter: name, message: `${plan.sender}: there is no parameter "${name}"; ${advice}` };
    });
}
