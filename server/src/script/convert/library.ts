/** Grows a library until it can send every command: macros are reused, gain optional parameters, or are added. */
import { groupBy } from '../../base/collections';
import { applyEdits, insert, lineEndOf, replace, type Edit } from '../../base/text';
import { analyze } from '../../macro/analyze';
import { Scope } from '../../macro/identifiers';
import type { Macro, MacroFile } from '../../macro/model';
import { isOwnElement } from '../../macro/structure';
import { hasClosingTag } from '../../xml/tree';
import { bind, shapeOfMacro } from './bind';
import type { Filling } from './cells';
import { INDENT, layOut } from './layout';
import { nameMacros } from './macro-names';
import { parameterize } from './parameterize';

export interface Growth {
  /** To the library's present text, which is empty if there is no file yet. */
  readonly edits: readonly Edit[];
  /** The macro that is to send each command. */
  readonly names: ReadonlyMap<Filling, string>;
  readonly added: number;
}

/** The library must be free of errors. */
export function growLibrary(library: MacroFile | undefined, fillings: readonly Filling[]): Growth {
  const macros = library?.macros ?? [];
  const macrosByKey = groupBy(macros, (macro) => shapeOfMacro(macro)?.key);
  const homes = groupBy(
    fillings,
    (filling) => bestFit(macrosByKey.get(filling.key) ?? [], filling) ?? filling.key,
  );

  const newcomers = [...homes].flatMap(([home, group]) =>
    typeof home === 'string' && group[0] ? [{ ...group[0].xml, group }] : [],
  );
  const published = macros.flatMap(({ text, commands }) =>
    commands.map(({ element }) => ({ text, root: element })),
  );
  const newNames = nameMacros(newcomers, published, Scope.ofFunctions(macros.map(({ name }) => name)));

  const names = new Map<Filling, string>();
  const gains = [...homes].flatMap(([home, group]) => {
    if (typeof home === 'string') return [];
    for (const filling of group) names.set(filling, home.name);
    return parameterize(home, group, true);
  });
  const additions = newcomers.map((newcomer) => {
    const name = newNames.get(newcomer) ?? '';
    for (const filling of newcomer.group) names.set(filling, name);
    const plain = `${INDENT}<Macro name="${name}">\n${layOut(newcomer, INDENT + INDENT)}\n${INDENT}</Macro>\n`;
    return applyEdits(
      plain,
      analyze(plain).macros.flatMap((macro) => parameterize(macro, newcomer.group, false)),
    );
  });
  return { edits: [...gains, ...appended(library, additions)], names, added: additions.length };
}

/** The macro that needs the fewest new parameters, and then the fewest arguments. */
function bestFit(macros: readonly Macro[], filling: Filling): Macro | undefined {
  const bindings = macros.flatMap((macro) => bind(macro, filling) ?? []);
  return bindings.sort((a, b) => a.missing - b.missing || a.arguments.length - b.arguments.length)[0]?.macro;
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
