/** All that a macro's function does, in no language. The targets write it out, and `render` runs it. */
import { cached } from '../base/collections';
import { certain } from '../base/invariant';
import {
  checkOf,
  defaultArgumentOf,
  defaultTextOf,
  derivationsOf,
  derivedCheckOf,
  escapeFor,
  type Check,
} from '../macro/arguments';
import type { Spelling } from '../macro/identifiers';
import { factorOf, type Derivation, type Macro, type Parameter } from '../macro/model';
import { stepTitleOf } from '../macro/steps';
import type { Literal, ParameterType } from '../macro/types';
import type { Place } from '../xml/characters';
import { describeFunction, describeParameter } from './descriptions';
import { defaultTemplateOf, sentByDefault, templateOf, type Slot, type Template } from './template';

/** The builder does `arguments`, `respellings`, `selections` and `templates`, in that order. The sender takes the steps. */
export interface FunctionPlan {
  readonly sender: string;
  readonly builder: string;
  readonly summary: string;
  readonly arguments: readonly ArgumentPlan[];
  readonly respellings: readonly Respelling[];
  readonly selections: readonly SelectionPlan[];
  /** One for each command. */
  readonly templates: readonly TemplatePlan[];
  readonly steps: readonly StepPlan[];
  /** Without calls, the sender just sends whatever the builder returns. */
  readonly hasCalls: boolean;
}

export interface ArgumentPlan {
  /** As the language spells it. */
  readonly name: string;
  /** As the macro file spells it. */
  readonly parameter: string;
  readonly type: ParameterType;
  /** Undefined if it is required. A selection's is the run-time's `_AS_RECORDED`. */
  readonly default: Literal | undefined;
  readonly description: string;
  /** How a refusal names it. */
  readonly where: string;
  /** Each is `variable = helper(name, where, …)`. The last replaces the argument with its text. */
  readonly checks: readonly { readonly variable: string; readonly check: Check }[];
}

/** `variable = recorded if it == usual else escaped`, for a default that escaping would spell another way. */
export interface Respelling {
  readonly variable: string;
  readonly usual: string;
  readonly recorded: string;
  readonly otherwise: Insertion;
}

/** `variable = argument, or else recorded`, for a selection that has a default. */
export interface SelectionPlan {
  readonly variable: string;
  readonly parameter: string;
  /** The variable that holds the argument's XML. */
  readonly argument: string;
  /** The children, which can use other parameters. */
  readonly recorded: TemplatePlan;
}

export type TemplatePlan = readonly (string | Insertion)[];

export interface Insertion {
  readonly variable: string;
  /** Undefined where the variable already holds XML. */
  readonly escapeFor: Place | undefined;
  readonly parameter: string;
  /** What is inserted when the argument is left out. A selection has its own plan for that. */
  readonly recorded: string | undefined;
}

/** `title` is like `14. Force`, with the number that the step has in the function's documentation. */
export type StepPlan = { readonly title: string } & (
  { readonly kind: 'call'; readonly functionName: string } | { readonly kind: 'command' }
);

/** The sender's variable for the builder's result. */
export const BUILT = '_xml';

export function planFunction(macro: Macro, spelling: Spelling): FunctionPlan {
  const planner = new TemplatePlanner(macro, spelling);
  const templates = macro.commands.map((command) => planner.plan(templateOf(macro, command)));
  return {
    sender: spelling.sender(macro.name),
    builder: spelling.builder(macro.name),
    // The prose takes longer than all the rest, and `render` needs none.
    get summary(): FunctionPlan['summary'] {
      return describeFunction(macro, (name) => spelling.parameter(name, macro.name));
    },
    arguments: [...macro.parameters.values()].map((parameter) => planArgument(macro, parameter, spelling)),
    respellings: planner.respellings,
    selections: [...planner.selections.values()],
    templates,
    steps: planSteps(macro),
    hasCalls: macro.steps.length > macro.commands.length,
  };
}

/** Chooses the variable that fills each slot, and collects those that the builder must compute first. */
class TemplatePlanner {
  readonly respellings: Respelling[] = [];
  /** By the parameter's name and the source of the children, so that places with the same default share one. */
  readonly selections = new Map<string, SelectionPlan>();

  constructor(
    private readonly macro: Macro,
    private readonly spelling: Spelling,
  ) {}

