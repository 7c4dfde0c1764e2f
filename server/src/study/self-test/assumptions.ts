/** From what the self-test's SimLab has left behind to a verdict on each thing that we assume of SimLab. */
import type { Assumption } from '../../protocol/self-test';
import type { Log } from '../log/read';
import { stepsInLog } from '../log/steps';
import { RUN_LOGS } from '../run-layout';
import { describeStop, type Ending } from '../verdict';
import { BAD_STEPS, GOOD_STEPS, ODD_EXPORT, ODD_NAME, PLAIN_EXPORT, type ProbeNotes } from './script';

export interface Observation {
  readonly steps: readonly string[];
  readonly ending: Ending;
  readonly printed: string;
  readonly notes: ProbeNotes | undefined;
  readonly log: Log | undefined;
  readonly logName: string | undefined;
  /** The names of the files that SimLab has written, beside the script and where it was to export. */
  readonly written: readonly string[];
  readonly knowsOwnPath: boolean;
  readonly worksBesideScript: boolean;
  /** False if the script was played from a plain path, because it did not begin at one with `ODD_NAME`. */
  readonly isAtOddPath: boolean;
}

type Judgement = Omit<Assumption, 'name'>;

const judgement =
  (verdict: Judgement['verdict']) =>
  (finding: string, meaning: string): Judgement => ({ verdict, finding, meaning });
const holds = judgement('holds');
const differs = judgement('differs');
const fails = judgement('fails');
const unknown = judgement('unknown');

const NO_RUN_PASSES = 'No run of a study can pass. Please report this, with this text.';
const NEEDS_LOG = unknown('Without a log, this cannot be told.', 'See the finding about the log.');

export function assumptionsFrom(seen: Observation): Assumption[] {
  const { notes } = seen;
  if (!notes) return [{ name: 'starts', ...notStarted(seen) }];
  return [
    {
      name: 'starts',
      ...holds('The launcher started SimLab on the script.', 'Studies and Play can start SimLab.'),
    },
    { name: 'waits', ...waiting(seen) },
    { name: 'python', ...python(notes) },
    { name: 'own-path', ...ownPath(seen) },
    { name: 'working-folder', ...workingFolder(seen) },
    { name: 'log-name', ...logName(seen) },
    { name: 'log-form', ...logForm(seen) },
    { name: 'log-encoding', ...logEncoding(seen) },
    { name: 'good-step', ...goodStep(seen) },
    { name: 'bad-step', ...badStep(seen) },
    { name: 'odd-path', ...oddPath(seen) },
  ];
}

function notStarted({ ending, printed, log }: Observation): Judgement {
  return fails(
    `The script never began. ${describeStop({ notes: undefined, log }, ending, printed)}`,
    "No study can be played. Check that this is SimLab's launcher, and that a licence is free.",
  );
}

function waiting({ ending, notes, log, printed }: Observation): Judgement {
  if (notes?.endedAt === undefined)
    return fails(
      `The script stopped at step ${notes?.step ?? 0}. ${describeStop({ notes, log }, ending, printed)}`,
      'A run that stops in this way is unfinished, and has no results.',
    );
  if (ending.kind !== 'exited')
    return log?.isCompleted
      ? differs(
          'The launcher stayed after the script had ended.',
          'A study ends it after a few seconds, and goes on.',
        )
      : fails(
          'The launcher stayed after the script had ended.',
          'Each run of a study would last until its time-out.',
        );
  return ending.hasReturnedEarly
    ? differs(
        'The launcher ended while SimLab was still at work.',
        'A study waits for SimLab itself. Play, a scheduler and your own .bat files do not.',
      )
    : holds('The launcher waited until the script had ended.', 'A study knows when a run is over.');
}

function python({ python: version, wrapperError }: ProbeNotes): Judgement {
  if (version === undefined) return unknown('The script stopped before it could ask Python.', 'See above.');
  return wrapperError
    ? differs(
        `SimLab has Python ${version}, which cannot load a wrapper: ${wrapperError}.`,
        'Studies work. Batch scripts, and your own scripts that call a wrapper, need Python 3.8.',
      )
    : holds(`SimLab has Python ${version}, and it loaded a wrapper.`, 'Your scripts can call wrappers.');
}

function ownPath({ knowsOwnPath, notes }: Observation): Judgement {
  return knowsOwnPath
    ? holds("__file__ is the script's path.", 'A script finds the wrappers beside it.')
    : differs(
        notes?.ownPath ? "__file__ is not the script's path." : '__file__ is not set.',
        'Studies work. A batch script does not, and your own scripts must name their folder in full.',
      );
}

function workingFolder({ worksBesideScript }: Observation): Judgement {
  return worksBesideScript
    ? holds(
        "The working folder is the script's folder.",
        'In your own scripts, open("a.txt") means the file beside the script.',
      )
    : differs(
        "The working folder is not the script's folder.",
        'Studies work, because they send full paths. Use full paths in your own scripts too.',
      );
}

