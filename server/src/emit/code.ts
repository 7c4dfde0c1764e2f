/** Layout and literals that Python and TypeScript have in common. */

export const LINE_WIDTH = 100;

const UNSEEN = /[\u007F-\u00A0\u200B-\u200F\u2028-\u202E\u2066-\u2069\uFEFF]/g;
const MAY_NEED_ESCAPE = new RegExp(`[\\\\\\p{Cc}\\p{Cs}]|${UNSEEN.source}`, 'gu');

/** In double quotes, valid in both languages and as JSON. Characters that cannot be seen are escaped. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
    UNSEEN,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Takes single quotes where that saves escaping, as the formatters of both languages do. */
export function readableLiteral(text: string): string {
  if (!text.includes('"') || text.includes("'")) return stringLiteral(text);
  // Taking the escapes off the quotes afterwards would exhaust the heap on a list of millions of names.
  return `'${text.replace(MAY_NEED_ESCAPE, (character) => stringLiteral(character).slice(1, -1))}'`;
}

export interface ListLayout {
  readonly open: string;
  readonly close: string;
  /** The indent of the line on which the list opens, and one more level. */
  readonly indent: string;
  readonly step: string;
  /** Space inside the brackets when the list fits on one line. */
  readonly padding?: string;
}

/** A list on one line if it fits, and otherwise one item a line. */
export function list(
  items: readonly string[],
  { open, close, indent, step, padding = '' }: ListLayout,
): string {
  if (items.length === 0) return indent + open + close;
  const line = `${indent}${open}${padding}${items.join(', ')}${padding}${close}`;
  if (line.length <= LINE_WIDTH) return line;
  return [indent + open, ...items.map((item) => `${indent}${step}${item},`), indent + close].join('\n');
}

/** Items with trailing commas, as many a line as fit. */
export function fillLines(items: readonly string[], indent: string): string {
  const lines: string[] = [];
  let line = '';
  for (const item of items) {
    if (line && indent.length + line.length + item.length + 2 > LINE_WIDTH) {
      lines.push(indent + line);
      line = '';
    }
    line += `${line ? ' ' : ''}${item},`;
  }
  return [...lines, indent + line].join('\n');
}

export function indented(lines: readonly string[], indent: string): string[] {
  return lines.map((line) => (line === '' ? line : indent + line));
}

/** A builder's `return` of one string or of a list, with each string's title in a comment above it. */
export function returnCode(
  strings: readonly string[],
  titles: readonly string[],
  { step, comment, end }: { readonly step: string; readonly comment: string; readonly end: string },
): string {
  const titled = (code: string, index: number, indent: string): string =>
    (titles[index] === undefined ? '' : `${indent}${comment} ${titles[index]}\n`) + indent + code;
  if (strings.length === 1) return titled(`return ${strings.join('')}${end}`, 0, step);
  const items = strings.map((string, index) => titled(`${string},`, index, step + step));
  return [`${step}return [`, ...items, `${step}]${end}`].join('\n');
}
