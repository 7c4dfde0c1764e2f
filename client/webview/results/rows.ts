/** The cells of one run in the table. */
import type { RunProgress, RunRecord } from '../../../server/src/protocol/run-records';
import { describeStep } from '../../src/study/wording';
import { element } from '../shared/dom';
import type { ResultsColumn } from './columns';
import { failureParts, fileLinks, statusMark } from './run-parts';

export function cellsOf(
  run: RunRecord,
  columns: readonly ResultsColumn[],
  progress?: RunProgress,
): HTMLElement[] {
  const cells = columns.map((column) =>
    element(
      'td',
      { className: classOf(column), title: titleOf(run, column) },
      ...contentOf(run, column, progress),
    ),
  );
  cells.push(element('td', { className: 'files' }, ...fileLinks(run)));
  // The table is one stop for Tab. The details below it have the same links.
  for (const cell of cells)
    for (const link of cell.querySelectorAll<HTMLElement>('.link')) link.tabIndex = -1;
  return cells;
}

export function classOf({ kind, isNumeric }: ResultsColumn): string {
  return `of-${kind}${isNumeric ? ' number' : ''}`;
}

function contentOf(run: RunRecord, column: ResultsColumn, progress?: RunProgress): (HTMLElement | string)[] {
  const text = column.textOf(run);
  const [failure] = run.failures;
  if (!text) return column.kind === 'reason' && progress ? [quiet(describeStep(progress))] : [];
  if (column.kind === 'status') return [statusMark(run.status, text)];
  if (column.kind === 'reason') return failure ? failureParts(failure) : [statusMark('warning', text)];
  if (column.kind === 'result' && run.status !== 'passed') return [element('del', {}, text)];
  return [text];
}

function titleOf(run: RunRecord, column: ResultsColumn): string {
  if (column.kind === 'parameter') return run.arguments[column.name] ?? '';
  if (column.kind === 'reason') return column.textOf(run);
  const value = column.valueOf(run);
  if (column.kind !== 'result' || value === undefined) return '';
  return run.status === 'passed' ? String(value) : `${value}, from a run that failed. Do not rely on it.`;
}

function quiet(text: string): HTMLElement {
  return element('span', { className: 'quiet' }, text);
}
