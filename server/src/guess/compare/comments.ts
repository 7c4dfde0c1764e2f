/** The user's comments in a macro: which element each is about, and where it goes in a newer recording. */
import { groupBy } from '../../base/collections';
import { insert, withLineFeeds, type Edit, type Span } from '../../base/text';
import { OPAQUE } from '../../xml/characters';
import { contentOf, gapsOf, hasClosingTag, walk, type XmlElement } from '../../xml/tree';
import type { Step } from '../../macro/model';
import type { Alignment } from './align';

const OPAQUE_SECTIONS = new RegExp(OPAQUE.source, 'g');

/** Its span is the comment with the white space before it. */
export interface Comment extends Span {
  readonly source: string;
  /** The element that follows it, or the one whose line it ends. A comment after the last child has none. */
  readonly owner: XmlElement | undefined;
  readonly endsLine: boolean;
}

/** The comments directly inside an element. */
export function commentsIn(text: string, parent: XmlElement): Comment[] {
  if (!hasClosingTag(parent)) return [];
  return gapsOf(parent).flatMap((gap, index) => {
    const gapText = text.slice(gap.start, gap.end);
    if (!gapText.includes('<!--')) return [];
    const [previous, next] = [parent.children[index - 1], parent.children[index]];
    const firstLineEnd = gapText
      .replace(OPAQUE_SECTIONS, (section) => ' '.repeat(section.length))
      .search(/[\r\n]/);
    return [...gapText.matchAll(OPAQUE_SECTIONS)].flatMap(({ 0: section, index: at }) => {
      if (!section.startsWith('<!--')) return [];
      const endsLine = previous !== undefined && at < firstLineEnd;
      const { start, end } = withSpaceBefore(text, {
        start: gap.start + at,
        end: gap.start + at + section.length,
      });
      return { start, end, source: text.slice(start, end), owner: endsLine ? previous : next, endsLine };
    });
  });
}

/** The comments at any depth in an element, each with the element that holds it. */
export function commentsBelow(text: string, root: XmlElement): [Comment, holder: XmlElement][] {
  const comments: [Comment, XmlElement][] = [];
  if (!text.slice(root.start, root.end).includes('<!--')) return comments;
  walk(root, (holder) => {
    for (const comment of commentsIn(text, holder)) comments.push([comment, holder]);
  });
  return comments;
}

export function withSpaceBefore(text: string, { start, end }: Span): Span {
  while (/\s/.test(text.charAt(start - 1))) start--;
  return { start, end };
}

/**
 * The edits to the newer recording that give a step's partner the comments inside the step. A comment whose field is
 * gone goes to the end of the section that held it. Nothing is put into an element that `isRewritten`.
 */
export function carryComments(
  { macro, other, steps, elements }: Alignment,
  step: Step,
  isRewritten: (element: XmlElement) => boolean,
): Edit[] {
  const root = steps.get(step)?.element;
  if (!root) return [];
  const present = groupBy(commentsBelow(other.text, root), ([comment]) => wordingOf(comment));
  const placeAtEndOf = (holder: XmlElement, source: string): Edit => {
    const partner = holder === step.element ? root : elements.get(holder);
    if (!partner || (partner !== root && partner.parent && isRewritten(partner.parent)))
      return placeAtEndOf(holder.parent ?? step.element, source);
    // In a leaf, a comment would take the white space before it out of the value.
    if (partner.children.length === 0 && hasClosingTag(partner) && !isRewritten(partner))
      return insert(partner.contentEnd, source.trim());
    const lastChild = isRewritten(partner) ? undefined : partner.children.at(-1);
    return insert((lastChild ?? partner).end, source);
  };
  return commentsBelow(macro.text, step.element).flatMap(([comment, holder]) => {
    if (present.get(wordingOf(comment))?.pop()) return [];
    const partner = comment.owner && elements.get(comment.owner);
    if (!partner?.parent || isRewritten(partner.parent)) return placeAtEndOf(holder, comment.source);
    const start = Math.max(withSpaceBefore(other.text, partner).start, contentOf(partner.parent).start);
    return insert(comment.endsLine ? partner.end : start, comment.source);
  });
}

/** Without the white space before it, and whatever the file's line ends. */
export function wordingOf({ source }: Comment): string {
  return withLineFeeds(source).trim();
}
