/** Rewords sax's errors so that they say what to do, and points them at the cause. */
import { problemAt, type Problem } from '../base/problems';

const ADVICE = new Map([
  ['Unencoded <', 'A tag name must follow "<". Write &lt; for a "<" in text.'],
  ['Invalid character in tag name', 'A tag name cannot hold this character.'],
  ['Forward-slash in opening tag not followed by >', 'A "/" in a tag must be followed by ">".'],
  [
    'Invalid attribute name',
    'Expected an attribute or the end of the tag. Is a quote or a ">" missing before this?',
  ],
  ['Attribute without value', 'An attribute needs a value, as in Name="…". Is a quote missing before this?'],
  ['Unquoted attribute value', 'An attribute value needs quotes, as in Value="…".'],
  [
    'No whitespace between attributes',
    'Expected a space or the end of the tag. Write &quot; for a quote inside a value.',
  ],
  ['Invalid tagname in closing tag', 'A closing tag is written like </Name>.'],
  ['Invalid characters in closing tag', 'A closing tag holds only its name, as in </Name>.'],
  ['Weird empty close tag', 'A closing tag is written like </Name>.'],
]);

export interface SaxFailure {
  readonly message: string;
  readonly tagStart: number;
  /** Just after the character that sax could not take. */
  readonly offset: number;
}

export function explainSaxError({ message, tagStart, offset }: SaxFailure): Problem {
  const reason = message.replace(/\.?\n[^]*/, '');
  if (reason === 'Unexpected close tag') return wrongClosingTag(tagStart, offset);
  const code = reason === 'Unquoted attribute value' ? 'unquoted-value' : 'malformed';
  return problemAt(
    { start: offset - 1, end: offset },
    code,
    ADVICE.get(reason) ?? `This is not valid XML: ${reason}.`,
  );
}

/** `slips/nesting.ts` goes on to find out which tag is at fault. */
export function wrongClosingTag(start: number, end: number): Problem {
  return problemAt({ start, end }, 'mismatched-tag', 'This does not close the element that is open.');
}
