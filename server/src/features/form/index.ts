/** What the form of "Open Preview" shows and copies. The file must be free of errors. */
import { stemOf } from '../../base/file-names';
import { summaryOf } from '../../emit/descriptions';
import { wrapperName } from '../../emit/generate';
import { pythonCall } from '../../emit/python/call';
import { pythonFunctions } from '../../emit/python/functions';
import { typescriptCall } from '../../emit/typescript/call';
import { typescriptFunctions } from '../../emit/typescript/functions';
import type { Macro, MacroFile } from '../../macro/model';
import { joinSentText } from '../../emit/render';
import { selectionDataIn } from '../../macro/selection-data';
import {
  LONGEST_EDITABLE_TEXT,
  type CopyChoice,
  type Form,
  type FormInput,
  type Language,
  type MacroChoice,
  type Preview,
  type Stretch,
} from '../../protocol/form';
import { abridge } from './abridge';
import { selectionEntry } from './controls';
import { fieldsOf } from './fields';
import { renderInput } from './render-input';
import { isShownBySteps, shownSteps, wholeXml } from './steps';

export { markFields } from './unmarked';

/** A macro, and the name of the file that holds it, without its folder. */
export interface Subject {
  readonly macro: Macro;
  readonly sourceName: string;
}

export type Copy =
  { readonly ok: true; readonly text: string } | { readonly ok: false; readonly reason: string };

const WRITERS = {
  python: { call: pythonCall, functions: pythonFunctions },
  typescript: { call: typescriptCall, functions: typescriptFunctions },
} satisfies Record<Language, unknown>;

export function chooseMacro(
  { macros }: MacroFile,
  { cursor, name, index = 0 }: MacroChoice,
): Macro | undefined {
  const atCursor =
    cursor === undefined ? undefined : (macros.find(({ element }) => cursor <= element.end) ?? macros.at(-1));
  return atCursor ?? macros.find((macro) => macro.name === name) ?? macros[index] ?? macros.at(-1);
}

export function describeForm(file: MacroFile, { macro, sourceName }: Subject): Form {
  return {
    macros: file.macros.map(({ name }) => name),
    macro: macro.name,
    summary: summaryOf(macro),
    fields: fieldsOf(macro),
    functions: inEachLanguage((language) => asShown(WRITERS[language].functions(macro))),
    wrappers: inEachLanguage((language) => wrapperName(sourceName, language)),
  };
}

export function previewForm({ macro, sourceName }: Subject, entries: FormInput['entries']): Preview {
  const rendered = renderInput(macro, entries);
  if (!rendered.ok) return rendered;
  const isLong = isShownBySteps(macro);
  return {
    ok: true,
    xml: isLong ? [] : wholeXml(macro, rendered.commands),
    steps: isLong ? shownSteps(macro, rendered.commands) : [],
    selectionDefaults: entriesFor(rendered.selectionDefaults),
    calls: inEachLanguage((language) =>
      asShown(WRITERS[language].call(stemOf(sourceName), macro.name, rendered.changedArguments)),
    ),
    unmarked: rendered.unmarked,
    warnings: rendered.warnings,
  };
}

export function copyFromForm(
  { macro, sourceName }: Subject,
  { part, language, entries }: Omit<CopyChoice, 'macro'>,
): Copy {
  const writer = WRITERS[language];
  if (part === 'function') return { ok: true, text: `${writer.functions(macro)}\n` };
  const rendered = renderInput(macro, entries);
  if (!rendered.ok) return { ok: false, reason: rendered.problems.map(({ message }) => message).join('. ') };
  if (part === 'xml') return { ok: true, text: rendered.commands.map(joinSentText).join('\n') };
  if (rendered.unmarked.length > 0) {
    return {
      ok: false,
      reason: `A call can only pass marked values. Mark ${rendered.unmarked.join(', ')} first.`,
    };
  }
  return { ok: true, text: `${writer.call(stemOf(sourceName), macro.name, rendered.changedArguments)}\n` };
}

function entriesFor(selectionDefaults: ReadonlyMap<string, string>): FormInput['entries'] {
  return [...selectionDefaults]
    .filter(([, elements]) => elements.length <= LONGEST_EDITABLE_TEXT)
    .map(([field, elements]) => [field, selectionEntry(selectionDataIn(elements))]);
}

function asShown(code: string): Stretch[] {
  return abridge([{ kind: 'plain', text: code }]);
}

function inEachLanguage<Result>(make: (language: Language) => Result): Record<Language, Result> {
  return { python: make('python'), typescript: make('typescript') };
}
