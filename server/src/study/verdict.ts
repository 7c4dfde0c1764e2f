/** From the evidence in a run's folder to its outcome, and from its outcome to its status. */
import { posix } from 'node:path';
import { counted, shorten } from '../base/text';
import { describeFailure } from '../protocol/results-table';
import type { RunRecord, StepFailure } from '../protocol/run-records';
import { exportsResults, readExportedResults } from './exported-results';
import type { Log } from './log/read';
import { stepsInLog, type LoggedSteps } from './log/steps';
import { LAUNCHER_OUTPUT } from './run-layout';
import { quitsAtEnd, type RunNotes } from './run-script';
import type { Export, Outcome, RunDescription } from './stored-run';

/** How an attempt came to its end, as the study that started it saw it. */
export type Ending =
  /** We started no SimLab. A scheduler may have. */
  | { readonly kind: 'prepared' }
  | { readonly kind: 'exited'; readonly exitCode?: number; readonly hasReturnedEarly?: boolean }
  /** The launcher stayed after SimLab had completed its log or crashed, so we ended it. */
  | { readonly kind: 'lingered' }
  | { readonly kind: 'stopped' }
  | { readonly kind: 'timed out'; readonly minutes: number };

/** What an attempt has left, apart from its exports. */
export interface Evidence {
  readonly notes: RunNotes | undefined;
  readonly log: Log | undefined;
  /** The log in the folder names the script of another run, so `log` is undefined. */
  readonly hasForeignLog?: boolean;
}

export interface ExportEvidence extends Export {
  readonly state: 'there' | 'empty' | 'missing';
  /** Of a file that may hold results. */
  readonly text?: string;
}

export type Verdict = Outcome & Pick<RunRecord, 'status'>;

export const NOT_STARTED: Verdict = { status: 'waiting', failures: [], warnings: [], results: {}, units: {} };

/** The results of a step that is known to export them can be read only from a file of this kind. */
const TEXT_FILE = /^(?:\.csv|\.txt|)$/i;
const MOST_FLAWS = 10;
const SOUNDS_LIKE_A_REASON = /li[cz]en[csz]|error|fehler|fail|denied|cannot|unable|not found/i;
const MOST_LINES_QUOTED = 4;
const LONGEST_QUOTE = 500;

export function loggedStepsOf(run: RunDescription, { notes, log }: Evidence): LoggedSteps | undefined {
  const hasEnded = notes?.endedAt !== undefined;
  // SimLab cannot log how its own quitting went.
  const count = hasEnded ? run.steps.length - Number(quitsAtEnd(run)) : (notes?.step ?? 0);
  const names = run.steps.slice(0, count).map(({ name }) => name);
  if (!log) return undefined;
  const last = log.entries.at(-1);
  const endsInQuitting = quitsAtEnd(run) && /^quit/i.test(last?.name ?? '') && last?.statuses.length === 0;
  const ofSteps = endsInQuitting ? { ...log, entries: log.entries.slice(0, -1), isCompleted: true } : log;
  return stepsInLog(ofSteps, names, { hasEnded });
}

/** Why a run that reached its end proves nothing. Undefined if it can be judged. */
export function lackOfEvidence(evidence: Evidence, logged: LoggedSteps | undefined): string | undefined {
  const [changed] = evidence.notes?.changed ?? [];
  if (changed !== undefined)
    return `${changed} changed while the run was played, so its numbers do not count.`;
  if (!logged)
    return `The run reached its end, but nothing shows how its steps went. ${describeNoLog(evidence)}`;
  return logged.lackOfEvidence;
}

export function outcomeOf(
  run: RunDescription,
  logged: LoggedSteps['findings'],
  exports: readonly ExportEvidence[],
): Outcome {
  const failures: StepFailure[] = [...logged.failures];
  const warnings = [...logged.warnings];
  const results = new ResultNames();
  const failedSteps = new Set(failures.map(({ step }) => step));
  // What a failed step has exported is no result, even if the step may fail.
  for (const exported of exports.filter(({ step }) => !failedSteps.has(step))) {
    const { step, path, state, text, responses } = exported;
    const [name, fileName] = [run.steps[step - 1]?.name ?? '', posix.basename(path)];
    const fail = (reason: string): void => void failures.push({ reason, step, name });
    const mustHoldResults = exportsResults(name) && TEXT_FILE.test(posix.extname(path));
    const read = text === undefined ? undefined : readExportedResults(text, responses);
    if (state === 'missing' && exported.isDoubtful)
      warnings.push(`Step ${step} (${name}) has not written ${fileName}.`);
    else if (state === 'missing' || (state === 'empty' && exportsResults(name)))
      fail(`The export ${fileName} is ${state}.`);
    else if (state === 'empty') warnings.push(`The export ${fileName} is empty.`);
    else if (!read && mustHoldResults)
      fail(`${fileName} has a form that is not known, so it gives no result.`);
    for (const flaw of read?.flaws.slice(0, MOST_FLAWS) ?? []) fail(`${fileName}: ${flaw}`);
    warnings.push(...(read?.warnings ?? []));
    for (const result of read?.results ?? []) results.add(result, step);
  }
  return {
    failures: failures.sort((a, b) => (a.step ?? 0) - (b.step ?? 0)),
    warnings,
    results: Object.fromEntries(results.values),
    units: Object.fromEntries(results.units),
  };
}

