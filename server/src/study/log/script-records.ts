/** What the log of any script says about it: of a recording, a hand-written script, a run.py or a batch script. */
import { Lines } from '../../base/lines';
import { counted, spanOf } from '../../base/text';
import type { RunStatus, ScriptRecord, StepFailure } from '../../protocol/run-records';
import type { Script } from '../../script/read';
import { describeFailure } from '../wording';
import { readLoggedRun, stopIn } from './logged-run';
import { stepLine } from './markers';
import { placeEntries } from './placement';
import { errorBelow, hasFailed, isQueryName, reasonOf, type Entry, type Log } from './read';
import { callsIn, nameKey, type LoggedCall, type ScriptCalls } from './script-calls';

const NO_CALLS: ScriptCalls = { logged: [], openings: [], sendsOthers: true, printed: new Map() };

const END_NOT_SHOWN =
  'The script ends in code that may send any number of steps, so its log cannot show whether a Python error ended it early.';

type Place = Pick<StepFailure, 'line' | 'span'>;

/** Without `script`, failures get no line. */
export function recordsOf(log: Log, script: Script | undefined): ScriptRecord[] {
  const calls = script ? callsIn(script) : NO_CALLS;
  const lines = new Lines(script?.text ?? '');
  const placeOf = ({ node }: LoggedCall): Place => ({
    line: lines.positionAt(node.start).line + 1,
    span: spanOf(node),
  });
  if (log.items.every(({ kind }) => kind === 'entry')) return [plainRecord(log, calls, placeOf)];
  const starts = log.items.flatMap(({ kind }, index) => (kind === 'run' ? index : []));
  const notes = textsOf(log.items.slice(0, starts[0]), 'note');
  const mistakes = textsOf(log.items, 'mistake').map((reason) => ({ reason }));
  if (mistakes.length > 0) return [{ status: 'failed', failures: mistakes, warnings: notes }];
  return (starts.length > 0 ? starts : [0])
    .map((start, index) => {
      const record = recordByMarkers(log.items.slice(start, starts[index + 1]), calls, placeOf);
      return index === 0 ? { ...record, warnings: [...notes, ...record.warnings] } : record;
    })
    .concat(unbegunRuns(log));
}

function textsOf(items: Log['items'], wanted: 'note' | 'mistake' | 'stopped'): string[] {
  return items.flatMap((item) => (item.kind === wanted ? item.text : []));
}

function recordByMarkers(
  items: Log['items'],
  calls: ScriptCalls,
  placeOf: (call: LoggedCall) => Place,
): ScriptRecord {
  const logged = readLoggedRun(items);
  const reason = textsOf(items, 'stopped').join(' ') || 'The log ends here, before the run does.';
  const failures = [...logged.failures, ...(logged.hasEnded ? [] : [stopIn(logged, reason)])].map(
    (failure) => {
      // In a run.py, each step's call follows the call that writes its marker.
      const { step: number = 0, name = '' } = failure;
      const marker =
        calls.printed.get(stepLine({ number, count: logged.lastStep?.count ?? 0, name })) ?? Infinity;
      const call = calls.logged.find(({ node }) => node.start > marker);
      return call?.name === name ? { ...failure, ...placeOf(call) } : failure;
    },
  );
  const row = items[0]?.kind === 'run' ? items[0].row : undefined;
  return { row, status: statusOf(logged.hasEnded, failures), failures, warnings: logged.warnings };
}

/** The runs that a batch never began. The log does not name their rows, so they share one record. */
function unbegunRuns({ items }: Log): ScriptRecord[] {
  const last = items.findLast((item) => item.kind === 'run');
  if (!last || last.number >= last.count) return [];
  const reason = `The batch left ${counted(last.count - last.number, 'run')} unplayed, after row ${last.row}.`;
  return [{ status: 'waiting', failures: [{ reason }], warnings: [] }];
}

