/** The results page: a summary, the plot, the table of runs, and the details of the selected run. */
import type { ResultsColumn } from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import type { DescribedProgress } from '../../../server/src/protocol/studies';
import type { Results } from '../../src/study/messages';
import { element } from '../shared/dom';
import { keyOf, shownColumnsOf } from './columns';
import { Details } from './details';
import { ask, saveState } from './host';
import { Plot } from './plot';
import type { ResultsState } from './state';
import { Summary } from './summary';
import { RunTable } from './table';

export class ResultsPage {
  readonly root = element('main', { ariaBusy: 'true' });
  private readonly summary = new Summary();
  private readonly details = new Details();
  private readonly plot: Plot;
  private readonly table: RunTable;
  private results: Results | undefined;
  private columns: readonly ResultsColumn[] = [];
  private lastRead = 0;

  constructor(private state: ResultsState) {
    const onSelect = (run: RunRecord): void => {
      this.choose({ selected: keyOf(run) });
      this.table.revealSelected();
    };
    const choose = this.choose.bind(this);
    this.plot = new Plot(choose, onSelect);
    this.table = new RunTable({
      onSelect,
      onEnter: openMostTelling,
      onSort: (order) => {
        choose({ order });
      },
    });
    this.root.append(this.summary.root, this.plot.root, this.table.root, this.details.root);
  }

  async refresh(): Promise<void> {
    const read = ++this.lastRead;
    const results = await ask('read', undefined);
    if (read !== this.lastRead) return;
    this.results = results;
    this.columns = shownColumnsOf(results.runs);
    this.root.ariaBusy = 'false';
    this.showProgress(results.progress);
    this.choose({ files: results.files });
  }

  showProgress(progress: DescribedProgress | undefined): void {
    if (this.results) this.summary.show(this.results, progress);
    this.table.showProgress(progress?.running ?? []);
  }

  private choose(change: ResultsState): void {
    const state = (this.state = { ...this.state, ...change });
    saveState(state);
    const runs = this.results?.runs ?? [];
    this.plot.show(runs, this.columns, state);
    this.details.show(runs.find((run) => keyOf(run) === state.selected));
    this.table.show(runs, this.columns, state);
  }
}

/** The failed step, or else the log. */
function openMostTelling({ failures, log }: RunRecord): void {
  const line = failures[0]?.line;
  if (line !== undefined) void ask('open', { kind: 'step', line });
  else if (log !== undefined) void ask('open', { kind: 'log', path: log });
}
