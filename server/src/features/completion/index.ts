import type { CompletionItem, Position } from 'vscode-languageserver';
import type { MacroDocument } from '../document';
import type { FileSummary } from '../cross-file/summary';
import { closingTag } from './closing-tag';
import { cursorAt } from './cursor';
import { predefinedNames } from './expressions';
import { knownValues, takesKnownValues } from './known-values';
import { namesInDocumentation, namesInMark } from './parameter-names';
import { completionItemsOf, type Suggestion } from './suggestion';
import { typeWords } from './types';

export const TRIGGER_CHARACTERS = ['{', ':', '|', '=', '$', '/', '"'];

type OtherFiles = () => Promise<readonly FileSummary[]>;

/** `otherFiles` reads the workspace, so it is called only where a value can be completed. */
export async function completions(
  document: MacroDocument,
  position: Position,
  otherFiles: OtherFiles,
): Promise<CompletionItem[]> {
  return completionItemsOf(document, await suggestionsAt(document, document.offsetAt(position), otherFiles));
}

async function suggestionsAt(
  document: MacroDocument,
  offset: number,
  otherFiles: OtherFiles,
): Promise<Suggestion[]> {
  const cursor = cursorAt(document, offset);
  if (!cursor) return [...closingTag(document, offset), ...namesInDocumentation(document, offset)];
  if (cursor.part === 'name') return namesInMark(cursor);
  if (cursor.part === 'type') return typeWords(cursor);
  const known = takesKnownValues(cursor) ? knownValues(cursor, await otherFiles()) : [];
  return [...known, ...predefinedNames(cursor)];
}
