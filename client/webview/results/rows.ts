/** The cells of one run in the table. */
import type { ResultsColumn } from '../../../server/src/protocol/results-table';
import type { RunProgress, RunRecord } from '../../../server/src/protocol/run-records';
import { describeStep } from '../../src/study/wording';
import { element } from '../shared/dom';
import { changesOf } from './columns';
import { failureParts, fileLinks } from './run-parts';
import { statusMark } from './status-mark';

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
  if (column.kind === 'failure' && progress && !failure) return [quiet(describeStep(progress))];
  if (!text) return column.kind === 'row' ? ['other'] : [];
  if (column.kind === 'status') return [statusMark(run.status, text)];
  if (column.kind === 'failure')
    return failure
      ? failureParts(failure)
      : [statusMark(changesOf(run).length > 0 ? 'changed' : 'warning', text)];
  if (column.kind === 'result' && run.status !== 'passed') return [element('del', {}, text)];
  return [text];
}

function titleOf(run: RunRecord, column: ResultsColumn): string {
  if (column.kind === 'parameter') return run.arguments[column.name] ?? '';
  if (column.kind === 'failure' || column.kind === 'remark') return column.textOf(run);
  if (column.kind === 'earlier') return changesOf(run).join(' ');
  const value = column.valueOf(run);
  if (column.kind !== 'result' || value === undefined) return '';
  return run.status === 'passed' ? String(value) : `${value}, from a run that failed. Do not rely on it.`;
}

function quiet(text: string): HTMLElement {
  return element('span', { className: 'quiet' }, text);
}
