/** Draws NAME_report.html from the data in it, with the parts of the Results view. */
import {
  generalSentencesOf,
  type ResultFindings,
  type StudyReport,
} from '../../../server/src/protocol/findings';
import type { ResultsColumn } from '../../../server/src/protocol/results-table';
import { tally } from '../../src/study/wording';
import { describeDrawing, pictureOf } from '../results/chart';
import { shownColumnsOf } from '../results/columns';
import { convergenceParts, effectParts } from '../results/finding-parts';
import { LIGHT } from '../results/palette';
import { byVariety, seriesOf } from '../results/series';
import { statusMark } from '../results/status-mark';
import { element } from '../shared/dom';
import { convergenceTable, runsTable, tableOf } from './tables';

const MOST_PLOTS_OF_A_RESULT = 4;
const PLOT_SIZES = { alone: [760, 300], paired: [440, 320] } as const;

const report = JSON.parse(document.getElementById('report')?.textContent ?? '') as StudyReport;
const { title, origin, findings, runs, steps, fixed, inputs } = report;
const columns = shownColumnsOf(runs);
const passed = runs.filter(({ status }) => status === 'passed');
const varied = byVariety(
  passed,
  columns.filter(({ kind }) => kind === 'parameter'),
);

for (const [name, value] of Object.entries(LIGHT))
  document.documentElement.style.setProperty(`--vscode-${name}`, value);
document.body.append(
  element(
    'main',
    { className: 'findings' },
    element('h1', {}, `Report on ${title}`),
    element('p', { className: 'quiet' }, origin),
    element(
      'p',
      { className: 'counts' },
      ...tally(runs).map(({ status, count }) => statusMark(status, `${count} ${status}`)),
    ),
    ...generalSentencesOf(findings).map((sentence) => element('p', {}, sentence)),
    ...findings.results.map((result) =>
      section(
        result.heading,
        ...convergenceParts(result),
        effectParts(result),
        plotsOf(result),
        ...convergenceTable(result, columns),
      ),
    ),
    section('Runs', ...runsTable(runs, columns)),
    ...(Object.keys(fixed).length > 0
      ? [section('Parameters that stay as recorded', tableOf(['Parameter', 'Value'], Object.entries(fixed)))]
      : []),
    section(
      'Steps',
      element(
        'ol',
        {},
        ...steps.map(({ name, parameters, mayFail }) =>
          element(
            'li',
            {},
            name,
            element(
              'span',
              { className: 'quiet' },
              ` ${parameters.join(', ')}${mayFail ? ' (may fail)' : ''}`,
            ),
          ),
        ),
      ),
    ),
    section(
      'Inputs',
      tableOf(
        ['File', 'SHA-256'],
        inputs.map(({ name, digest }) => [name, element('code', {}, digest)]),
      ),
    ),
  ),
);

function section(heading: string, ...children: HTMLElement[]): HTMLElement {
  return element('section', { ariaLabel: heading }, element('h2', {}, heading), ...children);
}

/** Against the mesh size, and then against the parameters that move the result most. */
function plotsOf({ column, effects }: ResultFindings): HTMLElement {
  const y = columns.find(({ id }) => id === column);
  const names = new Set([
    findings.mesh.name,
    ...effects.map(({ parameter }) => parameter),
    ...varied.map(({ name }) => name),
  ]);
  const axes = [...names]
    .flatMap((name) => varied.filter((each) => each.name === name))
    .slice(0, MOST_PLOTS_OF_A_RESULT);
  const [width, height] = axes.length > 1 ? PLOT_SIZES.paired : PLOT_SIZES.alone;
  const plot = (x: ResultsColumn): HTMLElement[] => {
    if (!y) return [];
    const drawing = { series: seriesOf(passed, columns, x, y), x, y };
    return [
      element('img', { src: pictureOf(drawing, width, height).toDataURL(), alt: describeDrawing(drawing) }),
    ];
  };
  return element('div', { className: axes.length > 1 ? 'plots paired' : 'plots' }, ...axes.flatMap(plot));
}
