/** Plays a study's runs, each in a SimLab of its own, side by side with any other study. */
import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { counted } from '../../base/text';
import { FileError } from '../../disk/file-error';
import type { StudyResults } from '../../protocol/run-records';
import { RUN_SCRIPT } from '../../study/run-layout';
import { quoteLauncher } from '../../study/verdict';
import { attemptRun, RunBlocked } from './attempt';
import { isHeld, type Claim } from './claims';
import { placeCopies } from './copies';
import { launcherOutputIn, notesIn } from './evidence';
import { checkLauncher, LauncherError, meansNotRun } from './launcher';
import type { Run, Study } from './open';
import { isThisComputer } from './players';
import { distinctRunsOf, isToBePlayed, requireShortPaths, type PlanOptions } from './prepare';
import { endTree, IS_WINDOWS } from './processes';
import { Progress, type ProgressListeners } from './progress';
import { readResults } from './results';
import { readClaimedState, readEach, type ClaimedState } from './run-state';
import { stageOf } from './stage';
import { AWAIT_MILLISECONDS, supervise, type LaunchLimits } from './supervise';
import { TableWatch } from './table-watch';

export interface StudyOptions extends LaunchLimits, PlanOptions, ProgressListeners {
  /** Runs at a time. */
  readonly jobs?: number;
}

interface KnownRun {
  readonly run: Run;
  /** As it was when the study began. */
  readonly state: ClaimedState;
}

/** After this many runs in a row that never began, the fault is the launcher's, or the licence's. */
const MOST_FALSE_STARTS = 3;

/** Also after an abort, it settles only when our SimLabs have ended. */
export async function playStudy(study: Study, options: StudyOptions): Promise<StudyResults> {
  const distinct = await readEach(distinctRunsOf(study), async (run) => ({
    run,
    state: await readClaimedState(run.folder, study.mayFailIn),
  }));
  const queue = distinct.filter(({ state }) => isHeld(state.claim) || isToBePlayed(state, options));
  requireShortPaths(
    study,
    queue.map(({ run }) => run),
  );
  queue.sort((a, b) => urgencyOf(b.state) - urgencyOf(a.state));
  const table = new TableWatch(study);
  const player = new Player(study, queue, table, options);
  await player.playAll();
  const now = await table.studyNow();
  const results = await readResults(now.study);
  const { obstacle, problems, note } = player;
  const isOfLauncher = obstacle instanceof LauncherError;
  return {
    ...results,
    problems: [
      ...(obstacle && !isOfLauncher ? [sentenceOf(obstacle)] : []),
      ...problems,
      ...results.problems,
    ],
    notes: [...(note === undefined || isOfLauncher ? [] : [note]), ...now.notes, ...results.notes],
    ...(isOfLauncher && { launcherProblem: sentenceOf(obstacle) }),
  };
}

function sentenceOf({ path, message }: FileError): string {
  return `${path}: ${message}`;
}

/**
 * A SimLab whose study was killed has a licence, so waiting for it is one of our jobs. Runs that never began last
 * time come last, so that they cannot make each study give up before the others.
 */
function urgencyOf({ claim, verdict, folder }: ClaimedState): number {
  if (claim.isSimLabAlive && !claim.isStudyAlive) return 1;
  return verdict.status === 'unfinished' && !notesIn(folder) ? -1 : 0;
}

class Player {
  /** Why no further run is started. */
  obstacle: FileError | undefined;
  /** About single runs that could not be played or ended. */
  readonly problems: string[] = [];
  /** Why fewer runs were played at a time than asked for. */
  note: string | undefined;
  private falseStarts = 0;
  private hasAnyBegun = false;
  /** How many runs may be played at a time. It falls when a SimLab does not start beside the others. */
  private allowed: number;
  private workers = 0;
  /** For each run that we are playing: whether another of our SimLabs has been there at any time since its start. */
  private readonly hasHadCompany = new Map<Run, boolean>();
  /** Runs that another study had when their turn came. They are awaited once there is nothing else to do. */
  private readonly postponed: KnownRun[] = [];
  private readonly total: number;
  private readonly jobs: number;
  private readonly progress: Progress;

  constructor(
    private readonly study: Study,
    private readonly queue: KnownRun[],
    private readonly table: TableWatch,
    private readonly options: StudyOptions,
  ) {
    this.total = queue.length;
    this.jobs = Math.min(Math.max(1, Math.floor(options.jobs ?? 1)), queue.length);
    this.allowed = this.jobs;
    this.progress = new Progress(study, { total: this.total, jobs: this.jobs }, options);
    if (options.signal) setMaxListeners(0, options.signal);
  }

