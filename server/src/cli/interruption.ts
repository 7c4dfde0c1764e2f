/** Lets Ctrl+C end SimLab before it ends us. */

/** Ctrl+C, a scheduler's request to stop, a closed terminal, and Ctrl+Break on Windows. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

export async function interruptible<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const interruption = new AbortController();
  const stop = (): void => {
    interruption.abort();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  // A terminal that was closed must not keep us from ending SimLab.
  process.stderr.on('error', () => undefined);
  try {
    return await work(interruption.signal);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
