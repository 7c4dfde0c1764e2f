/** The prose that generated code, hovers and the form give for a macro and its parameters. */
import { shorten } from '../base/text';
import { noteOn } from '../macro/documentation';
import type { Macro, Parameter } from '../macro/model';
import { _quantity, _split } from '../macro/runtime';
import { definitionOf } from '../macro/types';
import { pathOf } from '../macro/values';

export function summaryOf(macro: Macro): string {
  if (macro.documentation?.summary) return macro.documentation.summary;
  const [first, second] = macro.commands;
  if (first && !second) return `Send ${first.element.tag} to SimLab.`;
  return `Run ${String(macro.steps.length)} recorded steps in SimLab.`;
}

/** The `@param` text, or else what the parameter takes and where it goes. */
export function describeParameter(macro: Macro, parameter: Parameter): string {
  const note = noteOn(macro.documentation, parameter.name);
  if (note) return note;
  const { value } = parameter.declaration;
  const path = pathOf(value).replace(/\/text\(\)$/, '');
  const others = parameter.marks.length - 1;
  const place = `${macro.commands.length > 1 ? `${value.command.tag}/` : ''}${shorten(path, 200)}`;
  const unit = unitOf(parameter);
  const { summary } = definitionOf(parameter.type);
  const what = summary.charAt(0).toUpperCase() + summary.slice(1) + (unit ? ` in ${unit}` : '');
  return `${what}, for ${place}${others > 0 ? ` and ${String(others)} more` : ''}.`;
}

/** The unit that a bare number gains, if all of the default's numbers have the same. */
export function unitOf({ type, default: recorded }: Pick<Parameter, 'type' | 'default'>): string {
  if (!definitionOf(type).position?.includes('endsValue')) return '';
  const [unit = '', other] = new Set(_split(recorded ?? '').map((item) => _quantity(item)?.unit ?? ''));
  return other === undefined ? unit : '';
}
