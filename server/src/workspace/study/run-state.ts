/** Reads what has become of a run from its folder. */
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { MAX_FILE_BYTES } from '../../base/limits';
import { shorten } from '../../base/text';
import { decode } from '../../disk/encoding';
import { explain } from '../../disk/file-error';
import { stepNumberOf } from '../../macro/steps';
import type { RunRecord } from '../../protocol/run-records';
import { exportsResults } from '../../study/exported-results';
import { sentArgument } from '../../study/identity';
import type { LoggedRun } from '../../study/log/logged-run';
import type { StepMarker } from '../../study/log/markers';
import { readLog, type Log } from '../../study/log/read';
import type { FileLocation } from '../../study/locations';
import { LAUNCHER_OUTPUT, RUN_LOGS, RUN_SCRIPT } from '../../study/run-layout';
import {
  endedVerdict,
  loggedRunIn,
  NOT_STARTED,
  unfinishedVerdict,
  type ExportEvidence,
  type Verdict,
} from '../../study/verdict';
import { latestClaim, type Claim } from './claims';
import { placedExportOf } from './earlier-files';
import type { Run, Study } from './open';
import { isBeingPlayed, isProcessAlive } from './processes';
import { namesInSync, unlessMissing } from './sync-reading';

export interface RunState {
  readonly record: RunRecord;
  readonly claim: Claim;
  /** The last that its log shows. */
  readonly step?: StepMarker;
  /** Something in its folder could not be read, so it may well have passed. */
  readonly isUnreadable?: boolean;
}

/** After this many runs, the language server gets to answer its other requests. */
const RUNS_AT_A_STRETCH = 200;
const LONGEST_QUOTE = 300;

export async function readStates(study: Study): Promise<RunState[]> {
  const states: RunState[] = [];
  for (const run of study.runs)
    if (states.push(readState(study, run)) % RUNS_AT_A_STRETCH === 0) await breathe();
  return states;
}

export function readState(study: Study, run: Run): RunState {
  const { verdict, log, ...state } = examineOrExplain(study, run);
  const record: RunRecord = {
    row: run.row,
    ...verdict,
    failures: verdict.failures.map((failure) =>
      failure.step === undefined ? failure : { ...failure, line: study.stepLines[failure.step - 1] },
    ),
    folder: run.folder,
    log,
    arguments: Object.fromEntries(
      study.parameters.map((name) => [name, sentArgument(study.macro, name, run.arguments)]),
    ),
  };
  return { record, ...state };
}

interface Findings extends Omit<RunState, 'record'> {
  readonly verdict: Verdict;
  readonly log?: string;
}

function examineOrExplain(study: Study, run: Run): Findings {
  try {
    return examine(study, run);
  } catch (thrown) {
    const { path = run.folder } = thrown as NodeJS.ErrnoException;
    const failures = [{ reason: explain(thrown, path, `Cannot read ${path}`).message }];
    const claim = { number: 0, isStudyAlive: false, isSimLabAlive: false };
    return { verdict: { ...NOT_STARTED, status: 'unfinished', failures }, claim, isUnreadable: true };
  }
}

function examine(study: Study, run: Run): Findings {
  const names = namesInSync(run.folder);
  const latest = latestClaim(run.folder, names);
  if (names.length === 0) return { verdict: NOT_STARTED, claim: latest };
  const isScheduled = latest.ending?.kind === 'prepared' && isBeingPlayed(join(run.folder, RUN_SCRIPT));
  const claim = isScheduled ? { ...latest, isSimLabAlive: true } : latest;
  // The log is read after the claim, so that the log of a SimLab which has ended is whole.
  const { path, log } = logIn(run.folder) ?? {};
  const logged = log && loggedRunIn(log, run.id);
  const found = { claim, log: path, step: logged?.lastStep };
  // What a killed study's launcher has left behind, such as a licence daemon, must not keep the run going for ever.
  const isLeftover =
    logged?.hasEnded && !claim.isStudyAlive && claim.launcher && !isProcessAlive(claim.launcher);
  if (isLeftover) found.claim = { ...claim, isSimLabAlive: false };
  else if (claim.isSimLabAlive)
    return { ...found, verdict: { ...NOT_STARTED, status: 'running', failures: logged?.failures ?? [] } };
  if (logged?.hasEnded) return { ...found, verdict: endedVerdict(logged, exportsOf(study, run)) };
  if (!log && (!claim.launcher || claim.ending?.kind === 'prepared'))
    return { ...found, verdict: NOT_STARTED };
  const output = unlessMissing(() => readFileSync(join(run.folder, LAUNCHER_OUTPUT)));
  const lastLine =
    output &&
    decode(output)
      .text.trim()
      .split(/[\r\n]+/)
      .at(-1);
  const launcherSaid = shorten(lastLine?.replace(/\p{Cc}/gu, ' ').trim() ?? '', LONGEST_QUOTE);
  return { ...found, verdict: unfinishedVerdict(logged, { log, ending: claim.ending, launcherSaid }) };
}

export function loggedRunOf({ folder, id }: Run): LoggedRun | undefined {
  const log = logIn(folder)?.log;
  return log && loggedRunIn(log, id);
}

function logIn(folder: string): { path: string; log: Log } | undefined {
  for (const name of RUN_LOGS) {
    const path = join(folder, name);
    const bytes = unlessMissing(() => readFileSync(path));
    if (bytes) return { path, log: readLog(decode(bytes).text) };
  }
  return undefined;
}

function exportsOf({ macro }: Study, run: Run): ExportEvidence[] {
  const written = run.locations.filter(({ source, isFolder }) => source.access === 'write' && !isFolder);
  // A file that is saved twice holds what the later step wrote.
  return [...new Map(written.map((location) => [location.path, location])).values()].flatMap((location) => {
    const { command } = location.source.path.value;
    const { path, size } = findExport(run, location) ?? {};
    if (size === undefined && location.source.isDoubtful) return [];
    const mayHoldResults = exportsResults(command.tag) || extname(location.path).toLowerCase() === '.csv';
    const isRead = mayHoldResults && path !== undefined && (size ?? 0) <= MAX_FILE_BYTES;
    const text = isRead ? decode(readFileSync(path)).text : undefined;
    return {
      step: stepNumberOf(macro, command),
      tag: command.tag,
      name: basename(location.path),
      size,
      text,
    };
  });
}

function findExport({ folder }: Run, location: FileLocation): { path: string; size: number } | undefined {
  const named = location.kind === 'own' ? join(folder, location.path) : placedExportOf(folder, location.path);
  if (named === undefined) return undefined;
  // SimLab may add the extension to a name that has none.
  const completed = extname(named) === '' ? namesInSync(dirname(named)) : [];
  const candidates = completed.filter((name) => name.startsWith(`${basename(named)}.`));
  for (const path of [named, ...candidates.map((name) => join(dirname(named), name))]) {
    const stats = unlessMissing(() => statSync(path));
    if (stats?.isFile()) return { path, size: stats.size };
  }
  return undefined;
}
