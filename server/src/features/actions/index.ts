import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import { locate } from '../../macro/locate';
import type { Fix } from '../../xml/problems';
import { diagnosticOf } from '../diagnostics';
import type { MacroDocument, SourceDocument } from '../document';
import type { Refactoring } from './action';
import { expandAndMark } from './expand-and-mark';
import { markEqualValues } from './mark-equal';
import { markSelectedPart } from './mark-part';
import { markSelection } from './mark-selection';
import { markValue } from './mark-value';
import { unmarkValue } from './unmark';

/** In the order in which the light bulb lists them. */
const REFACTORINGS: readonly Refactoring[] = [
  markSelectedPart,
  markValue,
  markEqualValues,
  expandAndMark,
  unmarkValue,
];

export function codeActions(document: MacroDocument, range: Range): CodeAction[] {
  const selection = document.spanOf(range);
  const quickFixes = document.file.problems
    .filter((problem) => problem.start <= selection.end && selection.start <= problem.end)
    .flatMap((problem) =>
      problem.fixes.map((fix, index) => ({
        ...codeActionOf(document, fix, CodeActionKind.QuickFix),
        diagnostics: [diagnosticOf(document, problem)],
        isPreferred: index === 0,
      })),
    );
  const location = locate(document.file, selection.start);
  const context =
    location && document.isSound(location.macro) ? { ...location, document, selection } : undefined;
  const refactorings = [
    ...markSelection(document, selection),
    ...(context ? REFACTORINGS.flatMap((offer) => offer(context)) : []),
  ];
  return [
    ...quickFixes,
    ...refactorings.map((fix) => codeActionOf(document, fix, CodeActionKind.RefactorRewrite)),
  ];
}

export function codeActionOf(
  document: SourceDocument,
  { title, edits }: Fix,
  kind: CodeActionKind,
): CodeAction {
  return { title, kind, edit: { changes: { [document.uri]: document.textEdits(edits) } } };
}
