/** Reads back what a batch script says of itself, so that its log needs neither the macro nor the table. */

export interface BatchOutline {
  /** Of each run, in order. */
  readonly rows: readonly number[];
  /** The tag or function of each step of one run. */
  readonly steps: readonly string[];
  /** Those of the tables that it was made from. */
  readonly digests: readonly string[];
}

export const STEPS_COMMENT = '# The steps of each run: ';

/** Undefined for the script of an earlier release, which read its table only when it was played. */
export function outlineOf(script: string): BatchOutline | undefined {
  const lines = script.split(/\r?\n/);
  const steps = lines.find((line) => line.startsWith(STEPS_COMMENT));
  if (steps === undefined) return undefined;
  return {
    rows: lines.flatMap((line) => /\) {2}# row (\d+)$/.exec(line)?.[1] ?? []).map(Number),
    steps: steps.slice(STEPS_COMMENT.length).split(', '),
    digests: /^ {4}tables=\{[^]*?\},$/m.exec(lines.join('\n'))?.[0].match(/(?<=: ")[\da-f]+(?=")/g) ?? [],
  };
}
