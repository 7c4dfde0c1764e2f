/** The results page: a summary, the findings, the plot, the table of runs, and the details of the selected run. */
import type { ResultsColumn } from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import type { DescribedProgress } from '../../../server/src/protocol/studies';
import type { Results } from '../../src/study/messages';
import { button, element } from '../shared/dom';
import { keyOf, shownColumnsOf } from './columns';
import { tabSeparated } from './copy-table';
import { Details } from './details';
import { Filter } from './filter';
import { Findings } from './findings';
import { ask, saveState } from './host';
import { Plot, showCopying } from './plot';
import type { ResultsState } from './state';
import { Summary } from './summary';
import { RunTable } from './table';

const COPY = 'Copy Table';

export class ResultsPage {
  readonly root = element('main', { ariaBusy: 'true' });
  private readonly findings = new Findings(
    (mesh) => {
      this.choose({ mesh });
      void this.refresh();
    },
    () => {
      this.choose({ areFindingsFolded: !this.state.areFindingsFolded });
    },
  );
  private readonly filter = new Filter((column, value) => {
    this.choose({ filter: { ...this.state.filter, [column]: value } });
  });
  private readonly copy = button(
    COPY,
    () => void showCopying(this.copy, navigator.clipboard.writeText(this.tableText)),
  );
  private readonly summary = new Summary(this.copy, () => void ask('saveReport', { mesh: this.state.mesh }));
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
      this.details.root.scrollIntoView({ block: 'nearest' });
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
    document.addEventListener('copy', (event) => {
      if (!this.table.isToBeCopied) return;
      event.clipboardData?.setData('text/plain', this.tableText);
      event.preventDefault();
    });
    const parts = [this.summary, this.findings, this.filter, this.plot, this.table, this.details];
    this.root.append(...parts.map(({ root }) => root));
  }

  async refresh(): Promise<void> {
    const read = ++this.lastRead;
    const results = await ask('read', { mesh: this.state.mesh });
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

  private get tableText(): string {
    return tabSeparated(this.table.allRuns, this.results?.decimalMark ?? '.');
  }

  private choose(change: ResultsState): void {
    const state = (this.state = { ...this.state, ...change });
    saveState(state);
    const shown = this.filter.apply(this.results?.runs ?? [], this.columns, state);
    this.findings.show(
      this.results?.findings,
      this.plot.show(shown, this.columns, state),
      state.areFindingsFolded,
    );
    this.details.show(shown.runs.find((run) => keyOf(run) === state.selected));
    this.table.show(shown.runs, this.columns, state);
    this.copy.textContent = COPY;
    this.copy.hidden = shown.runs.length === 0;
  }
}

/** The failed step, or else the log. */
function openMostTelling({ failures, log }: RunRecord): void {
  const line = failures[0]?.line;
  if (line !== undefined) void ask('open', { kind: 'step', line });
  else if (log !== undefined) void ask('open', { kind: 'log', path: log });
}
