import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { type Problem } from '../base/problems';
import type { MacroDocument, SourceDocument } from './document';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export function diagnostics(document: MacroDocument): Diagnostic[] {
  return document.file.problems.map((problem) => diagnosticOf(document, problem));
}

export function diagnosticOf(document: SourceDocument, problem: Problem): Diagnostic {
  return {
    range: document.rangeOf(problem),
    severity: SEVERITIES[problem.severity],
    code: problem.code,
    source: 'SimLab',
    message: problem.message,
  };
}
