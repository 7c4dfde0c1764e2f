/** All that is known of the selected run, of which its row has room for the first failure alone. */
import type { RunRecord, RunStatus } from '../../../server/src/protocol/run-records';
import { element, showIfAny } from '../shared/dom';
import { failureParts, fileLinks, statusMark } from './run-parts';

const MEANINGS: Record<RunStatus, string> = {
  passed: 'It reached its end, no step failed, and its exports exist.',
  failed: 'It reached its end, but its numbers cannot be trusted.',
  unfinished: 'It did not reach its end. Run Study plays it again.',
  running: 'SimLab is playing it.',
  waiting: 'It has not been played with these values and files.',
};

export class Details {
  readonly root = element('section', { className: 'details', ariaLabel: 'Selected run', hidden: true });

  show(run: RunRecord | undefined): void {
    showIfAny(this.root, ...(run ? partsOf(run) : []));
  }
}

function partsOf(run: RunRecord): HTMLElement[] {
  const { row, status, failures, warnings } = run;
  return [
    element(
      'header',
      {},
      element('h2', {}, statusMark(status, `Row ${row} ${status}`)),
      element('span', { className: 'quiet' }, MEANINGS[status]),
      ...fileLinks(run),
    ),
    ...failures.map((failure) => element('p', {}, ...failureParts(failure))),
    ...warnings.map((warning) => element('p', {}, statusMark('warning', warning))),
  ];
}
