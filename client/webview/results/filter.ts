/** Narrows the plot and the table to the runs that have one value of a parameter, a remark or the status. */
import { headingOf, type ResultsColumn } from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { countOf } from '../../src/study/wording';
import { element, setChildren } from '../shared/dom';
import { sorted } from './columns';
import { DropDown } from './drop-down';
import type { Plotted } from './plot';
import { settingOf } from './series';
import type { ResultsState } from './state';

const MOST_VALUES = 40;
/** Among fewer runs, the eye finds a status faster than a list does. */
const LEAST_RUNS_FOR_STATUS = 20;

export class Filter {
  readonly root = element('section', { className: 'filter controls', ariaLabel: 'Filter', hidden: true });
  private readonly note = element('span', { className: 'quiet' });
  private lists = new Map<string, DropDown>();

  constructor(private readonly onChoose: (column: string, value: string) => void) {}

  /** Gives the runs that pass. A choice that is no longer offered holds no run back. */
  apply(
    runs: readonly RunRecord[],
    columns: readonly ResultsColumn[],
    { filter = {} }: ResultsState,
  ): Plotted {
    const offered = columns.flatMap((column) => {
      const isOffered =
        column.kind === 'status'
          ? runs.length >= LEAST_RUNS_FOR_STATUS
          : ['parameter', 'remark'].includes(column.kind);
      if (!isOffered) return [];
      const { size } = new Set(runs.map(column.textOf));
      if (size < 2 || size > MOST_VALUES || size === runs.length) return [];
      const values = [...new Set(sorted(runs, column, false).map(column.textOf))].filter(Boolean);
      return { column, values, chosen: values.find((value) => value === filter[column.id]) ?? '' };
    });
    if (offered.map(({ column }) => column.id).join() !== [...this.lists.keys()].join()) {
      this.lists = new Map(offered.map(({ column }) => [column.id, this.listFor(column)]));
      setChildren(this.root, ['Show', ...[...this.lists.values()].map(({ root }) => root), this.note]);
    }
    for (const { column, values, chosen } of offered) {
      const options = values.map((value) => [value, settingOf(column, value)] as const);
      this.lists
        .get(column.id)
        ?.offer([['', `any ${column.kind === 'status' ? 'status' : column.name}`], ...options], chosen);
    }
    const passing = runs.filter((run) =>
      offered.every(({ column, chosen }) => !chosen || column.textOf(run) === chosen),
    );
    this.root.hidden = offered.length === 0;
    this.note.textContent =
      passing.length < runs.length
        ? `${passing.length} of ${countOf(runs.length, 'run')} shown. The findings ignore this filter.`
        : '';
    const asked = offered.flatMap(({ column, chosen }) => (chosen ? settingOf(column, chosen) : []));
    return { runs: passing, title: asked.join(', ') };
  }

  private listFor(column: ResultsColumn): DropDown {
    return new DropDown(`Filter by ${headingOf(column)}`, (value) => {
      this.onChoose(column.id, value);
    });
  }
}
