/** What became of a run whose script marks its steps in the log, so that each entry's step is certain. */
import type { StepFailure } from '../../protocol/run-records';
import { describeFailure } from '../wording';
import type { StepMarker } from './markers';
import { errorBelow, hasFailed, isQueryName, reasonOf, type Entry, type Log } from './read';

export interface LoggedRun {
  readonly hasEnded: boolean;
  readonly lastStep: StepMarker | undefined;
  readonly failures: readonly StepFailure[];
  readonly warnings: readonly string[];
}

export function readLoggedRun(items: Log['items']): LoggedRun {
  const failures: StepFailure[] = [];
  const warnings: string[] = [];
  let lastStep: StepMarker | undefined;
  let hasEnded = false;
  for (const item of items) {
    if (item.kind === 'step') [lastStep, hasEnded] = [item, false];
    else if (item.kind === 'end') hasEnded = lastStep?.number === lastStep?.count && lastStep !== undefined;
    else if (item.kind === 'entry') {
      const step = hasEnded ? undefined : lastStep;
      const place = step ? { step: step.number, name: step.name } : { name: item.name };
      const error = errorBelow(item);
      if (!hasFailed(item)) {
        if (error) warnings.push(describeFailure({ ...place, reason: error }));
      } else if (!isQueryIn(step, item)) {
        const failure = { reason: reasonOf(item), ...place };
        if (step) failures.push(failure);
        else warnings.push(`SimLab logged a failure outside the run's steps. ${describeFailure(failure)}`);
      }
    }
  }
  return { hasEnded, lastStep, failures, warnings };
}

/**
 * Whether the entry is a query, whose "Failed" only means "none". A command such as <GetThickness> is no query, despite
 * its name.
 */
function isQueryIn(step: StepMarker | undefined, entry: Entry): boolean {
  return isQueryName(entry.name) && !/^(?:Get|Is)[A-Z]/.test(step?.name ?? '');
}

/** The failure of a run that did not reach its end, at the step that it was in. */
export function stopIn({ lastStep }: Pick<LoggedRun, 'lastStep'>, reason: string): StepFailure {
  return lastStep ? { reason, step: lastStep.number, name: lastStep.name } : { reason };
}
