import { countBefore } from '../base/sorted-spans';
import { encloses, type Span } from '../base/text';
import { OPAQUE, REFERENCE } from '../xml/characters';
import type { Macro, Value } from './model';
import { perValue } from './values';

const INDIVISIBLE = new RegExp(
  `${OPAQUE.source}|${REFERENCE.source}|\\r\\n|[\\uD800-\\uDBFF][\\uDC00-\\uDFFF]`,
  'g',
);

const indivisibleSpansOf = perValue(({ text }, value): Span[] => {
  const source = text.slice(value.start, value.end);
  if (source.search(INDIVISIBLE) < 0) return [];
  return Array.from(source.matchAll(INDIVISIBLE), ({ 0: match, index }) => ({
    start: value.start + index,
    end: value.start + index + match.length,
  }));
});

/** Whether `part` of a value is free text that a mark can take the place of. */
export function canMarkPart(macro: Macro, value: Value, part: Span): boolean {
  const { text } = macro;
  if (!encloses(value, part)) return false;
  if (overlapsAny(value.marks, part)) return false;
  // An argument that ends in "]]" would meet the ">" and make "]]>", which XML forbids.
  const bracketAt = (offset: number): boolean => /^\]?>/.test(text.slice(offset, offset + 2));
  const meetsBracket = bracketAt(part.end) || (part.start > value.start && bracketAt(part.start));
  if (value.place === 'content' && meetsBracket) return false;
  const splitsAt = (offset: number): boolean =>
    overlapsAny(indivisibleSpansOf(macro, value), { start: offset, end: offset });
  return !splitsAt(part.start) && !splitsAt(part.end);
}

function overlapsAny(spans: readonly Span[], { start, end }: Span): boolean {
  const last = spans[countBefore(spans, end) - 1];
  return last !== undefined && start < last.end;
}
