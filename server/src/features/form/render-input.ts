/** Runs a macro on what was typed into its form. */
import type { Macro } from '../../macro/model';
import { render, type SentText } from '../../emit/render';
import { argumentWarnings } from '../../guess/warnings';
import type { ArgumentData } from '../../macro/selection-data';
import type { FieldProblem, FieldWarning, FormInput } from '../../protocol/form';
import { Mistake } from '../../study/table/findings';
import { argumentFrom } from './controls';
import { naturalArgument } from './natural-argument';
import { withFieldsMarked } from './unmarked';

export type RenderedInput = { readonly warnings: readonly FieldWarning[] } & (
  | { readonly ok: false; readonly problems: readonly FieldProblem[] }
  | {
      readonly ok: true;
      readonly commands: readonly (readonly SentText[])[];
      readonly selectionDefaults: ReadonlyMap<string, string>;
      /** What a call must pass, in the order of the parameters. */
      readonly changedArguments: ReadonlyMap<string, ArgumentData>;
      /** The fields that changed the XML, but are no parameters. */
      readonly unmarked: readonly string[];
    }
);

export function renderInput(macro: Macro, entries: FormInput['entries']): RenderedInput {
  const typed = new Map(entries);
  const copy = withFieldsMarked(macro, typed.keys());
  const given = new Map<string, ArgumentData>();
  const mistakes: FieldProblem[] = [];
  for (const { name, type } of copy.parameters.values()) {
    const entry = typed.get(name);
    try {
      if (entry !== undefined) given.set(name, argumentFrom(type, entry));
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      mistakes.push({ field: name, message: thrown.message, isMissing: false });
    }
  }

  const warnings = argumentWarnings(copy, given).map(({ parameter: field, message }) => ({ field, message }));
  const rendering = render(copy, given);
  if (!rendering.ok || mistakes.length > 0) {
    const refusals = (rendering.ok ? [] : rendering.refusals)
      .filter(({ parameter }) => !mistakes.some(({ field }) => field === parameter))
      .map(({ parameter: field, message }) => ({ field, message, isMissing: !given.has(field) }));
    return { ok: false, problems: [...mistakes, ...refusals], warnings };
  }

  const changed = new Set(rendering.commands.flat().map((piece) => piece.changedBy));
  const changedArguments = new Map<string, ArgumentData>();
  const unmarked: string[] = [];
  for (const [name, argument] of given) {
    if (!changed.has(name)) continue;
    const parameter = macro.parameters.get(name);
    if (parameter) changedArguments.set(name, naturalArgument(parameter, argument));
    else unmarked.push(name);
  }
  return { ...rendering, changedArguments, unmarked, warnings };
}
