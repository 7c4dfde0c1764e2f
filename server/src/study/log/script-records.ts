/** What the log of any script says about it: of a recording, a hand-written script or a run.py. */
import { Lines } from '../../base/lines';
import { spanOf } from '../../base/text';
import type { ScriptRecord } from '../../protocol/run-records';
import type { Script } from '../../script/read';
import type { Entry, Log } from './read';
import { callsIn, type LoggedCall, type ScriptCalls } from './script-calls';
import { readSteps, type StepPlace } from './steps';

const NO_CALLS: ScriptCalls = { logged: [], openings: [], sendsOthers: true, queries: new Set() };

const END_NOT_SHOWN =
  'The script ends in code that may send any number of steps, so its log cannot show whether a Python error ended it early.';

/** Without `script`, failures get no line. */
export function recordsOf(log: Log, script: Script | undefined): ScriptRecord[] {
  const calls = script ? callsIn(script) : NO_CALLS;
  const lines = new Lines(script?.text ?? '');
  const isRecording = calls.openings.length === 0 && !calls.sendsOthers;
  const numbers = new Map(
    calls.logged.filter(({ runsOnce }) => runsOnce).map((call, index) => [call, index + 1]),
  );
  const placeOf = (call: LoggedCall): StepPlace => ({
    ...(isRecording && numbers.has(call) && { step: numbers.get(call) }),
    name: call.name,
    line: lines.positionAt(call.node.start).line + 1,
    span: spanOf(call.node),
  });
  return [plainRecord(log, calls, placeOf)];
}

function plainRecord(
  log: Log,
  calls: ScriptCalls,
  placeOfCall: (call: LoggedCall) => StepPlace,
): ScriptRecord {
  const last = log.entries.at(-1);
  // Without -auto, a healthy log can end in the name of a step that closes the document, or SimLab.
  const mayEndLog = !log.isAuto && /^(?:CloseActiveDocument|QuitApplication)$/i.test(last?.name ?? '');
  const stopsInStep = !log.isCompleted && last?.statuses.length === 0 && !mayEndLog;
  const isCutShort = stopsInStep || (log.isAuto && !log.isCompleted);
  const { findings, lackOfEvidence, entries, places, placeOf } = readSteps(log, calls, {
    isCutShort,
    placeOfCall,
  });
  const { failures, warnings } = findings;
  const unfinished = (reason: string, place?: StepPlace): ScriptRecord => ({
    status: 'unfinished',
    failures: [...failures, { reason, ...place }],
    warnings,
  });

  const steps = calls.logged.filter(({ runsOnce }) => runsOnce);
  const lastStep = steps.at(-1);
  const endsWithStep =
    lastStep !== undefined && calls.openings.every((offset) => offset < lastStep.node.start);
  const showsLastStep = endsWithStep && [...places.values()].includes(lastStep);
  // SimLab also completes the log of a script that a Python error has ended.
  const lacksSteps = !last || hasTooFewEntries(entries, steps, places);
  const hasEnded = showsLastStep && !log.isAuto && !stopsInStep;
  if (
    hasEnded ||
    (log.isCompleted && !lacksSteps) ||
    (showsLastStep && lastStep.name === 'quitApplication')
  ) {
    if (failures.length === 0 && lackOfEvidence !== undefined) return unfinished(lackOfEvidence);
    const doubts = !endsWithStep && calls.openings.length > 0 ? [END_NOT_SHOWN] : [];
    return {
      status: failures.length > 0 ? 'failed' : 'passed',
      failures,
      warnings: [...warnings, ...doubts],
    };
  }
  if (stopsInStep)
    return unfinished(
      'The log stops in this step: SimLab crashed, was stopped or is still at work.',
      placeOf(last),
    );
  if (lacksSteps || log.isAuto)
    return unfinished(
      `The log ends ${last ? `after ${last.name}` : 'without a step'}, before the script does.`,
    );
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
