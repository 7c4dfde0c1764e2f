/** Draws series with Chart.js, in the colours of the theme or as a light picture. */
import {
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Title,
  Tooltip,
  type ChartConfiguration,
  type ChartDataset,
  type ChartOptions,
  type Tick,
} from 'chart.js';
import { needExponent, rounded } from '../../../server/src/protocol/numbers';
import { headingOf, type ResultsColumn } from '../../../server/src/protocol/results-table';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { countOf } from '../../src/study/wording';
import { element } from '../shared/dom';
import { keyOf, sorted, titleOf } from './columns';
import { light, themed, type Palette } from './palette';
import type { Series } from './series';

Chart.register(
  CategoryScale,
  Legend,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Title,
  Tooltip,
);

export interface Drawing {
  readonly series: readonly Series[];
  readonly x: ResultsColumn;
  readonly y: ResultsColumn;
  /** The `keyOf` the run to make stand out. */
  readonly selected?: string;
  /** Says which runs a filter has left, so that a copied plot says it too. */
  readonly title?: string;
}

interface Point {
  readonly x: number | string | undefined;
  readonly y: number | string | undefined;
  readonly run: RunRecord;
}

const COLOURS = [
  'charts-blue',
  'charts-green',
  'charts-purple',
  'charts-yellow',
  'terminal-ansiCyan',
  'charts-foreground',
] as const;
/** Each colour comes with a shape too, for those who cannot tell the colours apart. */
const SHAPES = ['circle', 'rect', 'triangle', 'rectRot', 'rectRounded'] as const;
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
    // VS Code sets the theme's variables on the root element.
    new MutationObserver(() => {
      if (this.drawing) this.draw(this.drawing);
    }).observe(document.documentElement, { attributeFilter: ['style'] });
  }

  draw(drawing: Drawing): void {
    this.drawing = drawing;
    this.chart.data.datasets = datasetsOf(drawing, themed);
    this.chart.options = {
      ...optionsFor(drawing, themed),
      onClick: (_, [point]) => {
        const run = point && drawing.series[point.datasetIndex]?.runs[point.index];
        if (run) this.onPick(run);
      },
    };
    this.chart.update();
  }
}

/** For a slide or for paper: on white, sharp, and with no run selected. */
export function pictureOf(drawing: Drawing, width: number, height: number): HTMLCanvasElement {
  const configuration: ChartConfiguration<'scatter', Point[]> = {
    type: 'scatter',
    data: { datasets: datasetsOf({ ...drawing, selected: undefined }, light) },
    options: {
      ...optionsFor(drawing, light),
      responsive: false,
      devicePixelRatio: 2,
      layout: { padding: PICTURE_MARGIN },
    },
  };
  const chart = new Chart(element('canvas', { width, height }), configuration);
  const picture = element('canvas', { width: chart.canvas.width, height: chart.canvas.height });
  const context = picture.getContext('2d');
  if (context) context.fillStyle = light('editor-background');
  context?.fillRect(0, 0, picture.width, picture.height);
  context?.drawImage(chart.canvas, 0, 0);
  chart.destroy();
  return picture;
}

/** For those who cannot see it. */
export function describeDrawing({ series, x, y }: Drawing): string {
  const countIn = (isFailed: boolean): number =>
    series.reduce((count, { kind, runs }) => count + ((kind === 'failed') === isFailed ? runs.length : 0), 0);
  const failed = countIn(true) > 0 ? ` and ${countOf(countIn(true), 'failed run')}` : '';
  const labels = labelsOf(series).filter((label) => label !== '' && label !== 'failed');
  const legend = labels.length > 0 ? `. Colours: ${labels.join('; ')}` : '';
  return `${headingOf(y)} against ${headingOf(x)}, for ${countOf(countIn(false), 'passed run')}${failed}${legend}`;
}

