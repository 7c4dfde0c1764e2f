/** All that is known of the selected run, of which its row has room for the first failure alone. */
import type { RunRecord, RunStatus, StepFailure } from '../../../server/src/protocol/run-records';
import { element, inlineButton, showIfAny } from '../shared/dom';
import { changesOf, titleOf } from './columns';
import { ask } from './host';
import { failureParts, fileLinks } from './run-parts';
import { statusMark } from './status-mark';

const MEANINGS: Record<RunStatus, string> = {
  passed: 'It reached its end, no step failed, and its exports and results are whole.',
  failed: 'It reached its end, but its numbers cannot be trusted.',
  unfinished: 'It did not reach its end, or left too little evidence. Run Study plays it again.',
  running: 'SimLab is playing it.',
  waiting: 'It has not been played with these values and files.',
};

const NOT_CURRENT = 'The table does not ask for this run today.';
const EARLIER = 'The earlier numbers do not hold for today.';
const SINCE = 'Its numbers do not hold for today.';

export class Details {
  readonly root = element('section', { className: 'details', ariaLabel: 'Selected run', hidden: true });

  show(run: RunRecord | undefined): void {
    showIfAny(this.root, ...(run ? partsOf(run) : []));
  }
}

/** Only the user can know that a failure does no harm, such as that of a body merge on a part with one body. */
function remedyFor({ status, current }: RunRecord, { step, name }: StepFailure): (HTMLElement | string)[] {
  if (status !== 'failed' || !current || step === undefined || name === undefined) return [];
  const remedy = inlineButton('Let This Step Fail', () => void ask('allowFailure', { step, name }));
  remedy.title =
    'If this failure does no harm: writes <?may-fail?> before the step, which makes it a warning in all runs.';
  return [' ', remedy];
}

function partsOf(run: RunRecord): HTMLElement[] {
  const { status, failures, warnings } = run;
  const changes = changesOf(run).join(' ');
  return [
    element(
      'header',
      {},
      element('h2', {}, statusMark(status, `${titleOf(run)} ${status}`)),
      element('span', { className: 'quiet' }, run.current ? MEANINGS[status] : NOT_CURRENT),
      ...fileLinks(run),
    ),
    ...failures.map((failure) => element('p', {}, ...failureParts(failure), ...remedyFor(run, failure))),
    ...(changes === ''
      ? []
      : [element('p', {}, statusMark('changed', `${run.current ? EARLIER : SINCE} ${changes}`))]),
    ...warnings.map((warning) => element('p', {}, statusMark('warning', warning))),
  ];
}
