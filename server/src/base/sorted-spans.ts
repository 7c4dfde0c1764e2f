/** Look-ups among spans that are in document order, so that a long file is not searched from its start for each. */
import { encloses, type Span } from './text';

/** How many start before an offset. */
export function countBefore(spans: readonly Span[], offset: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle] as Span).start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function within<Item extends Span>(spans: readonly Item[], outer: Span): Item[] {
  return spans
    .slice(countBefore(spans, outer.start), countBefore(spans, outer.end))
    .filter((span) => encloses(outer, span));
}

/** Whether one of the spans, which must not overlap, encloses `inner`. */
export function isCovered(spans: readonly Span[], inner: Span): boolean {
  const last = spans[countBefore(spans, inner.start + 1) - 1];
  return last !== undefined && encloses(last, inner);
}
