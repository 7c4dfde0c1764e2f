/** The studies that this window is playing, for their notifications and their results pages. */
import * as vscode from 'vscode';
import type { StudyResults } from '../../../server/src/protocol/run-records';
import {
  PlayStudy,
  type DescribedProgress,
  type PlayOptions,
  type StudyFiles,
} from '../../../server/src/protocol/studies';
import { fileNameOf } from '../documents';
import { asPlainMessage, Refusal } from '../failures';
import type { Server } from '../server';

interface Play {
  readonly cancelling: vscode.CancellationTokenSource;
  progress: DescribedProgress;
}

const STARTING: DescribedProgress = { ended: 0, total: 0, running: [], text: 'Starting…' };

export class StudyPlays {
  /** By the URI of the table. */
  private readonly plays = new Map<string, Play>();
  private readonly changes = new vscode.EventEmitter<string>();
  /** Gives the URI of a table whose play has begun, gone on or ended. */
  readonly onDidChange = this.changes.event;

  constructor(private readonly server: Server) {}

  progressOf({ table }: StudyFiles): DescribedProgress | undefined {
    return this.plays.get(table)?.progress;
  }

  cancel({ table }: StudyFiles): void {
    this.plays.get(table)?.cancelling.cancel();
  }

  requireIdle({ table }: StudyFiles): void {
    if (this.plays.has(table))
      throw new Refusal(
        `${fileNameOf(table)} is being played. Rows that you have added since can be played when it has ended.`,
      );
  }

  async play(
    files: StudyFiles,
    options: PlayOptions,
  ): Promise<(StudyResults & { wasCancelled: boolean }) | undefined> {
    this.requireIdle(files);
    const play: Play = { cancelling: new vscode.CancellationTokenSource(), progress: STARTING };
    const { token } = play.cancelling;
    this.plays.set(files.table, play);
    this.changes.fire(files.table);
    const title = asPlainMessage(fileNameOf(files.table));
    try {
      const outcome = await vscode.window.withProgress(
        { location: vscode.ProgressLocation.Notification, title, cancellable: true },
        (notification, cancelButton) => {
          cancelButton.onCancellationRequested(() => {
            play.cancelling.cancel();
          });
          return this.server.follow(PlayStudy, { ...files, ...options }, token, (progress) => {
            const increment = percentOf(progress) - percentOf(play.progress);
            notification.report({ message: asPlainMessage(progress.text), increment });
            play.progress = progress;
            this.changes.fire(files.table);
          });
        },
      );
      return outcome && { ...outcome, wasCancelled: token.isCancellationRequested };
    } finally {
      this.plays.delete(files.table);
      this.changes.fire(files.table);
    }
  }
}

function percentOf({ ended, total }: DescribedProgress): number {
  return total === 0 ? 0 : (100 * ended) / total;
}