/** Gives each result a name of its own: a second "Stress" becomes "Stress, step 21", and a third "Stress, step 21 (2)". */
class ResultNames {
  readonly values = new Map<string, number>();
  readonly units = new Map<string, string>();
  private readonly repeats = new Map<string, number>();

  add({ name, value, unit }: { name: string; value: number; unit?: string }, step: number): void {
    const repeated = `${name}, step ${step}`;
    let free = name;
    while (this.values.has(free)) {
      const count = (this.repeats.get(repeated) ?? 0) + 1;
      this.repeats.set(repeated, count);
      free = count > 1 ? `${repeated} (${count})` : repeated;
    }
    this.values.set(free, value);
    if (unit !== undefined) this.units.set(free, unit);
  }
}

/** The failure of a step that may fail becomes a warning. A failure whose step is not certain never does. */
export function judged(outcome: Outcome, mayFail: readonly number[]): Verdict {
  const isExcused = ({ step }: StepFailure): boolean => step !== undefined && mayFail.includes(step);
  const failures = outcome.failures.filter((failure) => !isExcused(failure));
  const excused = outcome.failures
    .filter(isExcused)
    .map((failure) => `${describeFailure(failure)} The macro says that this step may fail.`);
  const status = failures.length === 0 ? 'passed' : 'failed';
  return { ...outcome, status, failures, warnings: [...excused, ...outcome.warnings] };
}

/** Why a run has not reached its end. */
export function describeStop(evidence: Evidence, ending: Ending | undefined, printed: string): string {
  const { notes, log } = evidence;
  const [changed] = notes?.changed ?? [];
  if (changed !== undefined) return `${changed} had changed since the run was prepared, so nothing was sent.`;
  const sentences = [
    describeEnding(ending, notes !== undefined, log?.isCompleted === true),
    !log && describeNoLog(evidence),
    (ending?.kind === 'exited' || ending?.kind === 'lingered') && quoteLauncher(printed),
  ];
  return sentences.filter(Boolean).join(' ');
}

/** A launcher's last line is often a farewell, so the lines that sound like a reason come first. */
export function quoteLauncher(printed: string): string {
  const lines = printed
    .split(/[\r\n]+/)
    .map((line) => line.replace(/\p{Cc}/gu, ' ').trim())
    .filter(Boolean);
  if (lines.length === 0) return '';
  const reasons = [...new Set(lines.filter((line) => SOUNDS_LIKE_A_REASON.test(line)))];
  const chosen = lines.length > MOST_LINES_QUOTED && reasons.length > 0 ? reasons : lines;
  const quote = shorten(chosen.slice(-MOST_LINES_QUOTED).join(' / '), LONGEST_QUOTE);
  const rest =
    quote === lines.join(' / ')
      ? ''
      : ` (The rest is in ${LAUNCHER_OUTPUT}, in the folder of that run or of its earlier attempt.)`;
  return `The launcher printed: ${quote}${rest}`;
}

function describeEnding(ending: Ending | undefined, hasBegun: boolean, isCompleted: boolean): string {
  if (ending?.kind === 'stopped') return 'The study was stopped.';
  if (ending?.kind === 'timed out') return `The run timed out after ${counted(ending.minutes, 'minute')}.`;
  if (isCompleted) return 'The script stopped before its end, probably at a Python error.';
  if (ending?.kind === 'exited') {
    const how =
      ending.exitCode === undefined || ending.hasReturnedEarly
        ? 'crashed or was killed'
        : `ended with exit code ${ending.exitCode}`;
    return `SimLab ${how} before the run ${hasBegun ? 'ended' : 'began'}.`;
  }
  return 'The run has not reached its end: SimLab crashed or was stopped.';
}

function describeNoLog({ hasForeignLog }: Evidence): string {
  return hasForeignLog ? 'The log in its folder is that of another run.' : 'It left no log.';
}
