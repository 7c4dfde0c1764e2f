/** Grows a library until it can send every command: macros are reused, gain optional parameters, or are added. */
import { cached, groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { applyEdits, encloses, insert, lineEndOf, replace, type Edit } from '../base/text';
import { analyze } from '../macro/analyze';
import type { Macro, MacroFile } from '../macro/model';
import { isOwnElement } from '../macro/structure';
import { hasClosingTag } from '../xml/tree';
import type { Convertible } from './convertible';
import { familiesOf, MOST_CONSTANTS, type Family } from './families';
import { fit, shapeOfMacro } from './fit';
import { INDENT, layOut } from './layout';
import { nameMacros } from './macro-names';
import { parameterize } from './parameterize';
import { subjectsOf } from './subjects';

export interface Growth {
  /** To the library's present text, which is empty if there is no file yet. */
  readonly edits: readonly Edit[];
  /** Each call, perhaps with more of it passed as selections, and the name of the macro that is to send it. */
  readonly homes: ReadonlyMap<Convertible, string>;
  readonly added: number;
}

/** The library must be free of errors. */
export function growLibrary(library: MacroFile | undefined, calls: readonly Convertible[]): Growth {
  const macros = library?.macros ?? [];
  const macrosByTag = groupBy(macros.filter(shapeOfMacro), ({ commands: [command] }) => command?.element.tag);
  const reused = new Map<Macro, Convertible[]>();
  const homeless: Convertible[] = [];
  for (const call of calls) {
    const best = library && bestFit(library, macrosByTag.get(call.xml.root.tag) ?? [], call);
    if (best) cached(reused, best.macro, () => []).push(best.call);
    else homeless.push(call);
  }

  const names = nameMacros(familiesOf(homeless), macros);
  const homes = new Map<Convertible, string>();
  for (const [{ name }, own] of reused) for (const call of own) homes.set(call, name);
  for (const [family, name] of names) for (const call of family) homes.set(call, name);
  const gains = [...reused].flatMap(([macro, own]) => parameterize(macro, own, true));
  const additions = [...names].map(([family, name]) => macroTextOf(family, name));
  return { edits: [...gains, ...appended(library, additions)], homes, added: additions.length };
}

/** Whether a macro has the warnings that a script had about its command. */
export function showsWarnings(
  { problems }: MacroFile,
  { element }: Macro,
  { warnings }: Convertible,
): boolean {
  return warnings.every((code) =>
    problems.some((problem) => problem.code === code && encloses(element, problem)),
  );
}

function macroTextOf(family: Family, name: string): string {
  const keepsTags = family.some(({ needsSameText }) => needsSameText);
  const plain = `${INDENT}<Macro name="${name}">\n${layOut(family[0].xml, INDENT + INDENT, keepsTags)}\n${INDENT}</Macro>\n`;
  return applyEdits(plain, parameterize(certain(analyze(plain).macros[0], 'a new macro'), family, false));
}

/** The macro that needs the fewest new parameters, and then the fewest arguments. */
function bestFit(
  library: MacroFile,
  macros: readonly Macro[],
  original: Convertible,
): { macro: Macro; call: Convertible } | undefined {
  const takesSelection = ({ parameters }: Macro): boolean =>
    [...parameters.values()].some(({ type }) => type.name === 'selection');
  const indexes = macros.some(takesSelection) ? [...original.selectionKinds.keys()] : [];
  const choices = [...indexes.map((index) => [index]), ...(indexes.length > 1 ? [indexes] : [])];
  const fits = [original, ...choices.map((choice) => original.withSelections(choice))].flatMap((call) =>
    macros.flatMap((macro) => {
      const found = fit(macro, call);
      if (!found || !showsWarnings(library, macro, call) || (call.pinned.size > 0 && found.missing > 0))
        return [];
      const spliced = call.cells.filter((cell) => cell.splices.length > 0).length;
      const constants = found.missing + found.arguments.length - spliced - subjectsOf(call).size;
      return constants > MOST_CONSTANTS ? [] : [{ ...found, call }];
    }),
  );
  return fits.sort((a, b) => a.missing - b.missing || a.arguments.length - b.arguments.length)[0];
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
