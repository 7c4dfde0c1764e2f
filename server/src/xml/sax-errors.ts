/** Rewords sax's errors so that they say what to do, and points them at the cause. */
import { problemAt, type Problem } from '../base/problems';
import { replace, shorten } from '../base/text';
import type { XmlElement } from './tree';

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
  readonly open: XmlElement | undefined;
}

export function explainSaxError(text: string, { message, tagStart, offset, open }: SaxFailure): Problem {
  const reason = message.replace(/\.?\n[^]*/, '');
  if (reason === 'Unexpected close tag') return wrongClosingTag(text, tagStart, offset, open);
  const code = reason === 'Unquoted attribute value' ? 'unquoted-value' : 'malformed';
  return problemAt(
    { start: offset - 1, end: offset },
    code,
    ADVICE.get(reason) ?? `This is not valid XML: ${reason}.`,
  );
}

export function wrongClosingTag(
  text: string,
  start: number,
  end: number,
  open: XmlElement | undefined,
): Problem {
  const span = { start, end };
  const found = shorten(text.slice(start, end));
  if (!open) return problemAt(span, 'mismatched-tag', `${found} closes nothing. Remove it.`);
  const wanted = `</${open.tag}>`;
  return problemAt(
    span,
    'mismatched-tag',
    `Expected ${wanted} but found ${found}: <${open.tag}> is still open.`,
    {
      title: `Change to ${wanted}`,
      edits: [replace(span, wanted)],
    },
  );
}
