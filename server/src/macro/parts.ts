import { encloses, type Span } from '../base/text';
import { OPAQUE, REFERENCE } from '../xml/characters';
import type { Macro, Value } from './model';

const INDIVISIBLE = new RegExp(
  `${OPAQUE.source}|${REFERENCE.source}|\\r\\n|[\\uD800-\\uDBFF][\\uDC00-\\uDFFF]`,
  'g',
);

/** Whether `part` of a value is free text that a mark can take the place of. */
export function canMarkPart({ text }: Macro, value: Value, part: Span): boolean {
  if (!encloses(value, part)) return false;
  if (value.marks.some((mark) => mark.start < part.end && part.start < mark.end)) return false;
  // An argument that ends in "]]" would meet the ">" and make "]]>", which XML forbids.
  const bracketAt = (offset: number): boolean => /^\]?>/.test(text.slice(offset, offset + 2));
  const meetsBracket = bracketAt(part.end) || (part.start > value.start && bracketAt(part.start));
  if (value.place === 'content' && meetsBracket) return false;
  return [...text.slice(value.start, value.end).matchAll(INDIVISIBLE)].every((match) => {
    const start = value.start + match.index;
    return [part.start, part.end].every((offset) => offset <= start || offset >= start + match[0].length);
  });
}
