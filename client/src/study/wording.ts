/** The words for a study's state that its notifications and its results page share. */
import { STATUSES } from '../../../server/src/protocol/results-table';
import type { RunProgress, RunRecord, RunStatus } from '../../../server/src/protocol/run-records';

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The statuses that any run has, each with its number of runs. Rows that repeat a run count once. */
export function tally(runs: readonly RunRecord[]): { status: RunStatus; count: number }[] {
  return STATUSES.map((status) => ({
    status,
    count: new Set(runs.flatMap((run) => (run.status === status ? run.folder : []))).size,
  })).filter(({ count }) => count > 0);
}

/** Like "step 8 of 22, SurfaceMesh". */
export function describeStep({ step, isAwaited }: RunProgress): string {
  if (step) return `step ${step.number} of ${step.count}, ${step.name}`;
  return isAwaited ? 'another study is playing it' : 'SimLab is starting';
}
