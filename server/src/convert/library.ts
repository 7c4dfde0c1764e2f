/** Grows a library until it can send every command: macros are reused, gain optional parameters, or are added. */
import { cached, groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { applyEdits, encloses, insert, lineEndOf, replace, type Edit } from '../base/text';
import { analyze } from '../macro/analyze';
import type { Macro, MacroFile } from '../macro/model';
import { isOwnElement } from '../macro/structure';
import { hasClosingTag } from '../xml/tree';
import type { Convertible } from './convertible';
import { groupSimilarCalls, MOST_CONSTANTS, type SimilarCalls } from './similar-calls';
import { fit, skeletonOfMacro } from './fit';
import { INDENT, layOut } from './layout';
import { nameMacros } from './macro-names';
import { parameterize } from './parameterize';
import { mainValuesOf } from './main-values';

export interface GrownLibrary {
  /** Edits of the library's present text, which is empty if there is no file yet. */
  readonly libraryEdits: readonly Edit[];
  /** The library after those edits. */
  readonly library: MacroFile;
  readonly functionsMade: number;
}

export interface Growth {
  /** The macro that is to send each call. */
  readonly macroNames: ReadonlyMap<Convertible, string>;
  /** The library with only the macros of these names added or changed, so that it gains none that nothing calls. */
  readonly limitedTo: (names: ReadonlySet<string>) => GrownLibrary;
}

/** The library must be free of errors. */
export function growLibrary(library: MacroFile | undefined, calls: readonly Convertible[]): Growth {
  const macros = library?.macros ?? [];
  const macrosByTag = groupBy(
    macros.filter(skeletonOfMacro),
    ({ commands: [command] }) => command?.element.tag,
  );
  const reused = new Map<Macro, Convertible[]>();
  const unmatched: Convertible[] = [];
  for (const call of calls) {
    const best = library && bestFit(library, macrosByTag.get(call.xml.root.tag) ?? [], call);
    if (best) cached(reused, best, () => []).push(call);
    else unmatched.push(call);
  }

  const names = nameMacros(groupSimilarCalls(unmatched), macros);
  const macroNames = new Map<Convertible, string>();
  for (const [{ name }, own] of reused) for (const call of own) macroNames.set(call, name);
  for (const [similar, name] of names) for (const call of similar) macroNames.set(call, name);
  const gains = [...reused].map(([macro, own]) => ({
    name: macro.name,
    edits: parameterize(macro, own, true),
  }));
  const additions = [...names].map(([similar, name]) => ({ name, text: macroTextOf(similar, name) }));
  return { macroNames, limitedTo: limiter(library, gains, additions) };
}

function limiter(
  library: MacroFile | undefined,
  gains: readonly { name: string; edits: readonly Edit[] }[],
  additions: readonly { name: string; text: string }[],
): Growth['limitedTo'] {
  return (names) => {
    const added = additions.filter(({ name }) => names.has(name)).map(({ text }) => text);
    const libraryEdits = [
      ...gains.flatMap(({ name, edits }) => (names.has(name) ? edits : [])),
      ...appended(library, added),
    ];
    const text = applyEdits(library?.text ?? '', libraryEdits);
    return { libraryEdits, library: analyze(text), functionsMade: added.length };
  };
}

/** Whether the library warns of all that the script warned of in this command, such as a missing comma. */
export function showsWarnings(
  { problems }: MacroFile,
  { element }: Macro,
  { warnings }: Convertible,
): boolean {
  return warnings.every((code) =>
    problems.some((problem) => problem.code === code && encloses(element, problem)),
  );
}

function macroTextOf(similar: SimilarCalls, name: string): string {
  const keepsTags = similar.some(({ needsSameText }) => needsSameText);
  const plain = `${INDENT}<Macro name="${name}">\n${layOut(similar[0].xml, INDENT + INDENT, keepsTags)}\n${INDENT}</Macro>\n`;
  return applyEdits(plain, parameterize(certain(analyze(plain).macros[0], 'a new macro'), similar, false));
}

/** The macro that needs the fewest new parameters, and then the fewest arguments. */
function bestFit(library: MacroFile, macros: readonly Macro[], call: Convertible): Macro | undefined {
  const spliced = call.filledValues.filter((filled) => filled.splices.length > 0).length;
  const fits = macros.flatMap((macro) => {
    const found = fit(macro, call);
    if (!found || !showsWarnings(library, macro, call) || (call.verbatim.size > 0 && found.missing > 0))
      return [];
    const constants = found.missing + found.arguments.length - spliced - mainValuesOf(call).size;
    return constants > MOST_CONSTANTS ? [] : found;
  });
  return fits.sort((a, b) => a.missing - b.missing || a.arguments.length - b.arguments.length)[0]?.macro;
}

function appended(library: MacroFile | undefined, macros: readonly string[]): Edit[] {
  if (macros.length === 0) return [];
  const ending = `\n${macros.join('\n')}</Macros>`;
  const root = library?.xml.roots[0];
  if (!library || !root) return [insert(0, `<Macros>${ending}\n`)];

  const edits = (): Edit[] => {
    if (!isOwnElement(root, 'Macros'))
      return [
        insert(library.macros[0]?.documentation?.start ?? root.start, '<Macros>\n'),
        insert(root.end, `\n${ending}`),
      ];
    if (!hasClosingTag(root)) return [replace(root, `<Macros>${ending}`)];
    const start = library.text.slice(0, root.contentEnd).trimEnd().length;
    return [replace({ start, end: root.end }, root.children.length > 0 ? `\n${ending}` : ending)];
  };
  return edits().map((edit) => ({ ...edit, text: edit.text.replaceAll('\n', lineEndOf(library.text)) }));
}
