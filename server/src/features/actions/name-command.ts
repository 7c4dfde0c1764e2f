// Before:  <Macros><Mesh UUID="1"/><Mesh UUID="1"/></Macros>
// After:   <Macros><Mesh UUID="1"/><Macro name="mesh_2"><Mesh UUID="1"/></Macro></Macros>
import { memoize } from '../../base/collections';
import { Scope } from '../../macro/identifiers';
import type { Macro, MacroFile } from '../../macro/model';
import { encloseInMacro } from '../enclose';
import type { Remedy } from './remedy';

export const nameCommand: Remedy = ({ file }, clash) => {
  const { command, name } = freeNamesOf(file).get(clash.start) ?? {};
  if (!command || !name) return [];
  return [
    { title: `Wrap in a <Macro> named "${name}"`, edits: encloseInMacro(file.text, command.element, name) },
  ];
};

/** By the start of each clash. Selected text can hold many, and the scope is costly to build for each. */
const freeNamesOf = memoize(
  ({ macros, problems }: MacroFile): Map<number, { command: Macro; name: string }> => {
    const clashes = new Set(problems.filter(({ code }) => code === 'name-clash').map(({ start }) => start));
    const scope = Scope.ofFunctions(new Set(macros.map(({ name }) => name)));
    return new Map(
      macros
        .filter(({ isBareCommand, nameSpan }) => isBareCommand && clashes.has(nameSpan.start))
        .map((command) => [command.nameSpan.start, { command, name: scope.claim(command.name) }]),
    );
  },
);
