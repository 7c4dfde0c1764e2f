/** The edits that put other steps in a macro, and keep its name, its documentation and the comments between them. */
import { diffLines } from 'diff';
import { insert, lineEndOf, replace, withLineFeeds, type Edit, type Span } from '../../base/text';
import { nameFromTag } from '../../macro/identifiers';
import type { Step } from '../../macro/model';
import type { Alignment } from './align';
import { pairInOrder } from './pair-in-order';

/** Past this many changed lines, a step is replaced whole, since finding them takes quadratic time. */
const MOST_CHANGED_LINES = 1000;

/** `sourceOf` gives the XML for a step of the other recording. */
export function replaceSteps(alignment: Alignment, sourceOf: (step: Step) => string): Edit[] {
  const { macro, other } = alignment;
  const { text, element } = macro;
  const lineEnd = lineEndOf(text);
  const inThisFile = (source: string): string => withLineFeeds(source).replaceAll('\n', lineEnd);
  const [only, second] = other.steps;
  if (macro.isBareCommand) {
    // A bare command's tag is its function's name, which must last.
    const keepsName = only && !second && nameFromTag(only.element.tag) === macro.name;
    const steps = other.steps.map(sourceOf);
    const source = keepsName
      ? steps.join('')
      : [`<Macro name="${macro.name}">`, ...steps.map((step) => ` ${step}`), '</Macro>'].join('\n');
    return changedLines(text, element, inThisFile(source));
  }

  // A step that has moved is removed, and added again.
  const inOrder = pairInOrder(other.steps, macro.steps, (partner, step) =>
    Number(alignment.steps.get(step) === partner),
  );
  const kept = new Map(inOrder);
  const firstGap = text.slice(element.contentStart, macro.steps[0]?.element.start);
  const newLine = lineEnd + (/[ \t]*$/.exec(firstGap)?.[0] ?? '');
  const edits: Edit[] = [];
  let offset = element.contentStart;
  for (const partner of other.steps) {
    const step = kept.get(partner);
    const source = inThisFile(sourceOf(partner));
    for (const edit of step ? changedLines(text, step.element, source) : [insert(offset, newLine + source)])
      edits.push(edit);
    offset = step?.element.end ?? offset;
  }
  const staying = new Set(kept.values());
  for (const step of macro.steps)
    if (!staying.has(step)) edits.push(replace(withSpaceBefore(text, step.element), ''));
  return edits;
}

function withSpaceBefore(text: string, { start, end }: Span): Span {
  while (/\s/.test(text.charAt(start - 1))) start--;
  return { start, end };
}

/** Replaces only the lines that differ, so that a diff shows just those. */
function changedLines(text: string, span: Span, source: string): Edit[] {
  const changes = diffLines(text.slice(span.start, span.end), source, { maxEditLength: MOST_CHANGED_LINES });
  if (!changes) return [replace(span, source)];
  let offset = span.start;
  return changes.flatMap(({ value, added, removed }) => {
    if (added) return insert(offset, value);
    offset += value.length;
    return removed ? replace({ start: offset - value.length, end: offset }, '') : [];
  });
}