  async playAll(): Promise<void> {
    const outcomes = await Promise.allSettled(Array.from({ length: this.jobs }, () => this.work()));
    this.progress.close();
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  private get isStopping(): boolean {
    return this.obstacle !== undefined || this.options.signal?.aborted === true;
  }

  private async work(): Promise<void> {
    this.workers++;
    try {
      while (!this.isStopping && this.workers <= this.allowed) {
        const fresh = this.queue.shift();
        const next = fresh ?? this.postponed.shift();
        if (!next) return;
        await this.settle(next, { mayPostpone: fresh !== undefined });
      }
    } catch (thrown) {
      if (!(thrown instanceof FileError)) throw thrown;
      this.obstacle ??= thrown;
    } finally {
      this.workers--;
    }
  }

  /** Plays the run, or waits while another study does. */
  private async settle(known: KnownRun, { mayPostpone }: { mayPostpone: boolean }): Promise<void> {
    const { run } = known;
    while (!this.isStopping) {
      const state = await readClaimedState(run.folder, this.study.mayFailIn);
      const { claim } = state;
      if (!isHeld(claim)) {
        if (!isToBePlayed(state, this.options) || wasPlayedSince(known.state.claim, claim)) {
          this.progress.end(run, state);
          return;
        }
        if (!(await this.table.stillHas(run))) {
          this.progress.drop(run);
          return;
        }
        if (await this.play(run, state)) return;
      }
      const isOrphan = claim.isSimLabAlive && !claim.isStudyAlive;
      if (mayPostpone && !isOrphan) {
        this.postponed.push(known);
        return;
      }
      if (claim.isSimLabAlive) this.progress.start(run, state, true);
      if (isOrphan) await this.endIfOverdue(claim);
      await pause(AWAIT_MILLISECONDS);
    }
  }

  /** False if another study came first. */
  private async play(run: Run, before: ClaimedState): Promise<boolean> {
    const { launcher } = this.options;
    checkLauncher({ launcher, script: join(stageOf(run.folder, launcher), RUN_SCRIPT), graphics: false });
    let hadCompany = false;
    try {
      const isOurs = await attemptRun(this.study, run, before, async (claim) => {
        this.progress.start(run, before, false);
        for (const each of [...this.hasHadCompany.keys(), run])
          this.hasHadCompany.set(each, this.hasHadCompany.size > 0);
        return supervise(run.folder, this.options, claim).finally(() => {
          hadCompany = this.hasHadCompany.get(run) === true;
          this.hasHadCompany.delete(run);
        });
      });
      if (isOurs) await this.conclude(run, hadCompany);
      return isOurs;
    } catch (thrown) {
      if (!(thrown instanceof RunBlocked)) throw thrown;
      this.problems.push(sentenceOf(thrown));
      this.progress.end(run, before);
      return true;
    }
  }

  private async conclude(run: Run, hadCompany: boolean): Promise<void> {
    const state = await readClaimedState(run.folder, this.study.mayFailIn);
    const { ending, isSimLabAlive } = state.claim;
    // A copy that cannot be made now is tried again, and reported, with the results.
    if (state.verdict.status === 'passed') await placeCopies(run);
    if (isSimLabAlive && (ending?.kind === 'stopped' || ending?.kind === 'timed out'))
      this.problems.push(
        `The SimLab of row ${run.row} could not be ended, and keeps its licence. End it yourself.`,
      );
    const hasBegun = notesIn(run.folder) !== undefined;
    if (!hasBegun && hadCompany && ending?.kind === 'exited' && !this.isStopping) {
      this.retryWithFewer({ run, state });
      return;
    }
    this.progress.end(run, state);
    this.falseStarts = hasBegun && state.log !== undefined ? 0 : this.falseStarts + 1;
    this.hasAnyBegun ||= this.falseStarts === 0;
    if (this.falseStarts === 0 || this.isStopping) return;
    const wasNotRun = ending?.kind === 'exited' && meansNotRun(ending.exitCode);
    const isLastTry = this.falseStarts === this.total && this.study.runs.length === this.total;
    if (wasNotRun || isLastTry || this.falseStarts >= MOST_FALSE_STARTS) {
      const reason = state.verdict.failures.at(-1)?.reason ?? '';
      const cause = this.hasAnyBegun
        ? 'SimLab no longer starts. Is a licence free?'
        : "this launcher plays no run. Is it SimLab's, and is a licence free?";
      const message = `The study stopped, because ${cause} Row ${run.row}: ${reason}`;
      throw new LauncherError(this.options.launcher, message);
    }
  }

  /** Our other SimLabs may have taken the last licence. */
  private retryWithFewer(known: KnownRun): void {
    this.allowed = Math.max(1, this.allowed - 1);
    this.progress.withdraw(known.run, this.allowed);
    this.queue.push(known);
    const quote = quoteLauncher(launcherOutputIn(known.run.folder));
    this.note =
      `A SimLab did not start beside the others, so the study went on with ${counted(this.allowed, 'run')} at a time. ${quote}`.trim();
  }

  /** The study that would have timed it out was killed. Windows cannot tell that the process id is still SimLab's. */
  private async endIfOverdue({ launcher, computer, startedAt = Infinity }: Claim): Promise<void> {
    const isOverdue = Date.now() - startedAt > (this.options.timeoutMinutes ?? Infinity) * 60_000;
    if (isOverdue && launcher && isThisComputer(computer) && !IS_WINDOWS) await endTree(launcher);
  }
}

/** Another study has given the run its try since ours began. If it crashed there, it would only crash again. */
function wasPlayedSince(atStart: Claim, now: Claim): boolean {
  const isSameLapsed = now.number === atStart.number && !isHeld(atStart);
  return !isSameLapsed && now.ending !== undefined && !['prepared', 'stopped'].includes(now.ending.kind);
}
