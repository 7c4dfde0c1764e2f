import { setTimeout } from 'node:timers/promises';
import { WAIT_LIMIT_MS } from './browser';

const POLL_INTERVAL_MS = 100;

/** Repeats `attempt` until it gives true, for conditions that a Playwright locator cannot wait for. */
export async function until(description: string, attempt: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + WAIT_LIMIT_MS;
  while (!(await attempt())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${description}.`);
    await setTimeout(POLL_INTERVAL_MS);
  }
}
