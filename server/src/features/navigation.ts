/** Definition, references and highlights: three views of a parameter's occurrences. */
import {
  DocumentHighlightKind,
  type DocumentHighlight,
  type Location,
  type Position,
} from 'vscode-languageserver';
import { locate } from '../macro/locate';
import type { MacroDocument } from './document';
import { occurrencesOf, parameterNameAt, type Occurrence } from './occurrences';

const HIGHLIGHT_KINDS = {
  declaration: DocumentHighlightKind.Write,
  use: DocumentHighlightKind.Read,
  note: DocumentHighlightKind.Text,
} as const;

export function definition(document: MacroDocument, position: Position): Location | undefined {
  const declaration = occurrencesAt(document, position).find(({ role }) => role === 'declaration');
  return declaration && { uri: document.uri, range: document.rangeOf(declaration) };
}

export function references(
  document: MacroDocument,
  position: Position,
  includeDeclaration: boolean,
): Location[] {
  return occurrencesAt(document, position)
    .filter(({ role }) => includeDeclaration || role !== 'declaration')
    .map((occurrence) => ({ uri: document.uri, range: document.rangeOf(occurrence) }));
}

export function highlights(document: MacroDocument, position: Position): DocumentHighlight[] {
  return occurrencesAt(document, position).map((occurrence) => ({
    range: document.rangeOf(occurrence),
    kind: HIGHLIGHT_KINDS[occurrence.role],
  }));
}

function occurrencesAt(document: MacroDocument, position: Position): Occurrence[] {
  const offset = document.offsetAt(position);
  const location = locate(document.file, offset);
  const found = location && parameterNameAt(location, offset);
  return found ? occurrencesOf(location.macro, found.name) : [];
}
