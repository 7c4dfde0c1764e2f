/** Fixes as the protocol's code actions, for macro files and scripts alike. */
import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import type { Fix, Problem } from '../../base/problems';
import type { Span } from '../../base/text';
import { diagnosticOf } from '../diagnostics';
import type { SourceDocument } from '../document';

/** Those of the problems that the cursor touches. The first fix of each is the preferred one. */
export function quickFixesAt(
  document: SourceDocument,
  cursor: Span,
  problems: readonly Problem[],
  fixesOf = (problem: Problem): readonly Fix[] => problem.fixes,
): CodeAction[] {
  return problems
    .filter((problem) => problem.start <= cursor.end && cursor.start <= problem.end)
    .flatMap((problem) =>
      fixesOf(problem).map((fix, index) => ({
        ...codeActionOf(document, fix, CodeActionKind.QuickFix),
        diagnostics: [diagnosticOf(document, problem)],
        isPreferred: index === 0,
      })),
    );
}

export function codeActionOf(
  document: SourceDocument,
  { title, edits }: Fix,
  kind: CodeActionKind,
): CodeAction {
  return { title, kind, edit: { changes: { [document.uri]: document.textEdits(edits) } } };
}
