/** Reads what has become of a run from its folder alone, and seals a run that has ended. */
import { join } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { explain } from '../../disk/file-error';
import type { RunProgress, StepFailure } from '../../protocol/run-records';
import type { LoggedSteps } from '../../study/log/steps';
import { RUN_NOTES, RUN_SCRIPT } from '../../study/run-layout';
import type { RunNotes } from '../../study/run-script';
import type { StoredRun } from '../../study/stored-run';
import {
  describeStop,
  judged,
  lackOfEvidence,
  loggedStepsOf,
  NOT_STARTED,
  outcomeOf,
  type Evidence,
  type Verdict,
} from '../../study/verdict';
import { isHeld, latestClaim, NO_CLAIM, type Claim } from './claims';
import { describeElsewhere, otherComputerOf } from './elsewhere';
import { evidenceIn, exportsIn, launcherOutputIn, logPathIn, notesIn } from './evidence';
import { completeFormat3Folder } from './format-3';
import { keepsOpen, playersOf } from './players';
import { isProcessAlive } from './processes';
import { readRecord, updateRecord } from './record-file';
import { bringHome } from './stage';

export interface RunState {
  readonly folder: string;
  /** Undefined until the run is prepared. */
  readonly stored?: StoredRun;
  readonly verdict: Verdict;
  readonly log?: string;
  /** Something in its folder could not be read, so it may well have passed. */
  readonly isUnreadable?: boolean;
}

export interface ClaimedState extends RunState {
  /** It was read before all else, so the state still holds for whoever makes the next claim. */
  readonly claim: Claim;
}

/** Gives the steps of a run that may fail. Today's macro decides, if it still has the same steps. */
export type MayFail = (run: StoredRun) => readonly number[];

const AS_STORED: MayFail = ({ mayFail }) => mayFail;
/** After this many runs, the language server gets to answer its other requests. */
const RUNS_AT_A_STRETCH = 100;

/** A stretch at a time, so that sealing its runs waits for the disk only once. */
export async function readEach<Item, Result>(
  items: readonly Item[],
  read: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += RUNS_AT_A_STRETCH) {
    results.push(...(await Promise.all(items.slice(start, start + RUNS_AT_A_STRETCH).map(read))));
    await breathe();
  }
  return results;
}

/** A sealed run costs the reading of one file. */
export async function readState(folder: string, mayFail = AS_STORED): Promise<RunState> {
  try {
    const stored = readRecord(folder);
    if (stored?.outcome) return sealedState(folder, stored, mayFail);
  } catch (thrown) {
    return unreadableState(folder, thrown);
  }
  return readClaimedState(folder, mayFail);
}

export async function readClaimedState(folder: string, mayFail = AS_STORED): Promise<ClaimedState> {
  try {
    const claim = latestClaim(folder);
    const stored = readRecord(folder);
    if (!stored) return { folder, claim, verdict: NOT_STARTED };
    // What a launcher has left behind, such as a licence daemon, does not make a sealed run go on.
    if (stored.outcome)
      return { ...sealedState(folder, stored, mayFail), claim: { ...claim, isSimLabAlive: false } };
    return await examine(folder, stored, claim, mayFail(stored));
  } catch (thrown) {
    return { ...unreadableState(folder, thrown), claim: NO_CLAIM };
  }
}

export function stepIn(
  { steps }: Pick<StoredRun, 'steps'>,
  notes: RunNotes | undefined,
): RunProgress['step'] {
  const name = steps[(notes?.step ?? 0) - 1]?.name;
  return name === undefined ? undefined : { number: notes?.step ?? 0, count: steps.length, name };
}

function sealedState(folder: string, stored: StoredRun, mayFail: MayFail): RunState {
  return {
    folder,
    stored,
    verdict: judged(stored.outcome ?? NOT_STARTED, mayFail(stored)),
    log: logPathIn(folder),
  };
}

function unreadableState(folder: string, thrown: unknown): RunState {
  const { path = folder } = thrown as NodeJS.ErrnoException;
  const failures = [{ reason: explain(thrown, path, `Cannot read ${path}`).message }];
  return { folder, verdict: { ...NOT_STARTED, status: 'unfinished', failures }, isUnreadable: true };
}

