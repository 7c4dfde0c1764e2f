/** The top of the page: how the study stands, and what can be done about it. */
import type { DescribedProgress } from '../../../server/src/protocol/studies';
import type { Results } from '../../src/study/messages';
import { countOf, tally } from '../../src/study/wording';
import { button, element, setChildren, showIfAny } from '../shared/dom';
import { ask } from './host';
import { linkTo } from './run-parts';
import { statusMark } from './status-mark';

const MOST_MISTAKES_SHOWN = 20;

export class Summary {
  readonly root: HTMLElement;
  private readonly title = element('h1');
  private readonly counts = element('p', { className: 'counts', role: 'status' });
  private readonly shares = element('div', { className: 'shares' });
  private readonly activity = element('p', { className: 'quiet', hidden: true });
  private readonly mistakes = element('div', { className: 'notice error', role: 'alert', hidden: true });
  private readonly run = button('Run Study', () => void ask('run', { retryFailed: false }), 'primary');
  private readonly retry = button('Retry Failed', () => void ask('run', { retryFailed: true }), 'secondary');
  private readonly cancel = button('Cancel', () => void ask('cancel', undefined), 'secondary');
  private readonly toResultsFile = linkTo({ kind: 'resultsFile' }, 'Results as CSV');

  private readonly report: HTMLElement;

  constructor(copyTable: HTMLElement, onSaveReport: () => void) {
    this.report = button('Save Report', onSaveReport, 'secondary');
    const actions = [
      linkTo({ kind: 'table' }, 'Edit Table'),
      copyTable,
      this.toResultsFile,
      this.report,
      this.retry,
      this.run,
      this.cancel,
    ];
    this.root = element(
      'header',
      { className: 'summary' },
      element('div', { className: 'line' }, this.title, element('div', { className: 'actions' }, ...actions)),
      this.shares,
      element('div', { className: 'line' }, this.counts, this.activity),
      this.mistakes,
    );
  }

  show({ title, runs, mistakes }: Results, progress: DescribedProgress | undefined): void {
    const counts = tally(runs.filter(({ current }) => current));
    const others = runs.filter(({ current }) => !current).length;
    showIfAny(this.title, title);
    showIfAny(
      this.counts,
      ...counts.map(({ status, count }) => statusMark(status, `${count} ${status}`)),
      ...(others > 0
        ? [element('span', { className: 'quiet' }, `${countOf(others, 'other run')} in the folder`)]
        : []),
    );
    setChildren(
      this.shares,
      counts.map(({ status, count }) => {
        const share = element('span', { className: status });
        share.style.flexGrow = String(count);
        return share;
      }),
    );
    showIfAny(this.activity, progress?.text ?? hintFor(runs, mistakes));
    showIfAny(this.mistakes, ...listOf(mistakes));
    this.toResultsFile.hidden = counts.length === 0;
    this.report.hidden = counts.every(({ status }) => status === 'waiting');
    this.run.hidden = progress !== undefined;
    this.retry.hidden = progress !== undefined || !counts.some(({ status }) => status === 'failed');
    this.cancel.hidden = progress === undefined;
  }
}

/** Says why there is no plot, or why its numbers are not today's. */
function hintFor(runs: Results['runs'], mistakes: Results['mistakes']): string {
  if (runs.length === 0) return mistakes.length > 0 ? '' : 'The table has no runs yet.';
  const [change] = runs.flatMap(({ earlier }) => earlier?.changed ?? []);
  if (change !== undefined) return `${change} The earlier numbers are kept.`;
  if (runs.some(({ results }) => Object.keys(results).length > 0)) return '';
  return runs.some(({ status }) => status === 'passed')
    ? 'There is nothing to plot: the job exports no responses or mass properties.'
    : 'The plot appears with the first results.';
}

function listOf(mistakes: Results['mistakes']): HTMLElement[] {
  if (mistakes.length === 0) return [];
  const lines = mistakes.slice(0, MOST_MISTAKES_SHOWN).map((mistake) => {
    const name = decodeURIComponent(mistake.uri.slice(mistake.uri.lastIndexOf('/') + 1));
    // A workbook has no lines. Its message names the sheet and the cell.
    const place = /\.xlsx$/i.test(name) ? name : `${name}:${mistake.line}`;
    return element('p', {}, linkTo({ kind: 'mistake', mistake }, place), ` ${mistake.message}`);
  });
  return [
    element('h2', {}, 'Correct this first. Until then, the runs are listed without their rows.'),
    ...lines,
  ];
}
