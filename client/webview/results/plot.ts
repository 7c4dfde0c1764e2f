/** The plot of a result against a parameter, with the controls that choose them. */
import { headingOf, ROW, type ResultsColumn } from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { countOf } from '../../src/study/wording';
import { button, element, setChildren } from '../shared/dom';
import { RunChart } from './chart';
import { mostVaried, seriesOf, type Series } from './series';
import type { ResultsState } from './state';

const COPY = 'Copy Plot';

export class Plot {
  readonly root: HTMLElement;
  private readonly ySelect = element('select', { ariaLabel: 'Result' });
  private readonly xSelect = element('select', { ariaLabel: 'Parameter' });
  private readonly failedBox = element('input', { type: 'checkbox' });
  private readonly failedLabel = element('label', {}, this.failedBox, 'Show failed runs');
  private readonly note = element('span', { className: 'quiet' });
  private readonly canvas = element('canvas', { role: 'img' });
  private readonly copy = button(COPY, () => void this.copyPicture());
  private readonly chart: RunChart;

  constructor(choose: (change: ResultsState) => void, onPick: (run: RunRecord) => void) {
    this.ySelect.onchange = () => {
      choose({ y: this.ySelect.value });
    };
    this.xSelect.onchange = () => {
      choose({ x: this.xSelect.value });
    };
    this.failedBox.onchange = () => {
      choose({ plotsFailed: this.failedBox.checked });
    };
    const dropDown = (select: HTMLElement): HTMLElement => element('div', { className: 'drop-down' }, select);
    const controls = [
      dropDown(this.ySelect),
      'against',
      dropDown(this.xSelect),
      this.note,
      this.failedLabel,
      this.copy,
    ];
    this.root = element(
      'section',
      { className: 'plot', ariaLabel: 'Plot', hidden: true },
      element('div', { className: 'controls' }, ...controls),
      element('div', { className: 'canvas' }, this.canvas),
    );
    this.chart = new RunChart(this.canvas, onPick);
  }

  show(listed: readonly RunRecord[], columns: readonly ResultsColumn[], state: ResultsState): void {
    // A run whose macro or inputs have changed since would be a point of another curve.
    const runs = listed.filter(({ changed = [] }) => changed.length === 0);
    const results = columns.filter(
      ({ kind, textOf }) => (kind === 'result' || kind === 'earlier') && runs.some(textOf),
    );
    const parameters = columns.filter(({ kind }) => kind === 'parameter');
    const axes = [...parameters, ...columns.filter(({ kind }) => kind === 'remark'), ROW];
    const y = results.find(({ id }) => id === state.y) ?? results[0];
    const x = axes.find(({ id }) => id === state.x) ?? mostVaried(runs, parameters) ?? ROW;
    this.root.hidden = !y;
    if (!y) return;

    offer(this.ySelect, results, y);
    offer(this.xSelect, axes, x);
    const all = seriesOf(runs, columns, x, y);
    const series = all.filter(({ kind }) => kind !== 'failed' || state.plotsFailed);
    this.failedLabel.hidden = !all.some(({ kind }) => kind === 'failed');
    this.failedBox.checked = state.plotsFailed ?? false;
    const count = countIn(series);
    this.note.textContent = count < runs.length ? `${count} of ${countOf(runs.length, 'run')} plotted` : '';
    this.copy.textContent = COPY;
    const passed = countIn(series.filter(({ kind }) => kind !== 'failed'));
    const failed = count > passed ? ` and ${countOf(count - passed, 'failed run')}` : '';
    this.canvas.ariaLabel = `${headingOf(y)} against ${headingOf(x)}, for ${countOf(passed, 'passed run')}${failed}`;
    this.chart.draw({ series, x, y, selected: state.selected });
  }

  private async copyPicture(): Promise<void> {
    const copying = navigator.clipboard.write([new ClipboardItem({ 'image/png': this.chart.picture() })]);
    this.copy.textContent = await copying.then(
      () => 'Copied',
      () => 'Not Copied',
    );
  }
}

function countIn(series: readonly Series[]): number {
  return series.reduce((count, { runs }) => count + runs.length, 0);
}

/** Equal options are left alone, or a run's end would close the list under the user's hand. */
function offer(select: HTMLSelectElement, columns: readonly ResultsColumn[], chosen: ResultsColumn): void {
  if ([...select.options].map(({ value }) => value).join() !== columns.map(({ id }) => id).join())
    setChildren(
      select,
      columns.map((column) => element('option', { value: column.id }, headingOf(column))),
    );
  if (select.value !== chosen.id) select.value = chosen.id;
}
