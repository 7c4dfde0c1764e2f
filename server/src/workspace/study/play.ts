/** Plays a study's runs, each in a SimLab of its own, side by side with any other study. */
import { setMaxListeners } from 'node:events';
import { hostname } from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';
import { FileError } from '../../disk/file-error';
import type { StudyResults } from '../../protocol/run-records';
import { attemptRun, AWAIT_MILLISECONDS, playRun, scriptOf, type AttemptOptions } from './attempt';
import { isHeld, type Claim } from './claims';
import { placeCopies } from './copies';
import { notesIn } from './evidence';
import { checkLauncher, LauncherError, meansNotRun } from './launcher';
import type { Run, Study } from './open';
import { distinctRunsOf, isToBePlayed, type PlanOptions } from './prepare';
import { endTree, IS_WINDOWS } from './processes';
import { Progress, type ProgressListeners } from './progress';
import { readResults } from './results';
import { readClaimedState, readEach, type ClaimedState } from './run-state';

export interface StudyOptions extends AttemptOptions, PlanOptions, ProgressListeners {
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
  queue.sort((a, b) => urgencyOf(b.state) - urgencyOf(a.state));
  const player = new Player(study, queue, options);
  await player.playAll();
  const results = await readResults(study);
  const { obstacle } = player;
  if (!obstacle) return results;
  const sentence = `${obstacle.path}: ${obstacle.message}`;
  return obstacle instanceof LauncherError
    ? { ...results, launcherProblem: sentence }
    : { ...results, problems: [sentence, ...results.problems] };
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
  private falseStarts = 0;
  /** Runs that another study had when their turn came. They are awaited once there is nothing else to do. */
  private readonly postponed: KnownRun[] = [];
  private readonly total: number;
  private readonly jobs: number;
  private readonly progress: Progress;

  constructor(
    private readonly study: Study,
    private readonly queue: KnownRun[],
    private readonly options: StudyOptions,
  ) {
    this.total = queue.length;
    this.jobs = Math.min(Math.max(1, Math.floor(options.jobs ?? 1)), queue.length);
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
    try {
      while (!this.isStopping) {
        const fresh = this.queue.shift();
        const next = fresh ?? this.postponed.shift();
        if (!next) return;
        await this.settle(next, { mayPostpone: fresh !== undefined });
      }
    } catch (thrown) {
      if (!(thrown instanceof FileError)) throw thrown;
      this.obstacle ??= thrown;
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
    checkLauncher({ launcher, script: scriptOf(run), graphics: false });
    const isOurs = await attemptRun(this.study, run, before, (claim) => {
      this.progress.start(run, before, false);
      return playRun(run, claim, this.options);
    });
    if (!isOurs) return false;
    const state = await readClaimedState(run.folder, this.study.mayFailIn);
    // A copy that cannot be made now is tried again, and reported, with the results.
    if (state.verdict.status === 'passed') await placeCopies(run);
    this.progress.end(run, state);
    const hasBegun = notesIn(run.folder) !== undefined && state.log !== undefined;
    const { ending } = state.claim;
    this.falseStarts = hasBegun ? 0 : this.falseStarts + 1;
    if (hasBegun || this.isStopping) return true;
    const wasNotRun = ending?.kind === 'exited' && meansNotRun(ending.exitCode);
    const isLastTry = this.falseStarts === this.total && this.study.runs.length === this.total;
    if (wasNotRun || isLastTry || this.falseStarts >= MOST_FALSE_STARTS) {
      const reason = state.verdict.failures.at(-1)?.reason ?? '';
      const message = `The study stopped, because this launcher plays no run. Is it SimLab's, and is a licence free? Row ${run.row}: ${reason}`;
      throw new LauncherError(launcher, message);
    }
    return true;
  }

  /** The study that would have timed it out was killed. Windows cannot tell that the process id is still SimLab's. */
  private async endIfOverdue({ launcher, computer, startedAt = Infinity }: Claim): Promise<void> {
    const isOverdue = Date.now() - startedAt > (this.options.timeoutMinutes ?? Infinity) * 60_000;
    if (isOverdue && launcher && computer === hostname() && !IS_WINDOWS) await endTree(launcher);
  }
}

/** Another study has given the run its try since ours began. If it crashed there, it would only crash again. */
function wasPlayedSince(atStart: Claim, now: Claim): boolean {
  const isSameLapsed = now.number === atStart.number && !isHeld(atStart);
  return !isSameLapsed && (now.ending?.kind === 'exited' || now.ending?.kind === 'timed out');
}
