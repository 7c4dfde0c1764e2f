export interface Result {
  readonly what: string;
  readonly measured: string;
  readonly target: string;
  readonly isMet: boolean;
}

export function percentile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1] ?? NaN;
}

export function median(samples: readonly number[]): number {
  return percentile(samples, 0.5);
}

/** Three significant digits. */
export function rounded(number: number): string {
  return String(Number(number.toPrecision(3)));
}

export function ratioAtMost(what: string, limit: number, ours: number, beside: number, unit: string): Result {
  const measured = `${rounded(ours / beside)}× (${rounded(ours)} against ${rounded(beside)} ${unit})`;
  return { what, measured, target: `at most ${limit}×`, isMet: ours <= limit * beside };
}

/** Runs the contenders in turn, round after round, so that a drift in the machine's speed meets all alike. */
export async function inTurns<Sample>(
  rounds: number,
  contenders: readonly (() => Sample | Promise<Sample>)[],
): Promise<Sample[][]> {
  const samples = contenders.map((): Sample[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) samples[index]?.push(await contender());
  }
  return samples;
}

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
