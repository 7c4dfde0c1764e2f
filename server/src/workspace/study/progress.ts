/** Tells the user how far a study has come. */
import { cached } from '../../base/collections';
import type { RunProgress, RunStatus, StudyProgress } from '../../protocol/run-records';
import { notesIn } from './evidence';
import type { Run, Study } from './open';
import { stepIn, type ClaimedState, type RunState } from './run-state';

export interface ProgressListeners {
  readonly onProgress?: (progress: StudyProgress) => void;
  /** For each row of a run that has ended. */
  readonly onEnd?: (row: number, status: RunStatus) => void;
}

interface Watched {
  readonly startedAt: number;
  readonly isAwaited: boolean;
  step?: RunProgress['step'];
}

const POLL_MILLISECONDS = 500;

export class Progress {
  private readonly watched = new Map<Run, Watched>();
  /** By folder, since several rows can be the same run. */
  private readonly rows = new Map<string, number[]>();
  /** Of the runs that we played to their end. One that crashed says nothing about how long the others take. */
  private readonly played = { count: 0, milliseconds: 0 };
  private ended = 0;
  private readonly timer: NodeJS.Timeout;

  constructor(
    study: Study,
    private readonly work: { total: number; jobs: number },
    private readonly listeners: ProgressListeners,
  ) {
    for (const { row, folder } of study.runs) cached(this.rows, folder, () => []).push(row);
    this.timer = setInterval(() => {
      this.poll();
    }, POLL_MILLISECONDS);
  }

  start(run: Run, { claim }: ClaimedState, isAwaited: boolean): void {
    if (this.watched.get(run)?.isAwaited === isAwaited) return;
    this.watched.set(run, { startedAt: (isAwaited ? claim.startedAt : undefined) ?? Date.now(), isAwaited });
    this.report();
  }

  end(run: Run, { verdict: { status } }: RunState): void {
    const watched = this.watched.get(run);
    if (watched && !watched.isAwaited && (status === 'passed' || status === 'failed')) {
      this.played.count++;
      this.played.milliseconds += Date.now() - watched.startedAt;
    }
    this.watched.delete(run);
    this.ended++;
    for (const row of this.rows.get(run.folder) ?? []) this.listeners.onEnd?.(row, status);
    this.report();
  }

  /** The run has not ended, but is no longer being played. `jobs` runs are played at a time from now on. */
  withdraw(run: Run, jobs: number): void {
    this.work.jobs = jobs;
    this.watched.delete(run);
    this.report();
  }

  /** The run's row has been removed. */
  drop(run: Run): void {
    this.work.total--;
    this.withdraw(run, this.work.jobs);
  }

  close(): void {
    clearInterval(this.timer);
  }

  private poll(): void {
    if (!this.listeners.onProgress) return;
    for (const [run, watched] of this.watched) watched.step = stepIn(run.description, notesIn(run.folder));
    this.report();
  }

  private report(): void {
    const running = [...this.watched].map(([{ row, folder }, { step, isAwaited }]) => ({
      row,
      folder,
      step,
      isAwaited,
    }));
    this.listeners.onProgress?.({
      ended: this.ended,
      total: this.work.total,
      running,
      secondsLeft: this.secondsLeft(),
    });
  }

  private secondsLeft(): number | undefined {
    if (this.played.count === 0) return undefined;
    const usual = this.played.milliseconds / this.played.count;
    const rests = [...this.watched.values()].map(({ startedAt }) =>
      Math.max(0, usual - (Date.now() - startedAt)),
    );
    const unstarted = this.work.total - this.ended - rests.length;
    const shared = rests.reduce((sum, rest) => sum + rest, unstarted * usual) / this.work.jobs;
    return Math.round(Math.max(shared, unstarted > 0 ? usual : 0, ...rests) / 1000);
  }
}
