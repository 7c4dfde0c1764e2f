/** Keeps what the form shows small enough to lay out at every key. Copy does not go through here. */
import type { Stretch } from '../../protocol/form';

const LONGEST_LINE = 1000;
const LONGEST_STRETCH = 40_000;

/** Joins neighbouring plain stretches, and leaves out the middle of what is very long. */
export function abridge(stretches: readonly Stretch[]): Stretch[] {
  return joinPlain(stretches)
    .flatMap((stretch) => (stretch.kind === 'remark' ? [stretch] : withShortLines(stretch)))
    .flatMap((stretch) => withoutMiddle(stretch, LONGEST_STRETCH));
}

function joinPlain(stretches: readonly Stretch[]): Stretch[] {
  const joined: Stretch[] = [];
  for (const stretch of stretches) {
    const last = joined.at(-1);
    if (last?.kind === 'plain' && stretch.kind === 'plain') {
      joined[joined.length - 1] = { kind: 'plain', text: last.text + stretch.text };
    } else {
      joined.push(stretch);
    }
  }
  return joined;
}

function withShortLines(stretch: Stretch): Stretch[] {
  const lines = stretch.text.split(/(?<=\n)/);
  if (lines.every((line) => line.length <= LONGEST_LINE)) return [stretch];
  return joinPlain(lines.flatMap((text) => withoutMiddle({ ...stretch, text }, LONGEST_LINE)));
}

function withoutMiddle(stretch: Stretch, limit: number): Stretch[] {
  const { text } = stretch;
  if (text.length <= limit) return [stretch];
  const head = text.slice(0, limit / 8).replace(/[\uD800-\uDBFF]$/, '');
  const tail = text.slice(-limit / 8).replace(/^[\uDC00-\uDFFF]/, '');
  const count = (text.length - head.length - tail.length).toLocaleString('en-US');
  return [
    { ...stretch, text: head },
    { kind: 'remark', text: `… ${count} more characters …` },
    { ...stretch, text: tail },
  ];
}
