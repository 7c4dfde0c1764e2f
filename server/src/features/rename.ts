import type { Position, Range, WorkspaceEdit } from 'vscode-languageserver';
import { isError } from '../base/problems';
import { insert, replace, shorten, touches, type Edit, type Span } from '../base/text';
import { isValidName, Scope } from '../macro/identifiers';
import { locate } from '../macro/locate';
import type { Macro } from '../macro/model';
import { hasUuid } from '../macro/structure';
import { attributeOf, closingNameOf, hasClosingTag, openingNameOf } from '../xml/tree';
import type { MacroDocument } from './document';
import { encloseInMacro } from './enclose';
import { occurrencesIn, parameterNameAt } from './occurrences';

/** Why nothing can be renamed, in words for the user. */
export interface RenameRefusal {
  readonly refusal: string;
}

export interface RenamedParameter {
  /** As it is before the rename. */
  readonly macro: Macro;
  readonly oldName: string;
  readonly newName: string;
}

/** A parameter or a macro. Its span is the name at the cursor. */
interface Renamable extends Span {
  readonly name: string;
  /** The names that the new one must differ from. */
  neighbours(): Scope;
  editsFor(newName: string): Edit[];
}

/** These errors hide a mark, which a rename would then miss. Others, a clash above all, are no obstacle. */
const HIDES_A_MARK = new Set(['bad-mark', 'unclosed-mark', 'unknown-type', 'bad-choice', 'misplaced-mark']);

export function prepareRename(
  document: MacroDocument,
  position: Position,
): { range: Range; placeholder: string } | RenameRefusal {
  const target = renamableAt(document, document.offsetAt(position));
  return 'refusal' in target ? target : { range: document.rangeOf(target), placeholder: target.name };
}

export function rename(
  document: MacroDocument,
  position: Position,
  newName: string,
): WorkspaceEdit | RenameRefusal {
  const target = renamableAt(document, document.offsetAt(position));
  if ('refusal' in target) return target;
  const refusal = isValidName(newName)
    ? target.neighbours().clashOf(newName)
    : `"${shorten(newName)}" is not a valid name. Use ASCII letters, digits and "_", with a letter first.`;
  if (refusal !== undefined) return { refusal };
  const edits = newName === target.name ? [] : target.editsFor(newName);
  return { changes: { [document.uri]: document.textEdits(edits) } };
}

/** Undefined where a rename here changes no parameter's name. */
export function parameterToRename(
  document: MacroDocument,
  position: Position,
  newName: string,
): RenamedParameter | undefined {
  const offset = document.offsetAt(position);
  const location = locate(document.file, offset);
  const oldName = location && parameterNameAt(location, offset)?.name;
  if (oldName === undefined || oldName === newName || !location?.macro.parameters.has(oldName))
    return undefined;
  return { macro: location.macro, oldName, newName };
}

function renamableAt(document: MacroDocument, offset: number): Renamable | RenameRefusal {
  const { xml, problems } = document.file;
  const stop = xml.isComplete ? undefined : problems.findLast(isError);
  if (stop) return mendFirst(document, stop);
  const location = locate(document.file, offset);
  const parameter = location && parameterNameAt(location, offset);
  if (parameter) return renamableParameter(document, location.macro, parameter);
  const span = location && namesOf(location.macro).find((each) => touches(each, offset));
  if (span) return renamableMacro(document, location.macro, span);
  const advice = location?.value ? ' Mark this value to give it a name.' : '';
  return { refusal: `Only a parameter or a macro can be renamed.${advice}` };
}

function renamableParameter(
  document: MacroDocument,
  macro: Macro,
  { name, start, end }: Span & { readonly name: string },
): Renamable | RenameRefusal {
  const obstacle = document.file.problems.find(
    (problem) => HIDES_A_MARK.has(problem.code) && touches(macro.element, problem.start),
  );
  if (obstacle) return mendFirst(document, obstacle);
  const occurrences = occurrencesIn(macro);
  const own = occurrences.filter((each) => each.name === name);
  // A note that documents nothing can take a parameter's name, and a parameter can take such a note's.
  const others = own.every(({ role }) => role === 'note')
    ? []
    : occurrences.filter((each) => each.name !== name && each.role !== 'note');
  return {
    name,
    start,
    end,
    neighbours: () => Scope.ofParameters(macro.name, new Set(others.map((each) => each.name))),
    editsFor: (newName) => own.map((occurrence) => replace(occurrence, newName)),
  };
}

function renamableMacro(
  { file }: MacroDocument,
  macro: Macro,
  { start, end }: Span,
): Renamable | RenameRefusal {
  const { element, name, text } = macro;
  if (macro.isBareCommand && !hasUuid(element)) {
    return { refusal: `<${element.tag}> has no UUID, so it cannot stand in a named <Macro>.` };
  }
  return {
    name,
    start,
    end,
    neighbours: () => Scope.ofFunctions(file.macros.flatMap((other) => (other === macro ? [] : other.name))),
    editsFor: (newName): Edit[] => {
      // The tag belongs to SimLab, so a bare command takes its new name from a <Macro> around it.
      if (macro.isBareCommand) return encloseInMacro(text, element, newName);
      const attribute = attributeOf(element, 'name');
      return [attribute ? replace(attribute, newName) : insert(macro.nameSpan.end, ` name="${newName}"`)];
    },
  };
}

function namesOf({ nameSpan, element }: Macro): Span[] {
  return [nameSpan, openingNameOf(element), ...(hasClosingTag(element) ? [closingNameOf(element)] : [])];
}

function mendFirst(document: MacroDocument, problem: Span): RenameRefusal {
  return { refusal: `Fix the error on line ${document.positionAt(problem.start).line + 1} first.` };
}
