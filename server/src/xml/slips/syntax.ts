/** Tags as patterns, loose enough to find them in a text that does not parse. */
import type { Fix } from '../../base/problems';
import { insert } from '../../base/text';

export const TAG_NAME = String.raw`[\p{L}_:][\p{L}\d_:.-]*`;
export const ATTRIBUTE = String.raw`\s+${TAG_NAME}\s*=\s*(?:"[^"<]*"|'[^'<]*')`;

/** A longer stretch of text is not searched for a slip, so that the search never costs more than the parse. */
export const LONGEST_SEARCHED = 100_000;

export function putBack(offset: number, lost: string): Fix {
  const name = lost === '"' || lost === "'" ? 'quote' : lost === ' ' ? 'space' : lost;
  return { title: `Add the missing ${name}`, edits: [insert(offset, lost)] };
}
