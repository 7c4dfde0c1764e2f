/** A table's problems in the editor, and what can be done about them. */
import {
  CodeActionKind,
  InlayHintKind,
  type CodeAction,
  type Diagnostic,
  type InlayHint,
  type Range,
} from 'vscode-languageserver';
import { MAX_PROBLEMS } from '../base/limits';
import type { Fix } from '../base/problems';
import type { Macro } from '../macro/model';
import { editsToAddColumns, namedCellsOf, parametersWithoutColumn } from '../study/table/edits';
import type { TableProblem } from '../study/table/model';
import { codeActionOf } from './actions/quick-fixes';
import { diagnosticOf } from './diagnostics';
import type { SourceDocument } from './document';

const MOST_COLUMNS_OFFERED = 12;

/** One version of a CSV file in the editor, read as its macro's table. */
export interface CheckedTable {
  readonly document: SourceDocument;
  readonly macro: Macro;
  readonly problems: readonly TableProblem[];
}

/** Past the limit, the mistakes are the ones that are kept. */
export function tableDiagnostics({ document, problems }: CheckedTable): Diagnostic[] {
  const isMistake = ({ severity }: TableProblem): number => Number(severity === 'error');
  return problems
    .toSorted((a, b) => isMistake(b) - isMistake(a))
    .slice(0, MAX_PROBLEMS)
    .map((problem) => diagnosticOf(document, problem));
}

/** Shows before each cell which column it is in, so that 2,5 is seen to be two cells as it is typed. */
export function tableHints({ document, macro }: CheckedTable, range: Range): InlayHint[] {
  const visible = document.spanOf(range);
  return namedCellsOf(macro, document.text)
    .filter(({ cell }) => visible.start <= cell.end && cell.start <= visible.end)
    .map(({ cell, name }) => ({
      position: document.positionAt(cell.start),
      label: `${name}:`,
      kind: InlayHintKind.Parameter,
      paddingRight: true,
    }));
}

export function tableActions(table: CheckedTable, range: Range): CodeAction[] {
  const { document, problems } = table;
  const cursor = document.spanOf(range);
  const quickFixes = problems
    .filter(({ start, end }) => start <= cursor.end && cursor.start <= end)
    .flatMap((problem) =>
      problem.fixes.map((fix) => ({
        ...codeActionOf(document, fix, CodeActionKind.QuickFix),
        diagnostics: [diagnosticOf(document, problem)],
        // Of two fixes, only the user knows which is meant.
        isPreferred: problem.fixes.length === 1,
      })),
    );
  const additions = range.start.line === 0 ? columnsToAdd(table) : [];
  return [...quickFixes, ...additions.map((fix) => codeActionOf(document, fix, CodeActionKind.QuickFix))];
}

function columnsToAdd({ document: { text }, macro }: CheckedTable): Fix[] {
  return parametersWithoutColumn(macro, text)
    .slice(0, MOST_COLUMNS_OFFERED)
    .map((name) => ({ title: `Add a column for ${name}`, edits: editsToAddColumns(macro, text, [name]) }));
}
