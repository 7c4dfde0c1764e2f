/** Draws series with Chart.js, in the colours of the theme. */
import {
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartDataset,
  type ChartOptions,
} from 'chart.js';
import { headingOf, type ResultsColumn } from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { keyOf, sorted, titleOf } from './columns';
import type { Series } from './series';

Chart.register(CategoryScale, Legend, LinearScale, LineElement, PointElement, ScatterController, Tooltip);

export interface Drawing {
  readonly series: readonly Series[];
  readonly x: ResultsColumn;
  readonly y: ResultsColumn;
  /** The `keyOf` the run to make stand out. */
  readonly selected: string | undefined;
}

interface Point {
  readonly x: number | string | undefined;
  readonly y: number | string | undefined;
  readonly run: RunRecord;
}

/** Each series has a shape too, for those who cannot tell the colours apart. */
const LOOKS = [
  ['charts-blue', 'circle'],
  ['charts-green', 'rect'],
  ['charts-purple', 'triangle'],
  ['charts-yellow', 'rectRot'],
  ['terminal-ansiCyan', 'rectRounded'],
  ['charts-foreground', 'circle'],
] as const;
const FAILED_LOOK = ['charts-red', 'crossRot'] as const;
const MANY_POINTS = 200;
const PICTURE_MARGIN = 12;

export class RunChart {
  private readonly chart: Chart<'scatter', Point[]>;
  private drawing: Drawing | undefined;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly onPick: (run: RunRecord) => void,
  ) {
    this.chart = new Chart<'scatter', Point[]>(canvas, { type: 'scatter', data: { datasets: [] } });
    // A canvas cannot use the theme's variables, which VS Code sets on the root element.
    new MutationObserver(() => {
      if (this.drawing) this.draw(this.drawing);
    }).observe(document.documentElement, { attributeFilter: ['style'] });
  }

  draw(drawing: Drawing): void {
    this.drawing = drawing;
    Chart.defaults.color = themed('foreground');
    Chart.defaults.font.family = themed('font-family');
    this.chart.data.datasets = drawing.series.map((series, index) => datasetOf(series, index, drawing));
    this.chart.options = this.optionsFor(drawing);
    this.chart.update();
  }

  /** The canvas is transparent, and a dark theme's text would be lost on a slide. */
  picture(): Promise<Blob> {
    const { canvas } = this.chart;
    const copy = new OffscreenCanvas(canvas.width + 2 * PICTURE_MARGIN, canvas.height + 2 * PICTURE_MARGIN);
    const context = copy.getContext('2d');
    if (context) context.fillStyle = themed('editor-background');
    context?.fillRect(0, 0, copy.width, copy.height);
    context?.drawImage(canvas, PICTURE_MARGIN, PICTURE_MARGIN);
    return copy.convertToBlob();
  }

  private optionsFor({ series, x, y }: Drawing): ChartOptions<'scatter'> {
    const runAt = (point: { datasetIndex: number; index: number } | undefined): RunRecord | undefined =>
      point && series[point.datasetIndex]?.runs[point.index];
    const color = themed('foreground');
    const axisOf = (column: ResultsColumn): object => ({
      title: { display: true, text: headingOf(column), color, font: { weight: 600 } },
      grid: { color: 'rgb(128 128 128 / 18%)' },
      border: { color: themed('charts-lines') },
      ...(column.isNumeric
        ? {
            type: 'linear',
            grace: '4%',
            ticks: { color, maxTicksLimit: 9, callback: formatTick },
          }
        : { type: 'category', offset: true, ticks: { color }, labels: categoriesOf(series, column) }),
    });
    const describe = (run: RunRecord | undefined): string[] =>
      run
        ? [
            `${titleOf(run)}, ${run.status}`,
            ...[x, y].map((column) => `${column.name}: ${column.textOf(run)} ${column.unit}`),
            ...run.warnings,
          ]
        : [];
    return {
      animation: false,
      maintainAspectRatio: false,
      scales: { x: axisOf(x), y: axisOf(y) },
      onClick: (_, [point]) => {
        const run = runAt(point);
        if (run) this.onPick(run);
      },
      plugins: {
        legend: {
          display: series.some(({ label }) => label !== 'passed'),
          align: 'end',
          labels: { color, usePointStyle: true, boxHeight: 7 },
          // Hiding a series would not outlast the next run's end.
          onClick: () => undefined,
        },
        tooltip: {
          displayColors: false,
          backgroundColor: themed('editorHoverWidget-background'),
          bodyColor: themed('editorHoverWidget-foreground'),
          borderColor: themed('editorHoverWidget-border'),
          borderWidth: 1,
          cornerRadius: 3,
          callbacks: {
            title: () => '',
            label: ({ datasetIndex, dataIndex }) => describe(runAt({ datasetIndex, index: dataIndex })),
          },
        },
      },
      interaction: { mode: 'nearest', intersect: true },
    };
  }
}

function datasetOf(
  { label, kind, runs }: Series,
  index: number,
  { series, x, y, selected }: Drawing,
): ChartDataset<'scatter', Point[]> {
  const [colorName, pointStyle] = kind === 'failed' ? FAILED_LOOK : (LOOKS[index] ?? LOOKS[0]);
  const color = themed(colorName);
  const isCrowded = series.reduce((count, each) => count + each.runs.length, 0) > MANY_POINTS;
  const radius = (isCrowded ? 1.5 : 3.5) + (kind === 'failed' ? 2.5 : 0);
  const radii = runs.map((run) => (keyOf(run) === selected ? radius + 3.5 : radius));
  return {
    label,
    data: runs.map((run) => ({ x: x.valueOf(run), y: y.valueOf(run), run })),
    showLine: kind === 'line',
    borderColor: color,
    backgroundColor: color,
    borderWidth: 1.5,
    pointStyle,
    pointRadius: radii,
    pointHoverRadius: radii.map((each) => each + 1.5),
    pointHitRadius: 6,
    pointBorderWidth: kind === 'failed' ? 2 : 1.5,
    // A run with a warning is hollow.
    pointBackgroundColor: runs.map(({ warnings }) =>
      warnings.length > 0 ? themed('editor-background') : color,
    ),
    clip: false,
  };
}

/** Chart.js would write 2,500 or 2.500 as the language has it, unlike the table. */
function formatTick(value: number): string {
  const rounded = Number(value.toPrecision(10));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
}

function categoriesOf(series: readonly Series[], column: ResultsColumn): string[] {
  const all = series.flatMap(({ runs }) => runs);
  return [...new Set(sorted(all, column, false).map(column.textOf))];
}

function themed(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--vscode-${name}`);
}
