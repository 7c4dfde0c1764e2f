/** The quick fixes for a mark that does not parse. Each is offered only where the text shows what was meant. */
import { nearest } from '../base/nearest';
import type { Fix } from '../base/problems';
import { insert, replace } from '../base/text';
import { PATH_PARTS } from './model';

/** `source` starts at the mark's "{{", which is at `start`, and runs to where the mark must have ended. */
export function closingBrace(source: string, start: number): Fix | undefined {
  const brace = source.indexOf('}');
  return brace < 0 ? undefined : { title: 'Close the mark', edits: [insert(start + brace, '}')] };
}

/** For a mark that has a name, and then `rest` in place of a default, a type, a factor or a part. */
export function afterName(name: string, rest: string, restStart: number): Fix[] {
  const put = (offset: number, lost: string): Fix => ({
    title: `Add the missing ${lost}`,
    edits: [insert(offset, lost)],
  });
  const brace = rest.includes('{{') && closingBrace(rest, restStart);
  if (brace) return [brace];

  // A name takes in the digits that follow it, as in {{size1.414}} and {{size4 mm}}.
  const digitsStart = restStart - (/\d*$/.exec(name)?.[0].length ?? 0);
  if (digitsStart < restStart && !rest.includes('='))
    return /^\.\d+\s*$/.test(rest) ? [put(digitsStart, '*'), put(digitsStart, '=')] : [put(digitsStart, '=')];

  if (rest.startsWith('.')) {
    const part = nearest(rest.trim(), Object.keys(PATH_PARTS));
    const span = { start: restStart, end: restStart + rest.length };
    return part ? [{ title: `Change to ${part}`, edits: [replace(span, part)] }] : [];
  }
  const words = /^(?:[ -]+[A-Za-z]\w*)+(?=\s*[:=])/.exec(rest)?.[0];
  if (words) {
    const joined = words.replace(/[ -]+/g, '_');
    const span = { start: restStart, end: restStart + words.length };
    return [{ title: `Change the name to ${name}${joined}`, edits: [replace(span, joined)] }];
  }
  return /^["$-]/.test(rest) && !rest.includes('=') ? [put(restStart, '=')] : [];
}
