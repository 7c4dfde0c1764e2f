import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { MAX_PROBLEMS } from '../base/limits';
import { limitProblems, type Problem } from '../base/problems';
import type { MacroDocument, SourceDocument } from './document';
import { notesIn } from './notes';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export function diagnostics(document: MacroDocument, notes = notesIn(document)): Diagnostic[] {
  return problemsOf(document, notes).map((problem) => diagnosticOf(document, problem));
}

/** What the analysis found, and the notes. */
export function problemsOf(document: MacroDocument, notes = notesIn(document)): readonly Problem[] {
  const { problems } = document.file;
  return notes.length === 0 || problems.length >= MAX_PROBLEMS
    ? problems
    : limitProblems([...problems, ...notes]);
}

/** A table's problems have no code. */
export function diagnosticOf(
  document: SourceDocument,
  problem: Omit<Problem, 'code'> & Partial<Problem>,
): Diagnostic {
  return {
    range: document.rangeOf(problem),
    severity: SEVERITIES[problem.severity],
    code: problem.code,
    source: 'SimLab',
    message: problem.message,
  };
}
