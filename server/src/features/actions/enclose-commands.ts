// Before:  <Import UUID="1"/>
//          <Mesh UUID="2"/>
// After:   <Macro name="import_and_mesh">
//          <Import UUID="1"/>
//          <Mesh UUID="2"/>
//          </Macro>
import type { Fix } from '../../base/problems';
import { replace, type Edit, type Span } from '../../base/text';
import { Scope } from '../../macro/identifiers';
import type { Macro, Parameter } from '../../macro/model';
import { hasUuid } from '../../macro/structure';
import { typeLabel } from '../../macro/types';
import type { MacroDocument } from '../document';
import { encloseInMacro } from '../enclose';
import { occurrencesIn } from '../occurrences';

/** All the commands of a file that has several roots, or those of a library that the selected text reaches. */
export function encloseCommands({ file }: MacroDocument, cursor: Span): Fix[] {
  const { xml, macros, text } = file;
  const isLibrary = xml.roots.length === 1;
  if (!xml.isComplete || (isLibrary && cursor.start === cursor.end)) return [];
  const isSelected = ({ start, end }: Span): boolean => start < cursor.end && cursor.start < end;
  const elements = isLibrary ? (xml.roots[0]?.children.filter(isSelected) ?? []) : xml.roots;
  const chosen = new Set(elements);
  const commands = macros.filter(({ element }) => chosen.has(element) && hasUuid(element));
  const [first, last] = [commands[0], commands.at(-1)];
  if (!first || !last || first === last || commands.length < elements.length) return [];

  const staying = macros.filter(({ element }) => !chosen.has(element)).map((macro) => macro.name);
  const name = Scope.ofFunctions(staying).claim(
    first.name === last.name ? first.name : `${first.name}_and_${last.name}`,
  );
  const span = { start: first.element.start, end: last.element.end };
  const edits = [...encloseInMacro(text, span, name), ...keepParametersApart(commands, name)];
  return [{ title: `Wrap ${commands.length} commands in a <Macro>`, edits }];
}

/** The commands of a macro share their parameters, so a name that was declared in two ways gains a number. */
function keepParametersApart(commands: readonly Macro[], macroName: string): Edit[] {
  const scope = Scope.ofParameters(macroName);
  const namesByDeclaration = new Map<string, string>();
  return commands.flatMap((command) => {
    const newNames = new Map<string, string>();
    for (const parameter of command.parameters.values()) {
      const declaration = declarationOf(command, parameter);
      const name = namesByDeclaration.get(declaration) ?? scope.claim(parameter.name);
      namesByDeclaration.set(declaration, name);
      if (name !== parameter.name) newNames.set(parameter.name, name);
    }
    return occurrencesIn(command).flatMap((occurrence) => {
      const name = newNames.get(occurrence.name);
      return name === undefined ? [] : replace(occurrence, name);
    });
  });
}

/** The default's spelling counts too, because every plain use sends it. */
function declarationOf({ text }: Macro, parameter: Parameter): string {
  const span = parameter.declaration.defaultSpan;
  const source = span && text.slice(span.start, span.end);
  return JSON.stringify([parameter.name, typeLabel(parameter.type), parameter.default, source]);
}
