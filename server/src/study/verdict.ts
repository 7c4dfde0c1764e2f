/** From the evidence in a run's folder to its status, failures and results. */
import { counted } from '../base/text';
import type { RunRecord, StepFailure } from '../protocol/run-records';
import { exportsResults, readExportedResults } from './exported-results';
import { readLoggedRun, stopIn, type LoggedRun } from './log/logged-run';
import type { Log } from './log/read';

/** How an attempt came to its end, as the study that started it saw it. */
export type Ending =
  /** We started no SimLab. A scheduler may have. */
  | { readonly kind: 'prepared' }
  | { readonly kind: 'exited'; readonly exitCode?: number }
  | { readonly kind: 'stopped' }
  | { readonly kind: 'timed out'; readonly minutes: number };

export interface ExportEvidence {
  readonly step: number;
  readonly tag: string;
  readonly name: string;
  /** Undefined where it is missing. */
  readonly size: number | undefined;
  /** Of a file that may hold results. */
  readonly text?: string;
}

export type Verdict = Pick<RunRecord, 'status' | 'failures' | 'warnings' | 'results' | 'units'>;

export const NOT_STARTED: Verdict = { status: 'waiting', failures: [], warnings: [], results: {}, units: {} };

/** Undefined unless the log says that it is this run's. */
export function loggedRunIn(log: Log, id: string): LoggedRun | undefined {
  const start = log.items.findLastIndex(({ kind }) => kind === 'start');
  const marker = log.items[start];
  return marker?.kind === 'start' && marker.text === id ? readLoggedRun(log.items.slice(start)) : undefined;
}

export function unfinishedVerdict(
  logged: LoggedRun | undefined,
  { log, ending, launcherSaid }: { log: Log | undefined; ending: Ending | undefined; launcherSaid: string },
): Verdict {
  const sentences = [
    describeEnding(ending, logged !== undefined, log?.isCompleted === true),
    !logged && (log ? describeForeignLog(log) : 'It left no log.'),
    ending?.kind === 'exited' && launcherSaid !== '' && `The launcher printed: ${launcherSaid}`,
  ];
  const stop = stopIn(logged ?? { lastStep: undefined }, sentences.filter(Boolean).join(' '));
  return {
    ...NOT_STARTED,
    status: 'unfinished',
    failures: [...(logged?.failures ?? []), stop],
    warnings: logged?.warnings ?? [],
  };
}

function describeEnding(ending: Ending | undefined, hasBegun: boolean, isCompleted: boolean): string {
  if (ending?.kind === 'stopped') return 'The study was stopped.';
  if (ending?.kind === 'timed out') return `The run timed out after ${counted(ending.minutes, 'minute')}.`;
  if (isCompleted && hasBegun) return 'The script stopped before its end, probably at a Python error.';
  if (ending?.kind === 'exited') {
    const how = ending.exitCode === undefined ? 'by force' : `with exit code ${ending.exitCode}`;
    return `SimLab ended ${how} before the run ${hasBegun ? 'did' : 'began'}.`;
  }
  return `The run has not reached its end: SimLab crashed or was stopped, or a scheduler is still playing it.`;
}

function describeForeignLog({ items }: Log): string {
  return items.some(({ kind }) => kind === 'start')
    ? 'The log in its folder is that of another run.'
    : 'Its log shows none of its steps.';
}

/** For a run that reached its end. */
export function endedVerdict(logged: LoggedRun, exports: readonly ExportEvidence[]): Verdict {
  const failures: StepFailure[] = [...logged.failures];
  const warnings = [...logged.warnings];
  const results = new Map<string, number>();
  const units = new Map<string, string>();
  for (const { step, tag, name, size, text } of exports) {
    const isEmpty = size === 0 || text?.trim() === '';
    if (size === undefined || (isEmpty && exportsResults(tag))) {
      // A step that has failed in the log gets no second failure for its export.
      if (!failures.some((failure) => failure.step === step))
        failures.push({ reason: `The export ${name} is ${isEmpty ? 'empty' : 'missing'}.`, step, name: tag });
      continue;
    }
    if (isEmpty) warnings.push(`The export ${name} is empty.`);
    const read = text === undefined ? undefined : readExportedResults(text);
    if (!read && exportsResults(tag))
      warnings.push(`${name} has a form that is not known, so its numbers are left out.`);
    warnings.push(...(read?.warnings ?? []));
    for (const result of read?.results ?? []) {
      const key = freeName(result.name, step, results);
      results.set(key, result.value);
      if (result.unit !== undefined) units.set(key, result.unit);
    }
  }
  return {
    status: failures.length === 0 ? 'passed' : 'failed',
    failures: failures.sort((a, b) => (a.step ?? 0) - (b.step ?? 0)),
    warnings,
    results: Object.fromEntries(results),
    units: Object.fromEntries(units),
  };
}

/** A second "Stress" becomes "Stress, step 21". */
function freeName(name: string, step: number, taken: ReadonlyMap<string, unknown>): string {
  let free = name;
  for (let tries = 1; taken.has(free); tries++)
    free = `${name}, step ${step}${tries > 1 ? ` (${tries})` : ''}`;
  return free;
}
