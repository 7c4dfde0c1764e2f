// Before:  <!- why -->    <!-- why ->
// After:   <!-- why -->   <!-- why -->
import { problemAt, type Problem } from '../../base/problems';
import { LONGEST_SEARCHED, putBack } from './syntax';

const SECTIONS = [
  { name: 'A comment', opening: '<!--', closing: '-->' },
  { name: 'CDATA', opening: '<![CDATA[', closing: ']]>' },
  { name: 'The XML declaration', opening: '<?xml', closing: '?>' },
];

/** The character that is missing at either end of the comment, CDATA or declaration at `start`. */
export function slipInSection(text: string, start: number): Problem | undefined {
  const source = text.slice(start, start + LONGEST_SEARCHED);
  for (const { name, opening, closing } of SECTIONS) {
    if (!source.startsWith(opening)) {
      const found = shortened(opening).find(({ rest }) => source.startsWith(rest));
      if (found && source.includes(closing))
        return problemOf(found, start, `${name} starts with ${opening}.`);
      continue;
    }
    // Without its end, a section runs on to the end of the next one.
    const [body = ''] = source.slice(opening.length).split(opening, 1);
    if (body.includes(closing)) return undefined;
    const ends = shortened(closing).flatMap((each) => {
      const offset = offsetBeforeTagOrLineEnd(body, each.rest);
      return offset < 0 ? [] : { ...each, offset };
    });
    const first = ends.sort((a, b) => a.offset - b.offset)[0];
    return first && problemOf(first, start + opening.length + first.offset, `${name} ends with ${closing}.`);
  }
  return undefined;
}

/** A delimiter without the character at `index`. */
interface Shortened {
  readonly rest: string;
  readonly lost: string;
  readonly index: number;
}

function shortened(delimiter: string): Shortened[] {
  return Array.from(delimiter, (lost, index) => ({
    rest: delimiter.slice(0, index) + delimiter.slice(index + 1),
    lost,
    index,
  }));
}

function offsetBeforeTagOrLineEnd(body: string, wanted: string): number {
  return body.search(new RegExp(`${wanted.replace(/[?\]]/g, '\\$&')}(?=[ \\t]*(?:[<\\r\\n]|$))`));
}

function problemOf({ rest, lost, index }: Shortened, start: number, message: string): Problem {
  return problemAt({ start, end: start + rest.length }, 'malformed', message, putBack(start + index, lost));
}
