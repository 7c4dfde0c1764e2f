/** The sentences about runs that the command line and the editor share. */
import { counted, listed } from '../base/text';
import type { RunProgress, RunStatus, StudyPlan, StudyProgress } from '../protocol/run-records';

export const IMPORTS_NOTHING =
  'This macro imports nothing, and each run starts in a fresh SimLab, which has no model open. Unless the macro builds its own model, record the import and add that recording at the start of the macro. Or use a batch script in the open SimLab.';

const MOST_FOLDERS_NAMED = 3;
const MOST_CHANGES_NAMED = 3;

interface CountedRun {
  readonly status: RunStatus;
  readonly folder?: string;
}

/** Rows that repeat a run count once. */
export function countStatuses(runs: readonly CountedRun[]): Record<RunStatus, number> {
  const counts = { passed: 0, failed: 0, unfinished: 0, running: 0, waiting: 0 };
  for (const { status } of new Map(runs.map((run) => [run.folder ?? run, run])).values()) counts[status]++;
  return counts;
}

/** Like "3 passed, 1 failed." */
export function describeStatuses(runs: readonly CountedRun[]): string {
  const present = Object.entries(countStatuses(runs)).filter(([, count]) => count > 0);
  return `${present.map(([status, count]) => `${count} ${status}`).join(', ')}.`;
}

export function describePlan(plan: Omit<StudyPlan, 'summary'>): string {
  const { runs, total, toPlay, counts, leftOut, exportFolders } = plan;
  const changes = [...new Set(runs.flatMap(({ earlier }) => earlier?.changed ?? []))].slice(
    0,
    MOST_CHANGES_NAMED,
  );
  const unnamed = exportFolders.length - MOST_FOLDERS_NAMED;
  const folders = [
    ...exportFolders.slice(0, MOST_FOLDERS_NAMED),
    ...(unnamed > 0 ? [counted(unnamed, 'more folder')] : []),
  ];
  return [
    toPlay === total ? `${counted(total, 'run')} to play.` : `${toPlay} of ${counted(total, 'run')} to play.`,
    counts.waiting < total && `So far: ${describeStatuses(runs)}`,
    changes.length > 0 && `Since earlier runs passed: ${changes.join(' ')} Their numbers are kept.`,
    leftOut > 0 && `${counted(leftOut, 'row')} left out, for starting with #.`,
    folders.length > 0 && `Exports go to ${listed(folders)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Like "2 of 5 ended. Row 4: step 7 of 22, SurfaceMesh. About 3 min left." */
export function describeProgress({ ended, total, running, secondsLeft }: StudyProgress): string {
  const left = secondsLeft === undefined || ended === total ? [] : [`About ${duration(secondsLeft)} left.`];
  return [`${ended} of ${total} ended.`, ...running.map(describeRunning), ...left].join(' ');
}

function describeRunning({ row, step, isAwaited }: RunProgress): string {
  const doing = step ? `step ${step.number} of ${step.count}, ${step.name}` : 'SimLab is starting';
  return `Row ${row}${isAwaited ? ', which another study started' : ''}: ${doing}.`;
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
