/** The prose that generated code, hovers and the form give for a macro and its parameters. */
import { shorten } from '../base/text';
import { noteOn } from '../macro/documentation';
import { wordsOf } from '../macro/identifiers';
import { unitsOf } from '../macro/lists';
import { labelsOf } from '../guess/meaning/recording';
import { stepsReachedBy } from '../macro/steps';
import type { Command, Macro, Parameter } from '../macro/model';
import { definitionOf } from '../macro/types';
import { pathOf } from '../macro/values';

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

/** The `@param` text, or else what the parameter takes and where it goes. */
export function describeParameter(macro: Macro, parameter: Parameter): string {
  const note = noteOn(macro.documentation, parameter.name);
  if (macro.commands.length > 1) {
    const what = note ?? `${capitalized(meaningOf(macro, parameter))}.`;
    return `${what}${/[.!?]$/.test(what) ? '' : '.'} ${capitalized(stepsReachedBy(macro, parameter.marks))}.`;
  }
  if (note) return note;
  const path = pathOf(parameter.declaration.value).replace(/\/text\(\)$/, '');
  const others = parameter.marks.length - 1;
  const more = others > 0 ? ` and ${String(others)} more` : '';
  return `${capitalized(argumentFor(parameter))}, for ${shorten(path, 200)}${more}.`;
}

/** Like "average element size: a number in mm". */
function meaningOf(macro: Macro, parameter: Parameter): string {
  const { type, marks, declaration } = parameter;
  const { value } = declaration;
  const isDerivedFrom = marks.some(({ derivation }) => derivation);
  if (type.name === 'path') {
    if (isDerivedFrom) return 'the path of the input file; what is named after it follows';
    return /[\\/]/.test(macro.text.charAt(declaration.end)) ? 'the path of a folder' : 'the path of a file';
  }
  if (type.name === 'ids' && !value.attribute)
    return `the ids of the ${labelsOf(macro).ofValue(value).join(' ')}, which differ from model to model`;
  const words = labelsOf(macro).ofValue(value);
  const isVague = words.every((word) => /^(?:name|new|type|option|value)$/.test(word));
  const label = [...words, ...(isVague ? ['in', ...wordsOf(value.command.tag)] : [])].join(' ');
  const takes = argumentFor(parameter) + (isDerivedFrom ? '; other values are in proportion to it' : '');
  return label === '' ? takes : `${label}: ${takes}`;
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
