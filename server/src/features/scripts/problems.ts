/** The diagnostics of a Python file in an editor, and their quick fixes. */
import type { CodeAction, Range } from 'vscode-languageserver';
import type { Problem } from '../../base/problems';
import { diagnose } from '../../script/diagnose';
import { syntaxProblemOf, type Script } from '../../script/read';
import { quickFixesAt } from '../actions/quick-fixes';
import type { SourceDocument } from '../document';

export function scriptProblems(script: Script): Problem[] {
  const unreadable = syntaxProblemOf(script);
  // A line that is half typed cannot be read either, so this is a note. Judging Python is for Python's own tools.
  return unreadable ? [{ ...unreadable, severity: 'note' }] : diagnose(script);
}

export function scriptQuickFixes(document: SourceDocument, script: Script, range: Range): CodeAction[] {
  return quickFixesAt(document, document.spanOf(range), diagnose(script));
}
