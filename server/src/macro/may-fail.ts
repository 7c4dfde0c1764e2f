/** `<?may-fail?>` before a step says that its failure does no harm. It stands outside the step, so it is never sent. */
import { problemAt, type Problem } from '../base/problems';
import { indentationBefore, insert, lineEndOf, replace, type Edit, type Span } from '../base/text';
import { OPAQUE } from '../xml/characters';
import type { XmlElement } from '../xml/tree';
import type { Macro, Step } from './model';

export const MAY_FAIL = '<?may-fail?>';

const MEANT = /<\?\s*may[-_ ]?fail/i;

/** Comments may stand between it and its step. */
export function mayFailBefore(text: string, step: XmlElement): Span | undefined {
  for (let end = step.start; ;) {
    while (/\s/.test(text.charAt(end - 1))) end--;
    const opening = text.endsWith('-->', end) ? '<!--' : text.endsWith('?>', end) ? '<?' : undefined;
    const start = opening === undefined ? -1 : text.lastIndexOf(opening, end - 1);
    if (start < 0) return undefined;
    if (/^<\?may-fail\s*\?>$/.test(text.slice(start, end))) return { start, end };
    end = start;
  }
}

export function editToAllowFailure({ text, isBareCommand, documentation }: Macro, step: Step): Edit {
  // The comment that documents a bare command must stay right before it.
  const { start } = (isBareCommand ? documentation : undefined) ?? step.element;
  const indentation = indentationBefore(text, start);
  return insert(start, indentation === undefined ? MAY_FAIL : MAY_FAIL + lineEndOf(text) + indentation);
}

/** Undefined for a step that may not fail anyway. */
export function editToForbidFailure(text: string, step: XmlElement): Edit | undefined {
  const span = mayFailBefore(text, step);
  if (!span) return undefined;
  let { end } = span;
  while (/\s/.test(text.charAt(end))) end++;
  return replace({ start: span.start, end }, '');
}

/** One that is misspelt, or that stands before no step, does nothing. Inside a command it would be sent. */
export function findStrayMayFails(text: string, macros: readonly Macro[], problems: Problem[]): void {
  if (!text.includes('<?') || !MEANT.test(text)) return;
  const inEffect = new Set(
    macros.flatMap(({ steps }) => steps.map(({ element }) => mayFailBefore(text, element)?.start)),
  );
  const message = `This has no effect. Write ${MAY_FAIL} once, right before the opening tag of the step that may fail.`;
  for (const { 0: section, index: start } of text.matchAll(new RegExp(OPAQUE.source, 'g')))
    if (section.search(MEANT) === 0 && !inEffect.has(start))
      problems.push(problemAt({ start, end: start + section.length }, 'stray-may-fail', message));
}
