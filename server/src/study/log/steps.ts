/** What a log says about the steps of a script. A study, a batch and any other script are all read here. */
import { listed } from '../../base/text';
import type { StepFailure } from '../../protocol/run-records';
import { describeFailure } from '../../protocol/results-table';
import { placeEntries } from './placement';
import { errorBelow, hasFailed, looksLikeQuery, reasonOf, type Entry, type Log } from './read';
import { nameKey, type LoggedCall, type ScriptCalls } from './script-calls';

export interface LoggedSteps {
  readonly findings: { readonly failures: readonly StepFailure[]; readonly warnings: readonly string[] };
  /** Why this log could not show that the script passed, even if no step failed. */
  readonly lackOfEvidence?: string;
  /** Those of steps, and so without queries. */
  readonly entries: readonly Entry[];
  readonly places: ReadonlyMap<Entry, LoggedCall>;
  /** Says where an entry's step is, as far as that is certain. */
  readonly placeOf: (entry: Entry) => StepPlace;
}

export type StepPlace = Omit<StepFailure, 'reason'>;

/** A script that fails in a loop can log any number of failures. */
const MOST_FINDINGS = 1000;
const MOST_STEPS_NAMED = 10;
/** Public logs of healthy runs have these steps without a status. Each status that is there excuses two. */
const MAY_LACK_STATUS = /^(?:CloseActiveDocument|ImportSlb)$/i;
const NO_STATUSES = 'The log gives no status for most of the steps, so nothing shows that they passed.';

/** For a run.py, which is one call for each step. `names` are those of the steps that it has begun. */
export function stepsInLog(
  log: Log,
  names: readonly string[],
  { hasEnded }: { hasEnded: boolean },
): LoggedSteps {
  const logged = names.map((name, index) => ({
    node: { start: index, end: index },
    name,
    keys: new Set([nameKey(name)]),
    runsOnce: true,
  }));
  const calls = { logged, openings: [], sendsOthers: false, queries: new Set<string>() };
  const isCutShort = !hasEnded || !log.isCompleted;
  const placeOfCall = ({ node, name }: LoggedCall): StepPlace => ({ step: node.start + 1, name });
  const steps = readSteps(log, calls, { isCutShort, placeOfCall });
  const last = steps.entries.at(-1);
  const showsEnd = log.isCompleted || (last?.statuses[0] && steps.places.get(last) === logged.at(-1));
  return showsEnd
    ? steps
    : { ...steps, lackOfEvidence: 'The run reached its end, but its log stops before that.' };
}

/** `isCutShort` says that the log lacks its last entries. */
export function readSteps(
  log: Log,
  calls: ScriptCalls,
  { isCutShort, placeOfCall }: { isCutShort: boolean; placeOfCall: (call: LoggedCall) => StepPlace },
): LoggedSteps {
  const isQuery = queryTestFor(calls);
  const all = log.entries.filter(({ name }) => !isQuery(name));
  const entries = all.filter(({ name }) => !['', 'printtologfile'].includes(nameKey(name)));
  const places = placeEntries(entries, calls, isCutShort);
  const firstWithoutStatus = log.entries.findIndex(({ statuses }) => statuses.length === 0);
  const strays = new Set(firstWithoutStatus < 0 ? [] : log.entries.slice(firstWithoutStatus).filter(isMixed));
  const placeOf = (entry: Entry): StepPlace => {
    const call = strays.has(entry) ? undefined : places.get(entry);
    const place = call && placeOfCall(call);
    return { ...place, name: place?.name ?? (entry.name || undefined) };
  };
  const failures = all
    .filter(hasFailed)
    .slice(0, MOST_FINDINGS)
    .map((entry) => ({ reason: reasonOf(entry), ...placeOf(entry) }));
  const errors = all.flatMap((entry) => {
    const reason = hasFailed(entry) ? undefined : errorBelow(entry);
    return reason === undefined ? [] : describeFailure({ reason, ...placeOf(entry) });
  });

  const steps = calls.logged.filter(({ runsOnce }) => runsOnce);
  // The last entry of a log that is cut short is the step that SimLab was in.
  const withoutStatus = entries.slice(0, isCutShort ? -1 : undefined).filter(({ statuses }) => !statuses[0]);
  const doubts = [
    ...gapsIn(entries, steps, places, isCutShort).map(({ among, count }) =>
      describeGap(among.map(placeOfCall), count),
    ),
    ...(withoutStatus.length > 0
      ? [`The log gives no status for ${listOf(withoutStatus.map(placeOf))}.`]
      : []),
    ...describeGuessedQueries(
      log.entries.filter((entry) => isQuery(entry.name) && hasFailed(entry)),
      calls,
    ),
  ];
  return {
    findings: { failures, warnings: [...errors, ...doubts].slice(0, MOST_FINDINGS) },
    lackOfEvidence: hasFewStatuses(entries, steps.length) ? NO_STATUSES : undefined,
    entries,
    places,
    placeOf,
  };
}

