/** Tells the user how far a study has come. */
import { cached } from '../../base/collections';
import type { RunProgress, RunRecord, StudyProgress } from '../../protocol/run-records';
import type { Run, Study } from './open';
import { readState, type RunState } from './run-state';

export interface ProgressListeners {
  readonly onProgress?: (progress: StudyProgress) => void;
  /** When a run starts, and when it ends. `index` is its place in the table's runs. */
  readonly onRun?: (index: number, record: RunRecord) => void;
}

interface Watched {
  readonly startedAt: number;
  readonly isAwaited: boolean;
  step?: RunProgress['step'];
}

const POLL_MILLISECONDS = 500;

export class Progress {
  private readonly watched = new Map<Run, Watched>();
  /** Rows that are the same run each have their index. */
  private readonly indexes = new Map<string, number[]>();
  /** Of the runs that we played to their end. One that crashed says nothing about how long the others take. */
  private readonly played = { count: 0, milliseconds: 0 };
  private ended = 0;
  private readonly timer: NodeJS.Timeout;

  constructor(
    private readonly study: Study,
    private readonly work: { readonly total: number; readonly jobs: number },
    private readonly listeners: ProgressListeners,
  ) {
    for (const [index, { id }] of study.runs.entries()) cached(this.indexes, id, () => []).push(index);
    this.timer = setInterval(() => {
      this.poll();
    }, POLL_MILLISECONDS);
  }

  start(run: Run, { record, claim }: RunState, isAwaited: boolean): void {
    if (this.watched.get(run)?.isAwaited === isAwaited) return;
    this.watched.set(run, { startedAt: (isAwaited ? claim.startedAt : undefined) ?? Date.now(), isAwaited });
    this.announce(run, {
      ...record,
      status: 'running',
      failures: [],
      warnings: [],
      results: {},
      units: {},
      log: undefined,
    });
  }

  end(run: Run, { record }: RunState): void {
    const watched = this.watched.get(run);
    if (watched && !watched.isAwaited && (record.status === 'passed' || record.status === 'failed')) {
      this.played.count++;
      this.played.milliseconds += Date.now() - watched.startedAt;
    }
    this.watched.delete(run);
    this.ended++;
    this.announce(run, record);
  }

  close(): void {
    clearInterval(this.timer);
  }

  private announce({ id }: Run, record: RunRecord): void {
    for (const index of this.indexes.get(id) ?? [])
      this.listeners.onRun?.(index, { ...record, row: this.study.runs[index]?.row ?? record.row });
    this.report();
  }

  private poll(): void {
    if (!this.listeners.onProgress) return;
    for (const [run, watched] of this.watched) {
      const { step } = readState(this.study, run);
      watched.step = step && { number: step.number, count: step.count, name: step.name };
    }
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
