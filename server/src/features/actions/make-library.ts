// Before:  <Macro name="load">…</Macro>
//          <Mesh UUID="2"/>
// After:   <Macros>
//          <Macro name="load">…</Macro>
//          <Mesh UUID="2"/>
//          </Macros>
import { Scope } from '../../macro/identifiers';
import { hasUuid, isOwnElement } from '../../macro/structure';
import { encloseInLibrary } from '../enclose';
import type { Remedy } from './remedy';

export const makeLibrary: Remedy = ({ file: { xml, macros, text } }) => {
  const [first, last] = [macros[0], macros.at(-1)];
  const belongInLibrary = xml.roots.every((root) => hasUuid(root) || isOwnElement(root, 'Macro'));
  if (!first || !last || !xml.isComplete || !belongInLibrary) return [];
  const scope = Scope.ofFunctions();
  if (macros.some(({ name }) => scope.claim(name) !== name)) return [];
  // A comment before the first macro is its documentation, and moves in with it.
  const span = { start: (first.documentation ?? first.element).start, end: last.element.end };
  return [{ title: 'Wrap in <Macros>, for one function each', edits: encloseInLibrary(text, span) }];
};