  plan(template: Template): TemplatePlan {
    return template.map((part) => {
      if (typeof part === 'string') return part;
      const name = this.spelling.parameter(part.parameter.name, this.macro.name);
      return part.parameter.type.name === 'selection' ? this.selection(part, name) : this.value(part, name);
    });
  }

  private value(slot: Slot, name: string): Insertion {
    const { mark, parameter } = slot;
    const { place } = mark.value;
    const recorded = sentByDefault(this.macro, slot);
    const escaped = { variable: name, escapeFor: place, parameter: parameter.name, recorded };
    if (mark.derivation) {
      const variable = derivedVariable(name, mark.derivation);
      return { ...escaped, variable, escapeFor: factorOf(mark.derivation) ? undefined : place };
    }
    const usual = defaultTextOf(parameter);
    if (usual === undefined || recorded === undefined || escapeFor(place, usual) === recorded) return escaped;
    const variable = `_spelling_${this.respellings.length + 1}`;
    this.respellings.push({ variable, usual, recorded, otherwise: escaped });
    return { ...escaped, variable, escapeFor: undefined };
  }

  private selection(slot: Slot, name: string): Insertion {
    const insertion = {
      variable: name,
      escapeFor: undefined,
      parameter: slot.parameter.name,
      recorded: undefined,
    };
    const source = sentByDefault(this.macro, slot);
    if (source === undefined) return insertion;
    const { variable } = cached(this.selections, `${name} ${source}`, () => ({
      variable: `_${name}_xml_${this.selections.size + 1}`,
      parameter: slot.parameter.name,
      argument: name,
      recorded: this.plan(certain(defaultTemplateOf(this.macro, slot), `the default of ${name}`)),
    }));
    return { ...insertion, variable };
  }
}

function planArgument(macro: Macro, parameter: Parameter, spelling: Spelling): ArgumentPlan {
  const name = spelling.parameter(parameter.name, macro.name);
  // Derived uses come first, while the variable still holds a number and not its rounded text.
  const derived = derivationsOf(parameter).map((derivation) => ({
    variable: derivedVariable(name, derivation),
    check: derivedCheckOf(parameter, derivation),
  }));
  return {
    name,
    parameter: parameter.name,
    type: parameter.type,
    default: defaultArgumentOf(parameter),
    get description(): string {
      return describeParameter(macro, parameter);
    },
    where: `${spelling.sender(macro.name)}: ${name}`,
    checks: [...derived, { variable: name, check: checkOf(parameter) }],
  };
}

/** Like `_size_times_1_414` or `_cad_file_stem`. */
function derivedVariable(name: string, derivation: Derivation): string {
  const words = derivation.replace('*', '_times_').replaceAll('-', 'minus_').replaceAll('+', 'plus_');
  return `_${name}${words.replaceAll('.', '_')}`;
}

function planSteps(macro: Macro): StepPlan[] {
  return macro.steps.map((step, index) =>
    step.kind === 'call'
      ? { kind: 'call', functionName: step.functionName, title: `${index + 1}. ${step.functionName}` }
      : { kind: 'command', title: stepTitleOf(macro, step.element) },
  );
}

/** The title of each template's step, for a comment. A macro of one step needs none. */
export function templateTitlesOf({ steps }: FunctionPlan): string[] {
  return steps.length > 1 ? steps.flatMap(({ kind, title }) => (kind === 'command' ? title : [])) : [];
}

/** The run-time helpers that a plan's builder calls, of those that have the same name in both languages. */
export function helpersOf({ arguments: all, respellings, selections, templates }: FunctionPlan): Set<string> {
  const insertions = [
    ...[...templates, ...selections.map(({ recorded }) => recorded)]
      .flat()
      .filter((part) => typeof part !== 'string'),
    ...respellings.map(({ otherwise }) => otherwise),
  ];
  return new Set([
    ...all.flatMap(({ checks }) => checks.map(({ check }) => check.helper)),
    ...insertions.flatMap(({ escapeFor: place }) =>
      place ? [place === 'content' ? '_content' : '_attribute'] : [],
    ),
  ]);
}

/** The escaping call reads the same in both languages. */
export function insertionCode({ variable, escapeFor: place }: Insertion): string {
  if (place === undefined) return variable;
  if (place === 'content') return `_content(${variable})`;
  return place === '"' ? `_attribute(${variable})` : `_attribute(${variable}, "'")`;
}
