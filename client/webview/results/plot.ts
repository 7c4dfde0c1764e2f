/** The plot of a result against a parameter, with the controls that choose them. */
import { headingOf, ROW, type ResultsColumn } from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { countOf } from '../../src/study/wording';
import { button, element } from '../shared/dom';
import { describeDrawing, pictureOf, RunChart, type Drawing } from './chart';
import { DropDown } from './drop-down';
import { byVariety, seriesOf } from './series';
import type { ResultsState } from './state';

const COPY = 'Copy Plot';
const PICTURE_SIZE = [800, 450] as const;

export interface Plotted {
  /** The runs that the filter leaves. */
  readonly runs: readonly RunRecord[];
  /** What the filter asks of them. */
  readonly title: string;
}

export class Plot {
  readonly root: HTMLElement;
  private readonly lists: Record<'x' | 'y' | 'colour', DropDown>;
  private readonly colourLabel = element('span', {}, 'coloured by');
  private readonly failedBox = element('input', { type: 'checkbox' });
  private readonly failedLabel = element('label', {}, this.failedBox, 'Show failed runs');
  private readonly note = element('span', { className: 'quiet' });
  private readonly canvas = element('canvas', { role: 'img' });
  private readonly copy = button(COPY, () => void this.copyPicture());
  private readonly chart: RunChart;
  private drawing: Drawing | undefined;

  constructor(choose: (change: ResultsState) => void, onPick: (run: RunRecord) => void) {
    const list = (label: string, choice: keyof Plot['lists']): DropDown =>
      new DropDown(label, (id) => {
        choose({ [choice]: id });
      });
    this.lists = { y: list('Result', 'y'), x: list('Parameter', 'x'), colour: list('Colour by', 'colour') };
    this.failedBox.onchange = () => {
      choose({ plotsFailed: this.failedBox.checked });
    };
    const controls = [
      this.lists.y.root,
      'against',
      this.lists.x.root,
      this.colourLabel,
      this.lists.colour.root,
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

  /** Gives the id of the result that it plots. */
  show(
    { runs: listed, title }: Plotted,
    columns: readonly ResultsColumn[],
    state: ResultsState,
  ): string | undefined {
    // A run whose macro or inputs have changed since would be a point of another curve.
    const runs = listed.filter(({ changed = [] }) => changed.length === 0);
    const results = columns.filter(({ kind, textOf }) => kind === 'result' && runs.some(textOf));
    const parameters = columns.filter(({ kind }) => kind === 'parameter');
    const given = [...parameters, ...columns.filter(({ kind }) => kind === 'remark')];
    const axes = [...given, ROW];
    const y = results.find(({ id }) => id === state.y) ?? results[0];
    const x = axes.find(({ id }) => id === state.x) ?? byVariety(runs, parameters)[0] ?? parameters[0] ?? ROW;
    this.root.hidden = !y;
    if (!y) return undefined;

    const colours = given.filter((column) => column !== x);
    const colour = colours.find(({ id }) => id === state.colour);
    this.lists.y.offer(optionsOf(results), y.id);
    this.lists.x.offer(optionsOf(axes), x.id);
    this.lists.colour.offer([['', 'automatic'], ...optionsOf(colours)], colour?.id ?? '');
    this.colourLabel.hidden = this.lists.colour.root.hidden = colours.length === 0;
    const all = seriesOf(runs, columns, x, y, colour);
    const series = all.filter(({ kind }) => kind !== 'failed' || state.plotsFailed);
    this.failedLabel.hidden = !all.some(({ kind }) => kind === 'failed');
    this.failedBox.checked = state.plotsFailed ?? false;
    const count = series.reduce((sum, each) => sum + each.runs.length, 0);
    this.note.textContent = count < runs.length ? `${count} of ${countOf(runs.length, 'run')} plotted` : '';
    this.copy.textContent = COPY;
    this.drawing = { series, x, y, title, selected: state.selected };
    this.canvas.ariaLabel = describeDrawing(this.drawing);
    this.chart.draw(this.drawing);
    return y.id;
  }

  private async copyPicture(): Promise<void> {
    if (!this.drawing) return;
    const canvas = pictureOf(this.drawing, ...PICTURE_SIZE);
    const picture = new Promise<Blob>((resolve) => {
      canvas.toBlob((blob) => {
        resolve(blob ?? new Blob());
      });
    });
    await showCopying(this.copy, navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })]));
  }
}

/** Has the button say how it went. */
export async function showCopying(pressed: HTMLElement, copying: Promise<void>): Promise<void> {
  pressed.textContent = await copying.then(
    () => 'Copied',
    () => 'Not Copied',
  );
}

function optionsOf(columns: readonly ResultsColumn[]): [string, string][] {
  return columns.map((column) => [column.id, headingOf(column)]);
}