function plainRecord(log: Log, calls: ScriptCalls, placeOf: (call: LoggedCall) => Place): ScriptRecord {
  const all = log.items.filter((item) => item.kind === 'entry');
  const ownKeys = new Set(calls.logged.flatMap(({ keys }) => [...keys]));
  const entries = all.filter(({ name }) => !isQueryName(name) || ownKeys.has(nameKey(name)));
  const named = entries.filter(({ name }) => !['', 'printtologfile'].includes(nameKey(name)));
  const last = all.at(-1);
  const stopsInStep = !log.isCompleted && last?.statuses.length === 0;
  const places = placeEntries(named, calls, stopsInStep || (log.isAuto && !log.isCompleted));
  const isRecording = calls.openings.length === 0 && !calls.sendsOthers;
  const steps = calls.logged.filter(({ runsOnce }) => runsOnce);
  const failureAt = (entry: Entry | undefined, reason: string): StepFailure => {
    const call = entry && !hasStrayStatus(entry, all) ? places.get(entry) : undefined;
    const step = call && isRecording ? steps.indexOf(call) + 1 : 0;
    return {
      reason,
      ...(step > 0 && { step }),
      name: call?.name ?? (entry?.name || undefined),
      ...(call && placeOf(call)),
    };
  };
  const failures = entries.filter(hasFailed).map((entry) => failureAt(entry, reasonOf(entry)));
  const warnings = entries.flatMap((entry) => {
    const error = hasFailed(entry) ? undefined : errorBelow(entry);
    return error === undefined ? [] : describeFailure(failureAt(entry, error));
  });

  const lastStep = steps.at(-1);
  const endsWithStep =
    lastStep !== undefined && calls.openings.every((offset) => offset < lastStep.node.start);
  const showsLastStep = endsWithStep && [...places.values()].includes(lastStep);
  // SimLab also completes the log of a script that a Python error has ended.
  const lacksSteps = !last || hasTooFewEntries(named, steps, places);
  const hasEnded = showsLastStep && !log.isAuto && (!stopsInStep || /^(?:close|quit)/i.test(last.name));
  if (
    hasEnded ||
    (log.isCompleted && !lacksSteps) ||
    (showsLastStep && lastStep.name === 'quitApplication')
  ) {
    if (!endsWithStep && calls.openings.length > 0) warnings.push(END_NOT_SHOWN);
    return { status: statusOf(true, failures), failures, warnings };
  }
  if (stopsInStep || lacksSteps || log.isAuto) {
    const stop = stopsInStep
      ? failureAt(last, 'The log stops in this step: SimLab crashed, was stopped or is still at work.')
      : { reason: `The log ends ${last ? `after ${last.name}` : 'without a step'}, before the script does.` };
    return { status: 'unfinished', failures: [...failures, stop], warnings };
  }
  const doubt = 'Only the log of a script that was played with -auto shows whether it reached its end.';
  return { status: failures.length > 0 ? 'failed' : 'unfinished', failures, warnings: [...warnings, doubt] };
}

/** Whether the steps after the last one that the log shows outnumber the entries that could still be theirs. */
function hasTooFewEntries(
  entries: readonly Entry[],
  steps: readonly LoggedCall[],
  places: ReadonlyMap<Entry, LoggedCall>,
): boolean {
  const calls = entries.map((entry) => places.get(entry));
  const lastShown = calls.findLastIndex((call) => call?.runsOnce);
  const stepsLeft = steps.length - 1 - steps.findIndex((step) => step === calls[lastShown]);
  return calls.slice(lastShown + 1).filter((call) => !call).length < stepsLeft;
}

/** In `Passed Failed`, one of the two may be the status that an earlier entry lacks. */
function hasStrayStatus(entry: Entry, all: readonly Entry[]): boolean {
  const isMixed = hasFailed(entry) && entry.statuses.includes('passed');
  return isMixed && all.slice(0, all.indexOf(entry)).some(({ statuses }) => statuses.length === 0);
}

function statusOf(hasEnded: boolean, failures: readonly StepFailure[]): RunStatus {
  if (!hasEnded) return 'unfinished';
  return failures.length > 0 ? 'failed' : 'passed';
}
