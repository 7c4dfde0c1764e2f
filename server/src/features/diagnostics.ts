import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { memoize } from '../base/collections';
import { MAX_PROBLEMS } from '../base/limits';
import { limitProblems, type Problem } from '../base/problems';
import { notesOn } from '../guess/links/notes';
import type { MacroDocument, SourceDocument } from './document';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export function diagnostics(document: MacroDocument): Diagnostic[] {
  return problemsOf(document).map((problem) => diagnosticOf(document, problem));
}

/** What the analysis found, and the notes on each macro that is free of errors. */
export const problemsOf = memoize((document: MacroDocument): readonly Problem[] => {
  const { problems, macros } = document.file;
  const notes = macros.flatMap((macro) =>
    macro.commands.length > 1 && document.isSound(macro) ? notesOn(macro) : [],
  );
  return notes.length === 0 || problems.length >= MAX_PROBLEMS
    ? problems
    : limitProblems([...problems, ...notes]);
});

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
