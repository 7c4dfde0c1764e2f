/** The pieces of a run that both its row and its details show. */
import { failedStepOf } from '../../../server/src/protocol/results-table';
import type { RunRecord, StepFailure } from '../../../server/src/protocol/run-records';
import type { Destination } from '../../src/study/messages';
import { inlineButton } from '../shared/dom';
import { ask } from './host';

export function linkTo(destination: Destination, label: string): HTMLElement {
  return inlineButton(label, () => void ask('open', destination));
}

/** Like "Step 10, TetMesher: Volume meshing failed", where the step leads to its line in the macro. */
export function failureParts(failure: StepFailure): (HTMLElement | string)[] {
  const { line, reason } = failure;
  const place = failedStepOf(failure);
  if (!place) return [reason];
  return [line === undefined ? place : linkTo({ kind: 'step', line }, place), `: ${reason}`];
}

export function fileLinks({ status, folder, log, earlier }: RunRecord): HTMLElement[] {
  if (status === 'waiting')
    return earlier ? [linkTo({ kind: 'folder', path: earlier.folder }, 'Earlier run')] : [];
  const toFolder = linkTo({ kind: 'folder', path: folder }, 'Folder');
  return log === undefined ? [toFolder] : [toFolder, linkTo({ kind: 'log', path: log }, 'Log')];
}
