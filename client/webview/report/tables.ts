/** The tables of a report. Unlike the view's, they have all their rows, and cut no text short. */
import type { ResultFindings } from '../../../server/src/protocol/findings';
import { percent, rounded } from '../../../server/src/protocol/numbers';
import {
  describeFailure,
  headingOf,
  plainTextOf,
  type ResultsColumn,
} from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { formatterFor } from '../results/columns';
import { statusMark } from '../results/status-mark';
import { element, setChildren } from '../shared/dom';

/** Only a word this long is broken, since a browser would otherwise break short ones to make room for it. */
const LONG_WORD = /\S{20}/;

type Cell = HTMLElement | string;

export function tableOf(
  headings: readonly string[],
  rows: readonly (readonly Cell[])[],
  areNumbers: readonly boolean[] = [],
): HTMLElement {
  const rowOf = (tag: 'th' | 'td', cells: readonly Cell[]): HTMLElement =>
    element(
      'tr',
      {},
      ...cells.map((cell, index) =>
        element(
          tag,
          {
            className:
              typeof cell === 'string' && LONG_WORD.test(cell) ? 'long' : areNumbers[index] ? 'number' : '',
          },
          cell,
        ),
      ),
    );
  const body = element('tbody');
  setChildren(
    body,
    rows.map((cells) => rowOf('td', cells)),
  );
  const className = headings.length > 10 ? 'wide' : '';
  return element('table', { className }, element('thead', {}, rowOf('th', headings)), body);
}

/** Many runs can have one long warning, so the warnings stand below the table. */
export function runsTable(runs: readonly RunRecord[], all: readonly ResultsColumn[]): HTMLElement[] {
  const warnings = new Map(
    [...new Set(runs.flatMap((run) => run.warnings))].map((warning, index) => [
      warning,
      `Warning ${index + 1}`,
    ]),
  );
  const columns = all.filter(({ kind, textOf }) => kind !== 'failure' || runs.some(textOf));
  const cellOf = (run: RunRecord, column: ResultsColumn): Cell => {
    if (column.kind === 'status') return statusMark(run.status, run.status);
    if (column.kind !== 'failure') return plainTextOf(run, column);
    const notes = [
      ...run.failures.map(describeFailure),
      ...run.warnings.map((warning) => statusMark('warning', warnings.get(warning) ?? '')),
    ];
    return element('div', { className: 'notes' }, ...notes.map((note) => element('div', {}, note)));
  };
  const table = tableOf(
    columns.map(headingOf),
    runs.map((run) => columns.map((column) => cellOf(run, column))),
    columns.map(({ isNumeric }) => isNumeric),
  );
  return [
    table,
    ...[...warnings].map(([warning, label]) => element('p', { className: 'notes' }, `${label}: ${warning}`)),
  ];
}

/** Each set of runs, since the sentences speak only of the least settled. */
export function convergenceTable(
  { convergence }: ResultFindings,
  columns: readonly ResultsColumn[],
): HTMLElement[] {
  const [first] = convergence;
  if (!first) return [];
  const others = Object.keys(first.where);
  const mesh = columns.find(({ kind, name }) => kind === 'parameter' && name === first.parameter);
  const formatLimit = formatterFor(convergence.flatMap(({ extrapolated }) => extrapolated ?? []));
  const rows = convergence.map(
    ({ where, rows, sizes, verdict, caution, change, order, extrapolated, gci }) => [
      ...Object.values(where),
      rows.join(', '),
      sizes.map((size) => rounded(size, 6)).join(', '),
      caution === undefined ? verdict : `${verdict} (not certain)`,
      percent(change),
      order?.toFixed(2) ?? '',
      extrapolated === undefined ? '' : formatLimit(extrapolated),
      gci === undefined ? '' : percent(gci),
    ],
  );
  const headings = [
    ...others,
    'Rows',
    mesh ? headingOf(mesh) : first.parameter,
    'Verdict',
    'Change',
    'Order',
    'Limit',
    'GCI',
  ];
  const method =
    'Order, limit and grid convergence index (GCI) follow Celik and others, J. Fluids Eng. 130 (2008), 078001, with a safety factor of 1.25.';
  return [
    tableOf(
      headings,
      rows,
      headings.map((_, index) => index >= others.length + 3),
    ),
    element('p', { className: 'quiet' }, method),
  ];
}
