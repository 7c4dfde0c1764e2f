/** The prose that generated code, hovers and the form give for a macro and its parameters. */
import { shorten } from '../base/text';
import { noteOn } from '../macro/documentation';
import { unitsOf } from '../macro/lists';
import { explanationOf } from '../guess/proposals/explanations';
import { stepsReachedBy } from '../macro/steps';
import type { Command, Macro, Parameter } from '../macro/model';
import { definitionOf } from '../macro/types';
import { xmlPathOf } from '../macro/values';

/** A docstring that listed more would bury its parameters. */
const MOST_LISTED_STEPS = 200;
const MOST_LISTED_PARAMETERS = 5;

export function summaryOf(macro: Macro): string {
  if (macro.documentation?.summary) return macro.documentation.summary;
  const [first, second] = macro.commands;
  if (first && !second) return `Send ${first.element.tag} to SimLab.`;
  return `Run ${String(macro.steps.length)} recorded steps in SimLab.`;
}

/** The summary, and for a macro of several steps a list of them, each with the parameters that it takes. */
export function describeFunction(macro: Macro, spell: (parameter: string) => string): string {
  if (macro.steps.length < 2) return summaryOf(macro);
  const takenBy = ({ values }: Command): string => {
    const names = [...new Set(values.flatMap(({ marks }) => marks.map(({ name }) => spell(name))))];
    const more = names.length > MOST_LISTED_PARAMETERS ? ', ...' : '';
    return names.length > 0 ? `: ${names.slice(0, MOST_LISTED_PARAMETERS).join(', ')}${more}` : '';
  };
  const lines = macro.steps.slice(0, MOST_LISTED_STEPS).map((step, index) => {
    const title = step.kind === 'call' ? `simlab.${step.functionName}()` : step.element.tag + takenBy(step);
    return `    ${index + 1}. ${title}`;
  });
  const unlisted = macro.steps.length - lines.length;
  return [
    summaryOf(macro),
    '',
    'Steps:',
    ...lines,
    ...(unlisted > 0 ? [`    ... and ${unlisted} more`] : []),
  ].join('\n');
}

/** The `@param` text, or else what the parameter is, and where it goes. */
export function describeParameter(macro: Macro, parameter: Parameter): string {
  const note = noteOn(macro.documentation, parameter.name);
  const isLong = macro.commands.length > 1;
  const steps = isLong ? [`${capitalized(stepsReachedBy(macro, parameter.marks))}.`] : [];
  if (note) return [isLong && !/[.!?]$/.test(note) ? `${note}.` : note, ...steps].join(' ');

  const { meaning, field, caveats } = explanationOf(macro, parameter);
  const { marks, type, declaration } = parameter;
  const unit = unitOf(parameter);
  const what = capitalized(meaning ? `${meaning}${unit && `, in ${unit}`}` : argumentFor(parameter));
  if (!isLong) {
    const path = shorten(xmlPathOf(declaration.value).replace(/\/text\(\)$/, ''), 200);
    return [
      `${what}, for ${path}${marks.length > 1 ? ` and ${marks.length - 1} more` : ''}.`,
      ...caveats,
    ].join(' ');
  }
  const follows =
    type.name === 'path' ? 'What is named after it follows.' : 'Other values are in proportion to it.';
  return [
    meaning ? `${what}.` : `${what}, for ${field}.`,
    ...(marks.some(({ derivation }) => derivation) ? [follows] : []),
    ...(type.name === 'ids' ? ['Ids differ from model to model.'] : []),
    ...caveats,
    ...steps,
  ].join(' ');
}

function argumentFor(parameter: Parameter): string {
  const unit = unitOf(parameter);
  return definitionOf(parameter.type).summary + (unit ? ` in ${unit}` : '');
}

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The unit that a bare number gains, if all of the default's numbers have the same. */
export function unitOf({ type, default: recorded }: Pick<Parameter, 'type' | 'default'>): string {
  if (!definitionOf(type).position?.includes('endsValue')) return '';
  const [unit = '', other] = unitsOf(recorded ?? '') ?? [];
  return other === undefined ? unit : '';
}
