/** The neutral model that the `python` and `typescript` targets both write out. */
import {
  checkOf,
  defaultArgumentOf,
  defaultTextOf,
  escapeFor,
  factorsOf,
  scaledCheckOf,
  type Check,
} from '../macro/arguments';
import type { Spelling } from '../macro/identifiers';
import type { Macro, Parameter } from '../macro/model';
import { templateOf, type Slot } from '../macro/template';
import type { Literal } from '../macro/types';
import type { Place } from '../xml/characters';
import { describeParameter, summaryOf } from './descriptions';

export interface FunctionPlan {
  readonly macro: Macro;
  readonly sender: string;
  readonly builder: string;
  readonly summary: string;
  readonly arguments: readonly ArgumentPlan[];
  /** The builder's body: every argument is checked here, before any text is put together. */
  readonly statements: readonly Statement[];
  readonly templates: readonly (readonly (string | Insertion)[])[];
}

export interface ArgumentPlan {
  readonly name: string;
  readonly parameter: Parameter;
  readonly default: Literal | undefined;
  readonly description: string;
}

export type Statement =
  /** `variable = helper(argument, where, …)` */
  | {
      readonly kind: 'check';
      readonly variable: string;
      readonly argument: string;
      readonly where: string;
      readonly check: Check;
    }
  /** `variable = recorded if it == usual else escaped`, for a default that escaping would spell another way. */
  | {
      readonly kind: 'respell';
      readonly variable: string;
      readonly usual: string;
      readonly recorded: string;
      readonly otherwise: Insertion;
    };

export interface Insertion {
  readonly variable: string;
  /** Undefined where the variable already holds XML. */
  readonly escapeFor: Place | undefined;
}

export function planFunction(macro: Macro, spelling: Spelling): FunctionPlan {
  const sender = spelling.sender(macro.name);
  const nameOf = (parameter: Parameter): string => spelling.parameter(parameter.name, macro.name);
  const scaledVariable = (parameter: Parameter, factor: string): string =>
    `_${nameOf(parameter)}_scaled_${String(factorsOf(parameter).indexOf(factor) + 1)}`;
  const parameters = [...macro.parameters.values()];

  const statements = parameters.flatMap((parameter): Statement[] => {
    const common = {
      kind: 'check',
      argument: nameOf(parameter),
      where: `${sender}: ${nameOf(parameter)}`,
    } as const;
    // Scaled uses come first, while the variable still holds the number and not its rounded text.
    const scaled = factorsOf(parameter).map((factor) => ({
      ...common,
      variable: scaledVariable(parameter, factor),
      check: scaledCheckOf(parameter, factor),
    }));
    return [...scaled, { ...common, variable: nameOf(parameter), check: checkOf(parameter) }];
  });

  let respelled = 0;
  const insertionFor = ({ mark, parameter, recorded }: Slot): Insertion => {
    if (mark.factor !== undefined)
      return { variable: scaledVariable(parameter, mark.factor), escapeFor: undefined };
    const escaped = { variable: nameOf(parameter), escapeFor: mark.value.place };
    const usual = defaultTextOf(parameter);
    if (usual === undefined || recorded === undefined || escapeFor(mark.value.place, usual) === recorded)
      return escaped;
    const variable = `_spelling_${String(++respelled)}`;
    statements.push({ kind: 'respell', variable, usual, recorded, otherwise: escaped });
    return { variable, escapeFor: undefined };
  };
  const templates = macro.commands.map((command) =>
    templateOf(macro, command).map((part) => (typeof part === 'string' ? part : insertionFor(part))),
  );

  return {
    macro,
    sender,
    builder: spelling.builder(macro.name),
    summary: summaryOf(macro),
    arguments: parameters.map((parameter) => ({
      name: nameOf(parameter),
      parameter,
      default: defaultArgumentOf(parameter),
      description: describeParameter(macro, parameter),
    })),
    statements,
    templates,
  };
}

/** The run-time helpers that a plan's builder calls. */
export function helpersOf({ statements, templates }: FunctionPlan): Set<string> {
  const insertions = [
    ...templates.flat().filter((part) => typeof part !== 'string'),
    ...statements.flatMap((statement) => (statement.kind === 'respell' ? [statement.otherwise] : [])),
  ];
  return new Set([
    ...statements.flatMap((statement) => (statement.kind === 'check' ? [statement.check.helper] : [])),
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