function logName({ logName: name, written }: Observation): Judgement {
  if (name !== undefined) return holds(`The log is ${name}, beside the script.`, 'A study finds it.');
  const others = written.filter((each) => /\.(?:txt|log)$/i.test(each));
  const found = others.length > 0 ? ` SimLab wrote ${others.join(', ')}.` : '';
  return fails(`There is no ${RUN_LOGS.join(' or ')} beside the script.${found}`, NO_RUN_PASSES);
}

function logForm({ log, steps, notes }: Observation): Judgement {
  if (!log) return NEEDS_LOG;
  if (notes?.endedAt === undefined)
    return unknown('The log of a script that stopped does not show its form.', 'See above.');
  const { lackOfEvidence, entries, places } = stepsInLog(log, steps, { hasEnded: true });
  const names = `Its entries are: ${entries.map(({ name, statuses }) => `${name} (${statuses.join(', ') || 'no status'})`).join(', ') || 'none'}.`;
  if (lackOfEvidence !== undefined) return fails(`${lackOfEvidence} ${names}`, NO_RUN_PASSES);
  if (places.size < steps.length || entries.some(({ statuses }) => statuses.length !== 1))
    return differs(
      `The log does not have one entry and one status for each step. ${names}`,
      'A run warns of each step that its log says nothing about. Check those steps yourself.',
    );
  return log.isCompleted
    ? holds(
        'The log has an entry and a status for each step, and says when it is complete.',
        'A study can tell which step has failed.',
      )
    : differs(
        'The log has a status for each step, but no last line that says "Completed".',
        'Studies work. For your own scripts, only the last step can show that the end was reached.',
      );
}

function logEncoding({ log, isAtOddPath }: Observation): Judgement {
  if (!log) return NEEDS_LOG;
  if (!isAtOddPath || log.script === undefined)
    return unknown(
      'The log holds no letter that shows its encoding.',
      'Statuses and numbers do not depend on it.',
    );
  return log.script.normalize().includes(ODD_NAME)
    ? holds('Letters such as ö are read rightly from the log.', "SimLab's reasons show as SimLab wrote them.")
    : differs(
        'The log is not UTF-8.',
        "Letters such as ö may look wrong in SimLab's reasons. Statuses and numbers are right.",
      );
}

/** By the number of the step. */
function statusesOf({ log, steps, notes }: Observation, numbers: readonly number[]): string[] {
  if (!log) return [];
  const logged = stepsInLog(log, steps.slice(0, notes?.step), { hasEnded: notes?.endedAt !== undefined });
  const failed = logged.findings.failures.map(({ step }) => step);
  return logged.entries.flatMap((entry) => {
    const { step = 0 } = logged.placeOf(entry);
    if (!numbers.includes(step)) return [];
    return failed.includes(step) ? 'failed' : entry.statuses.slice(0, 1);
  });
}

function goodStep(seen: Observation): Judgement {
  if (!seen.log) return NEEDS_LOG;
  const statuses = statusesOf(seen, GOOD_STEPS);
  return statuses.length > 0 && !statuses.includes('failed')
    ? holds('A step that works is logged as Passed.', 'A good run can pass.')
    : fails('Setting the units and starting a new document are not logged as Passed.', NO_RUN_PASSES);
}

function badStep(seen: Observation): Judgement {
  if (!seen.log) return NEEDS_LOG;
  const statuses = statusesOf(seen, BAD_STEPS);
  if (!statuses.includes('failed'))
    return fails(
      'Renaming a body that is not there, and importing a file that is not there, are not logged as Failed.',
      'A run with a failed step could be called passed. Do not rely on the status of a run. Please report this, with this text.',
    );
  return statuses.includes('passed')
    ? differs(
        'Of two steps that cannot work, one is logged as Failed, and one as Passed.',
        'SimLab does not log every failure. Check the first result of each study by eye.',
      )
    : holds('A step that cannot work is logged as Failed.', 'A run with a failed step fails.');
}

function oddPath({ written, isAtOddPath }: Observation): Judgement {
  const advice = 'Keep spaces and letters such as ö out of the paths of your project and its CAD files.';
  if (!isAtOddPath)
    return fails(`A script in a folder called "${ODD_NAME}" never began. At a plain path it did.`, advice);
  const names = written.map((name) => name.normalize());
  if (names.includes(ODD_EXPORT))
    return holds(
      `"${ODD_NAME}" arrived in the script's path and in the name of an export.`,
      'Paths may hold spaces and such letters.',
    );
  return names.includes(PLAIN_EXPORT)
    ? fails(`SimLab exported ${PLAIN_EXPORT}, but not "${ODD_EXPORT}".`, advice)
    : unknown(
        `"${ODD_NAME}" arrived in the script's path. SimLab does not export an empty document, so it was not tried in a command.`,
        'If a step fails at such a path, try a plain one.',
      );
}
