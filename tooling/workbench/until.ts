import { setTimeout } from 'node:timers/promises';
import { errors, type Locator } from 'playwright-core';
import { WAIT_LIMIT_MS } from './browser';

const POLL_INTERVAL_MS = 20;
const ATTEMPT_LIMIT_MS = 3000;

/** Repeats `attempt` until it gives true, for conditions that a Playwright locator cannot wait for. */
export async function until(description: string, attempt: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + WAIT_LIMIT_MS;
  while (!(await attempt())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${description}.`);
    await setTimeout(POLL_INTERVAL_MS);
  }
}

/** Whether the element shows itself within one attempt of `until`. Settles as soon as it does. */
export function appears(element: Locator): Promise<boolean> {
  return succeedsSoon((timeout) => element.waitFor({ timeout }));
}

/** Whether a Playwright action finishes within one attempt of `until`. */
export async function succeedsSoon(action: (timeout: number) => Promise<void>): Promise<boolean> {
  try {
    await action(ATTEMPT_LIMIT_MS);
    return true;
  } catch (error) {
    if (error instanceof errors.TimeoutError) return false;
    throw error;
  }
}