function hasFewStatuses(entries: readonly Entry[], stepCount: number): boolean {
  const withStatus = entries.filter(({ statuses }) => statuses[0]).length;
  const excused = entries.filter(({ name, statuses }) => !statuses[0] && MAY_LACK_STATUS.test(name)).length;
  return 2 * withStatus < Math.max(entries.length, stepCount) - Math.min(excused, 2 * withStatus);
}

/** Only the sound of its name says that an entry from another module is a query. */
function describeGuessedQueries(failed: readonly Entry[], { queries }: ScriptCalls): string[] {
  const names = [...new Set(failed.flatMap(({ name }) => (queries.has(nameKey(name)) ? [] : name)))];
  if (names.length === 0) return [];
  return [
    `The log has Failed for ${listed(names, MOST_STEPS_NAMED)}. By the name, that is a query which found nothing. If it is a command, it has failed.`,
  ];
}

/**
 * SimLab logs a query as failed when its answer is "none". A command can sound like one, as "Get Mid Surface" does, so
 * an entry is a query only in a script that can make one, and only if it is named after none of the commands.
 */
function queryTestFor({ logged, queries, generated, sendsOthers }: ScriptCalls): (name: string) => boolean {
  const commands = new Set([...logged.flatMap(({ keys }) => [...keys]), ...(generated ?? [])]);
  return (name) => {
    const key = nameKey(name);
    if (commands.has(key) || commands.has(key.replace(/^get/, ''))) return false;
    return queries.has(key) || ((sendsOthers || queries.size > 0) && looksLikeQuery(name));
  };
}

/** In `Passed Failed`, one of the two may be the status that an earlier entry lacks. */
function isMixed({ statuses }: Entry): boolean {
  return statuses.includes('passed') && statuses.includes('failed');
}

/** Each stretch between two placed entries that has fewer entries than steps. */
function gapsIn(
  entries: readonly Entry[],
  steps: readonly LoggedCall[],
  places: ReadonlyMap<Entry, LoggedCall>,
  isCutShort: boolean,
): { among: LoggedCall[]; count: number }[] {
  const indexes = new Map(steps.map((step, index) => [step, index]));
  const gaps: { among: LoggedCall[]; count: number }[] = [];
  let [nextStep, unplaced] = [0, 0];
  const closeStretch = (end: number): void => {
    const among = steps.slice(nextStep, end);
    if (among.length > unplaced) gaps.push({ among, count: among.length - unplaced });
    [nextStep, unplaced] = [end + 1, 0];
  };
  for (const entry of entries) {
    const call = places.get(entry);
    const index = call && indexes.get(call);
    if (index !== undefined) closeStretch(index);
    else if (!call) unplaced++;
  }
  if (!isCutShort) closeStretch(steps.length);
  return gaps;
}

function describeGap(among: readonly StepPlace[], count: number): string {
  return `The log has no entry for ${count < among.length ? `${count} of these: ` : ''}${listOf(among)}.`;
}

/** Like "step 3 (ImportSlb) and step 9 (Save)". */
function listOf(places: readonly StepPlace[]): string {
  const named = places.map(({ step, line, name = 'a command' }) => {
    if (step !== undefined) return `step ${step} (${name})`;
    return line === undefined ? name : `${name} in line ${line}`;
  });
  return listed(named, MOST_STEPS_NAMED);
}
