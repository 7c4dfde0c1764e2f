/** The diagnostics of a Python file in an editor, and their quick fixes. */
import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import type { Problem } from '../../base/problems';
import { diagnose } from '../../script/diagnose';
import { syntaxProblemOf, type Script } from '../../script/read';
import { codeActionOf } from '../actions';
import { diagnosticOf } from '../diagnostics';
import type { SourceDocument } from '../document';

export function scriptProblems(script: Script): Problem[] {
  const unreadable = syntaxProblemOf(script);
  // A line that is half typed cannot be read either, so this is a note. Judging Python is for Python's own tools.
  return unreadable ? [{ ...unreadable, severity: 'note' }] : diagnose(script);
}

export function scriptQuickFixes(document: SourceDocument, script: Script, range: Range): CodeAction[] {
  const selection = document.spanOf(range);
  return diagnose(script)
    .filter((problem) => problem.start <= selection.end && selection.start <= problem.end)
    .flatMap((problem) =>
      problem.fixes.map((fix, index) => ({
        ...codeActionOf(document, fix, CodeActionKind.QuickFix),
        diagnostics: [diagnosticOf(document, problem)],
        isPreferred: index === 0,
      })),
    );
}
