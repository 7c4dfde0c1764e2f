import { groupBy, memoize } from '../base/collections';
import { withLineFeeds, type Span } from '../base/text';
import type { XmlElement } from '../xml/tree';
import type { Documentation, ParameterNote } from './model';

/** A `@param` line and the lines that continue it, up to a blank line or the next tag. */
const PARAMETER_NOTE = /(?<=^|\s)(@param[ \t]+)(\w+)(.*(?:(?:\r\n?|\n)[ \t]*[^@\s].*)*)/g;

/** Reads the comment that stands just before a macro. `commentsByEnd` is keyed by the offset after each. */
export function readDocumentation(
  text: string,
  element: XmlElement,
  commentsByEnd: ReadonlyMap<number, Span>,
): Documentation | undefined {
  let before = element.start;
  while (/\s/.test(text.charAt(before - 1))) before--;
  const comment = commentsByEnd.get(before);
  if (!comment) return undefined;

  const bodyStart = comment.start + '<!--'.length;
  const body = text.slice(bodyStart, comment.end - '-->'.length);
  const parameters = [...body.matchAll(PARAMETER_NOTE)].map((match): ParameterNote => {
    const [, keyword = '', name = '', note = ''] = match;
    const start = bodyStart + match.index + keyword.length;
    return { start, end: start + name.length, name, text: note.trim().replace(/\s+/g, ' ') };
  });
  const lines = withLineFeeds(body.replace(PARAMETER_NOTE, '')).split('\n');
  const summary = lines
    .map((line) => line.trim())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
  return { ...comment, summary, parameters };
}

const notesByName = memoize(({ parameters }: Documentation) => groupBy(parameters, ({ name }) => name));

export function noteOn(documentation: Documentation | undefined, name: string): string | undefined {
  return documentation && notesByName(documentation).get(name)?.[0]?.text;
}
