/** A sample is a Python value that `check` runs a script's text steps on, to see what list SimLab would get. */
export type Sample = string | Numeral | Sequence;

interface Numeral {
  /** What `str` makes of the number. */
  readonly shown: string;
}

interface Sequence {
  readonly sort: 'list' | 'tuple';
  readonly items: readonly Sample[];
}

export function isSequence(sample: Sample): sample is Sequence {
  return typeof sample !== 'string' && 'items' in sample;
}

/** Python's `str`. */
export function shownAs(sample: Sample): string {
  if (typeof sample === 'string') return sample;
  if (!isSequence(sample)) return sample.shown;
  const inside = sample.items.map(reprOf).join(', ');
  if (sample.sort === 'list') return `[${inside}]`;
  return sample.items.length === 1 ? `(${inside},)` : `(${inside})`;
}

/** Python's `repr`. Its escapes are not spelled out, because any escape at all makes a name another name. */
export function reprOf(sample: Sample): string {
  if (typeof sample !== 'string') return shownAs(sample);
  const quote = sample.includes("'") && !sample.includes('"') ? '"' : "'";
  return quote + sample.replace(new RegExp(`(?! )[\\\\${quote}\\p{C}\\p{Z}]`, 'gu'), '\\?') + quote;
}
