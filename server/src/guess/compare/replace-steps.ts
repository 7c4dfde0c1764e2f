/** The edits that put other steps in a macro, and keep its name, its documentation, its comments and its calls. */
import { diffLines } from 'diff';
import { groupBy } from '../../base/collections';
import { insert, lineEndOf, replace, withLineFeeds, type Edit, type Span } from '../../base/text';
import { nameFromTag } from '../../macro/identifiers';
import { mayFailBefore } from '../../macro/may-fail';
import type { Step } from '../../macro/model';
import { stepsInOrder, type Alignment } from './align';
import { commentsBelow, commentsIn, withSpaceBefore } from './comments';

/** Past this many changed lines, a step is replaced whole, since finding them takes quadratic time. */
const MOST_CHANGED_LINES = 1000;

/** `sourceOf` gives the XML for a step of the other recording. */
export function replaceSteps(alignment: Alignment, sourceOf: (step: Step) => string): Edit[] {
  const { macro, other } = alignment;
  const lineEnd = lineEndOf(macro.text);
  const inThisFile = (source: string): string => withLineFeeds(source).replaceAll('\n', lineEnd);
  if (!macro.isBareCommand) return replaceInMacro(alignment, (step) => inThisFile(sourceOf(step)));
  // A bare command's tag is its function's name, which must last.
  const [only, second] = other.steps;
  const keepsName = only && !second && nameFromTag(only.element.tag) === macro.name;
  const steps = other.steps.map(sourceOf);
  const source = keepsName
    ? steps.join('')
    : [`<Macro name="${macro.name}">`, ...steps.map((step) => ` ${step}`), '</Macro>'].join('\n');
  return changedLines(macro.text, macro.element, inThisFile(source));
}

/** A `<Call>` that the other recording lacks may have been added by hand, so it stays. */
export function ownCallsOf({ macro, steps }: Alignment): Step[] {
  return macro.steps.filter((step) => step.kind === 'call' && !steps.has(step));
}

function replaceInMacro(alignment: Alignment, sourceOf: (step: Step) => string): Edit[] {
  const { macro, other, steps } = alignment;
  const { text, element } = macro;
  const inOrder = stepsInOrder(alignment);
  const ownCalls = new Set(ownCallsOf(alignment));
  const predecessors = new Map([...steps].map(([step, partner]) => [partner, step]));
  const comments = groupBy(commentsIn(text, element), ({ owner }) => owner);
  const withComments = ({ element: own }: Step): Span => {
    const spans = [withSpaceBefore(text, mayFailBefore(text, own) ?? own), own, ...(comments.get(own) ?? [])];
    return {
      start: Math.min(...spans.map(({ start }) => start)),
      end: Math.max(...spans.map(({ end }) => end)),
    };
  };
  const firstGap = text.slice(element.contentStart, macro.steps[0]?.element.start);
  const newLine = lineEndOf(text) + (/[ \t]*$/.exec(firstGap)?.[0] ?? '');

  // Where steps are added after each that stays. Calls that open the macro stay first, and any that close it last.
  const openings = new Map<Step | undefined, number>([[undefined, element.contentStart]]);
  const lastRecorded = macro.steps.findLastIndex((step) => !ownCalls.has(step));
  let staying: Step | undefined;
  for (const step of macro.steps.slice(0, lastRecorded + 1)) {
    if (inOrder.has(step)) staying = step;
    if (inOrder.has(step) || ownCalls.has(step)) openings.set(staying, withComments(step).end);
  }

  const edits: Edit[] = [];
  let previous: Step | undefined;
  for (const partner of other.steps) {
    const step = predecessors.get(partner);
    if (step && inOrder.has(step)) {
      for (const edit of changedLines(text, step.element, sourceOf(partner))) edits.push(edit);
      previous = step;
      continue;
    }
    // A step that has moved is added again, with its comments, and removed below.
    const moved = step && withComments(step);
    const source = moved
      ? text.slice(moved.start, step.element.start) +
        sourceOf(partner) +
        text.slice(step.element.end, moved.end)
      : newLine + sourceOf(partner);
    edits.push(insert(openings.get(previous) ?? element.contentStart, source));
  }
  for (const step of macro.steps) {
    if (inOrder.has(step) || ownCalls.has(step)) continue;
    if (steps.has(step)) edits.push(replace(withComments(step), ''));
    else {
      // The step is gone, but what the user wrote about it is not for us to delete.
      const inside = commentsBelow(text, step.element).map(([{ source }]) => source);
      const ending = (comments.get(step.element) ?? []).filter(({ endsLine }) => endsLine);
      const kept = [...inside, ...ending.map(({ source }) => source)].map(
        (source) => newLine + source.trim(),
      );
      const span = { start: withSpaceBefore(text, step.element).start, end: withComments(step).end };
      edits.push(replace(span, kept.join('')));
      // Left behind, it would excuse the failure of the next step.
      const mayFail = mayFailBefore(text, step.element);
      if (mayFail) edits.push(replace(withSpaceBefore(text, mayFail), ''));
    }
  }
  return edits;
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
