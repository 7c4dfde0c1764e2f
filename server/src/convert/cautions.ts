/** The lines that may behave differently once they are converted. The user sees them before anything is written. */
import { groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import type { Span } from '../base/text';
import type { Fit } from './fit';

export interface Caution {
  /** Where the line is in the script, before the conversion. */
  readonly span: Span;
  /** A sentence such as "If `ids` is empty, the script now stops with an error." */
  readonly difference: string;
  /** How to keep the old behaviour, as a sentence such as "Put the call under `if ids:`." */
  readonly remedy: string;
}

/** In document order, and each once: a command that becomes a call in every branch of an `if` repeats its arguments. */
export function cautionsAbout(fits: Iterable<Fit>): Caution[] {
  const all = [...fits].flatMap((fit) => fit.arguments.flatMap(({ cautions }) => cautions));
  return [...groupBy(all, ({ span, difference }) => `${span.start} ${difference}`).values()]
    .map(([first]) => certain(first, 'a caution'))
    .sort((a, b) => a.span.start - b.span.start);
}
