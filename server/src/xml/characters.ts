import { withLineFeeds } from '../base/text';
import type { Quote } from './tree';

/** Where a piece of text stands, which decides how it is escaped: inside these quotes, or in an element. */
export type Place = Quote | 'content';

/** Comments, CDATA sections and processing instructions: inside them, nothing is markup or a mark. */
export const OPAQUE = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>/;

export const NOT_XML_CHARACTER = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

export const REFERENCE = /&(?:amp|lt|gt|quot|apos|#\d+|#x[\dA-Fa-f]+);/;

const ENTITIES = new Map([
  ['&amp;', '&'],
  ['&lt;', '<'],
  ['&gt;', '>'],
  ['&quot;', '"'],
  ['&apos;', "'"],
]);

const ENCODED = new RegExp(`${REFERENCE.source}|${OPAQUE.source}`, 'g');

/** The character that a match of `REFERENCE` stands for, unless XML cannot hold it. */
export function resolveReference(reference: string): string | undefined {
  if (reference[1] !== '#') return ENTITIES.get(reference);
  const codePoint = Number(`0${reference.slice(2, -1)}`);
  if (codePoint > 0x10ffff) return undefined;
  const character = String.fromCodePoint(codePoint);
  return NOT_XML_CHARACTER.test(character) ? undefined : character;
}

/** What an XML parser reads from source text that stands in `place`. */
export function decode(source: string, place: Place): string {
  if (!/[&<\t\n\r]/.test(source)) return source;
  const lines = withLineFeeds(source);
  return (place === 'content' ? lines : lines.replace(/[\t\n]/g, ' ')).replace(ENCODED, (encoded) => {
    if (encoded.startsWith('&')) return resolveReference(encoded) ?? encoded;
    return encoded.startsWith('<![') ? encoded.slice('<![CDATA['.length, -']]>'.length) : '';
  });
}

const OPAQUE_SECTIONS = new RegExp(OPAQUE.source, 'g');

/** Overwrites opaque sections with NUL, keeping every offset, so that a search cannot match inside them. */
export function blankOpaque(source: string): string {
  return source.includes('<')
    ? source.replace(OPAQUE_SECTIONS, (section) => '\0'.repeat(section.length))
    : source;
}

/** Like `String.replace` with a global pattern, but leaves opaque sections alone. */
export function replaceOutsideOpaque(
  source: string,
  pattern: RegExp,
  replacement: (match: string) => string,
): string {
  let result = '';
  let offset = 0;
  for (const match of blankOpaque(source).matchAll(pattern)) {
    result += source.slice(offset, match.index) + replacement(match[0]);
    offset = match.index + match[0].length;
  }
  return result + source.slice(offset);
}
