import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { isError, type Problem } from '../xml/problems';
import type { MacroDocument, SourceDocument } from './document';

export function diagnostics(document: MacroDocument): Diagnostic[] {
  return document.file.problems.map((problem) => diagnosticOf(document, problem));
}

export function diagnosticOf(document: SourceDocument, problem: Problem): Diagnostic {
  return {
    range: document.rangeOf(problem),
    severity: isError(problem) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: problem.code,
    source: 'SimLab',
    message: problem.message,
  };
}
