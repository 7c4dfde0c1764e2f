/** What the log of a batch script says about each of its runs. The script itself names its rows and their steps. */
import { groupBy } from '../../base/collections';
import { counted } from '../../base/text';
import type { BatchOutline } from '../../emit/python-batch/outline';
import type { ScriptRecord, StepFailure } from '../../protocol/run-records';
import { errorBelow, hasFailed, reasonOf, type Entry, type Log } from './read';
import { describeFailure } from '../../protocol/results-table';
import { stepsInLog } from './steps';

const NOT_SHOWN = 'The log does not show that this run reached its end with all its steps passed.';

export function batchRecordsOf(log: Log, { rows, steps }: BatchOutline): ScriptRecord[] {
  const names = rows.flatMap(() => steps);
  const whole = stepsInLog(log, names, { hasEnded: true });
  const reachesEnd = whole.entries.some((entry) => whole.placeOf(entry).step === names.length);
  // SimLab also completes the log of a batch that a Python error has ended.
  const { entries, placeOf } = reachesEnd ? whole : stepsInLog(log, names, { hasEnded: false });
  const indexOf = (entry: Entry): number => (placeOf(entry).step ?? 0) - 1;
  const byRun = groupBy(entries, (entry) => Math.floor(indexOf(entry) / steps.length));
  const lastShown = entries.reduce((last, entry) => Math.max(last, indexOf(entry)), -1);
  const failureAt = (entry: Entry, reason: string): StepFailure => ({
    ...placeOf(entry),
    step: (indexOf(entry) % steps.length) + 1,
    reason,
  });
  const unplaced = log.entries
    .filter((entry) => hasFailed(entry) && indexOf(entry) < 0)
    .map((entry) => ({ name: entry.name, reason: reasonOf(entry) }));

  const begun = Math.floor(lastShown / steps.length) + 1;
  const records = rows.slice(0, begun).map((row, index): ScriptRecord => {
    const own = byRun.get(index) ?? [];
    const failures = own.filter(hasFailed).map((entry) => failureAt(entry, reasonOf(entry)));
    const judged = new Set(own.flatMap((entry) => (entry.statuses[0] ? indexOf(entry) % steps.length : [])));
    const unjudged = steps.flatMap((name, at) => (judged.has(at) ? [] : `step ${at + 1} (${name})`));
    const warnings = [
      ...own.flatMap((entry) => {
        const error = hasFailed(entry) ? undefined : errorBelow(entry);
        return error === undefined ? [] : describeFailure(failureAt(entry, error));
      }),
      ...(unjudged.length > 0 ? [`The log gives no status for ${unjudged.join(', ')}.`] : []),
    ];
    const hasEnded = index < begun - 1 || judged.has(steps.length - 1) || (log.isCompleted && reachesEnd);
    // A failure whose step is not certain may be that of any step that has no entry.
    const isProved = hasEnded && unjudged.length <= (unplaced.length > 0 ? 0 : steps.length / 2);
    if (failures.length > 0 && hasEnded) return { row, status: 'failed', failures, warnings };
    return isProved
      ? { row, status: 'passed', failures, warnings }
      : { row, status: 'unfinished', failures: [...failures, { reason: NOT_SHOWN }], warnings };
  });
  const left = rows.length - begun;
  const reason = `The log shows nothing of ${counted(left, 'run')}, from row ${rows[begun] ?? 0} on.`;
  if (left > 0 || rows.length === 0)
    unplaced.push({ name: '', reason: left > 0 ? reason : 'The script has no runs.' });
  return unplaced.length === 0
    ? records
    : [...records, { status: 'unfinished', failures: unplaced, warnings: [] }];
}