function optionsFor({ series, x, y, title }: Drawing, palette: Palette): ChartOptions<'scatter'> {
  Chart.defaults.font.family = palette('font-family');
  const color = palette('foreground');
  const axisOf = (column: ResultsColumn): object => ({
    title: { display: true, text: headingOf(column), color, font: { weight: 600 } },
    grid: { color: 'rgb(128 128 128 / 18%)' },
    border: { color: palette('charts-lines') },
    ...(column.isNumeric
      ? { type: 'linear', grace: '4%', ticks: { color, maxTicksLimit: 9, callback: formatTick } }
      : { type: 'category', offset: true, ticks: { color }, labels: categoriesOf(series, column) }),
  });
  const describe = ({ run }: Point): string[] => [
    `${titleOf(run)}, ${run.status}`,
    ...Object.entries(run.arguments).map(([name, text]) => `${name}: ${text}`),
    ...[x, y].flatMap((column) =>
      column.kind === 'parameter' ? [] : `${column.name}: ${column.textOf(run)} ${column.unit}`,
    ),
    ...run.warnings,
  ];
  return {
    animation: false,
    maintainAspectRatio: false,
    scales: { x: axisOf(x), y: axisOf(y) },
    plugins: {
      title: { display: Boolean(title), text: title, color, align: 'start', padding: { top: 0, bottom: 6 } },
      legend: {
        display: series.some(({ label }) => label !== ''),
        align: 'end',
        labels: {
          color,
          usePointStyle: true,
          boxHeight: 7,
          filter: ({ text, datasetIndex }) =>
            text !== '' && series.findIndex(({ label }) => label === text) === datasetIndex,
        },
        // Hiding a series would not outlast the next run's end.
        onClick: () => undefined,
      },
      tooltip: {
        displayColors: false,
        backgroundColor: palette('editorHoverWidget-background'),
        bodyColor: palette('editorHoverWidget-foreground'),
        borderColor: palette('editorHoverWidget-border'),
        borderWidth: 1,
        cornerRadius: 3,
        callbacks: { title: () => '', label: ({ raw }) => describe(raw as Point) },
      },
    },
    interaction: { mode: 'nearest', intersect: true },
  };
}

function labelsOf(series: readonly Series[]): string[] {
  return [...new Set(series.map(({ label }) => label))];
}

function datasetsOf(
  { series, x, y, selected }: Drawing,
  palette: Palette,
): ChartDataset<'scatter', Point[]>[] {
  const labels = labelsOf(series);
  const isCrowded = series.reduce((count, each) => count + each.runs.length, 0) > MANY_POINTS;
  const background = palette('editor-background');
  return series.map(({ label, kind, runs }) => {
    const look = labels.indexOf(label);
    const color = palette(kind === 'failed' ? 'charts-red' : (COLOURS[look % COLOURS.length] ?? COLOURS[0]));
    const radius = (isCrowded ? 1.5 : 3.5) + (kind === 'failed' ? 2.5 : 0);
    const radii = runs.map((run) => (keyOf(run) === selected ? radius + 3.5 : radius));
    return {
      label,
      data: runs.map((run) => ({ x: x.valueOf(run), y: y.valueOf(run), run })),
      showLine: kind === 'line',
      borderColor: color,
      backgroundColor: color,
      borderWidth: 1.5,
      pointStyle: kind === 'failed' ? 'crossRot' : SHAPES[look % SHAPES.length],
      pointRadius: radii,
      pointHoverRadius: radii.map((each) => each + 1.5),
      pointHitRadius: 6,
      pointBorderWidth: kind === 'failed' ? 2 : 1.5,
      // A run with a warning is hollow.
      pointBackgroundColor: runs.map(({ warnings }) => (warnings.length > 0 ? background : color)),
      clip: false,
    };
  });
}

/** Chart.js would write 2,500 or 2.500 as the language has it, unlike the table. */
function formatTick(value: number, _: number, ticks: readonly Tick[]): string {
  return rounded(value, 10, needExponent(ticks.map((tick) => tick.value)));
}

function categoriesOf(series: readonly Series[], column: ResultsColumn): string[] {
  const all = series.flatMap(({ runs }) => runs);
  return [...new Set(sorted(all, column, false).map(column.textOf))];
}