function examine(
  folder: string,
  stored: StoredRun,
  lastClaim: Claim,
  mayFail: readonly number[],
): ClaimedState | Promise<ClaimedState> {
  const { claim, evidence } = observe(folder, stored, lastClaim);
  const { notes, log } = evidence;
  const found = { folder, stored, claim, log: logPathIn(folder) };
  const logged = loggedStepsOf(stored, evidence);
  // A piece of a string keeps the whole string in memory, and these are pieces of a log.
  const soFar = judged(structuredClone({ ...NOT_STARTED, ...logged?.findings }), mayFail);
  const unfinished = (failure: StepFailure): ClaimedState => ({
    ...found,
    verdict: { ...soFar, status: 'unfinished', failures: [...soFar.failures, failure] },
  });

  if (claim.isSimLabAlive) return { ...found, verdict: { ...soFar, status: 'running' } };
  const computer = otherComputerOf(evidence, claim);
  if (computer !== undefined)
    return { ...found, verdict: { ...soFar, status: 'running', warnings: [describeElsewhere(computer)] } };
  if (notes?.endedAt === undefined) {
    const wasStarted = notes ?? log ?? (claim.ending?.kind === 'prepared' ? undefined : claim.launcher);
    if (!wasStarted && !evidence.hasForeignLog) return { ...found, verdict: NOT_STARTED };
    const step = stepIn(stored, notes);
    const reason = structuredClone(describeStop(evidence, claim.ending, launcherOutputIn(folder)));
    return unfinished(step ? { reason, step: step.number, name: step.name } : { reason });
  }
  const lack = lackOfEvidence(evidence, logged);
  if (lack !== undefined || !logged) return unfinished({ reason: lack ?? '' });

  return seal(found, notes, structuredClone(logged.findings), mayFail);
}

async function seal(
  found: Omit<ClaimedState, 'verdict'> & { readonly stored: StoredRun },
  notes: RunNotes,
  findings: LoggedSteps['findings'],
  mayFail: readonly number[],
): Promise<ClaimedState> {
  const { folder, stored, claim, log } = found;
  const times = stored.format3Id === undefined ? notes : await completeFormat3Folder(folder, stored, log);
  const [overwritten] = times.changed ?? [];
  if (overwritten !== undefined) {
    const reason = `${overwritten} was changed after this run had ended, so it may not be this run's export.`;
    return { ...found, verdict: { ...NOT_STARTED, status: 'unfinished', failures: [{ reason }] } };
  }
  const outcome = structuredClone({
    startedAt: timeOf(times.startedAt),
    endedAt: timeOf(times.endedAt),
    ...outcomeOf(stored, findings, exportsIn(folder, stored, notes)),
  });
  const sealed = { ...stored, outcome };
  if (!isHeld(claim)) await updateRecord(folder, stored, sealed);
  return { ...found, stored: sealed, verdict: judged(outcome, mayFail) };
}

/** The evidence is read last, so that it is whole if SimLab was found to have ended. */
function observe(folder: string, stored: StoredRun, claim: Claim): { claim: Claim; evidence: Evidence } {
  const isStarting = !notesIn(folder) && playersOf(join(folder, RUN_SCRIPT), { mayBeStale: true }).length > 0;
  const isPlayed = isStarting || keepsOpen(notesIn(folder), join(folder, RUN_NOTES));
  // A study that was killed has left the log on the run's stage.
  if (!isPlayed && !isHeld(claim) && !claim.ending) bringHome(folder);
  const evidence = evidenceIn(folder, stored);
  // What a killed study's launcher has left behind must not keep the run going for ever.
  const isLeftover =
    evidence.notes?.endedAt !== undefined &&
    !claim.isStudyAlive &&
    claim.launcher &&
    !isProcessAlive(claim.launcher);
  const isSimLabAlive =
    (claim.isSimLabAlive && !isLeftover) || (isPlayed && evidence.log?.isCompleted !== true);
  return { claim: { ...claim, isSimLabAlive }, evidence };
}

function timeOf(seconds: number | undefined): string | undefined {
  return seconds === undefined ? undefined : new Date(seconds * 1000).toISOString();
}
