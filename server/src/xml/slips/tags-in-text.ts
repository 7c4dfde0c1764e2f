// Before:  NewName Value="CH"/>    <Model>a.gda/Model>
// After:   <NewName Value="CH"/>   <Model>a.gda</Model>
import { problemAt, type Problem } from '../../base/problems';
import type { Code } from '../../base/rules';
import type { Span } from '../../base/text';
import type { XmlDocument } from '../tree';
import type { Stop } from './stop';
import { ATTRIBUTE, LONGEST_SEARCHED, putBack, TAG_NAME } from './syntax';

/** A selection's mark is the only text that stands before a tag. */
const LEAD = String.raw`^\s*(?:\{\{[^{}]*\}\}\s*)?`;
const SELF_CONTAINED = new RegExp(String.raw`${LEAD}(${TAG_NAME}(?:${ATTRIBUTE})*\s*/>|!--[^]*-->)`, 'du');
const OPENING = new RegExp(String.raw`${LEAD}((${TAG_NAME})(?:${ATTRIBUTE})*\s*>|\?xml\s[^]*\?>)`, 'du');
const CLOSING = new RegExp(String.raw`(/(${TAG_NAME})\s*>)\s*$`, 'du');

/** The tag without a "<" that left the elements out of step, so that the parse stopped. */
export function tagInText({ text, problem, openElements, textsWithBracket }: Stop): Problem | undefined {
  const found = /^<\/([^\s>]+)/.exec(text.slice(problem.start, problem.end))?.[1];
  const isOutside = problem.code === 'text-outside-root';
  for (const span of textsWithBracket.toReversed()) {
    const tag =
      tagIn(text, span, CLOSING, (name) => openElements.some((open) => open.tag === name)) ??
      tagIn(text, span, OPENING, (name) => isOutside || name === found) ??
      (isOutside ? tagIn(text, span, SELF_CONTAINED) : undefined);
    if (tag) return lostBracket(tag, 'malformed');
    if (isOutside) break;
  }
  return undefined;
}

/** A comment or a tag such as `<Output/>` that loses its "<" is text, and the XML stays well-formed. */
export function tagsInSoundText({ text, textsWithBracket }: XmlDocument): Problem[] {
  return textsWithBracket.flatMap((span) => {
    const tag = tagIn(text, span, SELF_CONTAINED);
    return tag ? lostBracket(tag, 'tag-in-text') : [];
  });
}

function tagIn(
  text: string,
  { start, end }: Span,
  pattern: RegExp,
  isExpected: (name: string | undefined) => boolean = () => true,
): Span | undefined {
  // A list of ids can be very long, and only its end can be a closing tag.
  const from = pattern === CLOSING ? Math.max(start, end - 1000) : start;
  const match = pattern.exec(text.slice(from, Math.min(end, from + LONGEST_SEARCHED)));
  const range = match?.indices?.[1];
  return range && isExpected(match[2]) ? { start: from + range[0], end: from + range[1] } : undefined;
}

function lostBracket(tag: Span, code: Code): Problem {
  return problemAt(
    tag,
    code,
    'This has lost the "<" at its start, so it is read as text.',
    putBack(tag.start, '<'),
  );
}
