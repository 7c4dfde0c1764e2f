import { setTimeout } from 'node:timers/promises';

/** Leaves the server free for four fifths of the time, however often a task is asked for. */
const REST_FACTOR = 4;
const LONGEST_REST_MILLISECONDS = 5000;

/** Work that follows files which change in bursts. All the requests made while it runs lead to one more run. */
export class CoalescedTask {
  private isRunning = false;
  private isWanted = false;

  constructor(private readonly work: () => Promise<unknown>) {}

  request(): void {
    this.isWanted = true;
    if (!this.isRunning) void this.run();
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    try {
      while (this.isWanted) {
        this.isWanted = false;
        const start = performance.now();
        await this.work();
        await setTimeout(Math.min((performance.now() - start) * REST_FACTOR, LONGEST_REST_MILLISECONDS));
      }
    } finally {
      this.isRunning = false;
    }
  }
}
