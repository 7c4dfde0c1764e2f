/** The lines that run.py and the batch script write into SimLab's log, such as `[simlab-macros] step 4 of 22: Force`. */

export const MARKER_PREFIX = '[simlab-macros] ';

export interface StepMarker {
  readonly kind: 'step';
  readonly number: number;
  readonly count: number;
  readonly name: string;
}

export type Marker =
  | StepMarker
  /** After the last step of a run. */
  | { readonly kind: 'end' }
  /** The batch script begins a run. */
  | { readonly kind: 'run'; readonly number: number; readonly count: number; readonly row: number }
  /** run.py starts with the name of its run. The batch script writes the other three. */
  | { readonly kind: 'start' | 'mistake' | 'note' | 'stopped'; readonly text: string };

export const END_LINE = `${MARKER_PREFIX}end`;

export function startLine(runName: string): string {
  return `${MARKER_PREFIX}start: ${runName}`;
}

export function stepLine({ number, count, name }: Omit<StepMarker, 'kind'>): string {
  // Only printable ASCII is written, because nobody knows what SimLab does with other characters in its log.
  return `${MARKER_PREFIX}step ${number} of ${count}: ${name.replace(/[^ -~]/g, '?')}`;
}

/** `line` starts with the prefix. */
export function readMarker(line: string): Marker | undefined {
  const text = line.slice(MARKER_PREFIX.length).trim();
  const step = /^step (\d+) of (\d+): (.*)/.exec(text);
  if (step) return { kind: 'step', number: Number(step[1]), count: Number(step[2]), name: step[3] ?? '' };
  if (text === 'end') return { kind: 'end' };
  const run = /^run (\d+) of (\d+), row (\d+)/.exec(text);
  if (run) return { kind: 'run', number: Number(run[1]), count: Number(run[2]), row: Number(run[3]) };
  const kind = (['start', 'mistake', 'note', 'stopped'] as const).find((each) => text.startsWith(`${each}:`));
  return kind && { kind, text: text.slice(kind.length + 1).trim() };
}
