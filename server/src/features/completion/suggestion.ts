import type { CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import type { Edit } from '../../base/text';
import type { SourceDocument } from '../document';

/** Its texts are plain and its kinds are those of the first protocol, so every client can show it. */
export interface Suggestion {
  readonly label: string;
  readonly kind: CompletionItemKind;
  readonly detail?: string;
  readonly documentation?: string;
  readonly edit: Edit;
  /** What the client compares with the text from the edit's start to the cursor, if not the label. */
  readonly filterText?: string;
}

/** Keeps the order of the suggestions, where a client would sort them by label. */
export function completionItemsOf(
  document: SourceDocument,
  suggestions: readonly Suggestion[],
): CompletionItem[] {
  const digits = String(suggestions.length).length;
  return suggestions.map(({ edit, ...shown }, index) => ({
    ...shown,
    sortText: String(index).padStart(digits, '0'),
    textEdit: { range: document.rangeOf(edit), newText: edit.text },
  }));
}
