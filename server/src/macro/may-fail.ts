/** `<?may-fail?>` before a step says that its failure does no harm. It stands outside the step, so it is never sent. */
import type { Span } from '../base/text';
import type { XmlElement } from '../xml/tree';

export const MAY_FAIL = '<?may-fail?>';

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
