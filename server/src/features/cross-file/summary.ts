/** The little that other files need to know of a macro file, so that its tree need not be kept. */
import type { Range } from 'vscode-languageserver';
import { memoize } from '../../base/collections';
import { isValidName } from '../../macro/identifiers';
import { addressOf } from '../../macro/identity';
import { fillsValue, type Macro, type Value } from '../../macro/model';
import { textOf } from '../../macro/values';
import type { MacroDocument } from '../document';

export interface FileSummary {
  readonly uri: string;
  readonly macros: readonly { readonly name: string; readonly range: Range }[];
  /** The texts that the file's commands hold, by `addressOf` their values. */
  readonly texts: ReadonlyMap<string, ReadonlySet<string>>;
}

/** A longer text is a list of ids that means nothing in another model. */
const LONGEST_TEXT = 200;
const MOST_TEXTS_AT_ONE_ADDRESS = 100;

export const fileSummaryOf = memoize((document: MacroDocument): FileSummary => {
  const { macros } = document.file;
  const texts = new Map<string, Set<string>>();
  for (const macro of macros) {
    for (const value of macro.values) {
      for (const text of textsIn(macro, value)) {
        const address = addressOf(macro.text, value);
        const known = texts.get(address) ?? new Set();
        if (known.size < MOST_TEXTS_AT_ONE_ADDRESS) texts.set(address, known.add(text));
      }
    }
  }
  const named = macros.filter(({ name }) => isValidName(name));
  return {
    uri: document.uri,
    macros: named.map(({ name, nameSpan }) => ({ name, range: document.rangeOf(nameSpan) })),
    texts,
  };
});

/** What is worth offering elsewhere: a value's own text, or the default and the options of the mark that fills it. */
export function textsIn(macro: Macro, value: Value): string[] {
  const [mark] = value.marks;
  const parameter =
    mark && !mark.derivation && fillsValue(mark, value) ? macro.parameters.get(mark.name) : undefined;
  if (parameter?.type.name === 'selection') return [];
  const isPlain = !mark && !macro.text.slice(value.start, value.end).includes('{{');
  const texts = isPlain
    ? [textOf(macro.text, value)]
    : [parameter?.default ?? '', ...(parameter?.type.options ?? [])];
  return texts.filter((text) => text.length <= LONGEST_TEXT && text.trim() !== '' && !/[\r\n]/.test(text));
}
