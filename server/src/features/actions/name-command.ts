// Before:  <Macros><Mesh UUID="1"/><Mesh UUID="1"/></Macros>
// After:   <Macros><Mesh UUID="1"/><Macro name="mesh_2"><Mesh UUID="1"/></Macro></Macros>
import { Scope } from '../../macro/identifiers';
import { wrapInMacro } from '../wrapping';
import type { Remedy } from './remedy';

export const nameCommand: Remedy = ({ file: { macros, text } }, clash) => {
  const command = macros.find(({ nameSpan }) => nameSpan.start === clash.start);
  if (!command?.isBareCommand) return [];
  const name = Scope.ofFunctions(new Set(macros.map((macro) => macro.name))).claim(command.name);
  return [{ title: `Wrap in a <Macro> named "${name}"`, edits: wrapInMacro(text, command.element, name) }];
};
