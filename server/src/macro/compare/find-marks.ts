/** Finds where the marks of a value belong in what a newer recording has in its place. */
import type { Span } from '../../base/text';
import { fileNameStart } from '../meaning/files';
import { recordedTextOfMark } from '../meaning/recording';
import type { Macro, Mark, Value } from '../model';
import { textOf } from '../values';

/** What a mark must stand for in the new text, where that is known. */
export type Expected = (mark: Mark) => string | undefined;

/** The spans are in `text`. A mark that has no place there is left out. */
export function findMarks(macro: Macro, value: Value, text: string, expected: Expected): Map<Mark, Span> {
  return fitPattern(macro, value, text, expected) ?? searchEach(macro, value, text, expected);
}

/** Where the text around the marks is as it was, what lies between is theirs. */
function fitPattern(
  macro: Macro,
  value: Value,
  text: string,
  expected: Expected,
): Map<Mark, Span> | undefined {
  const fixedBefore = (index: number): string =>
    textOf(macro.text, value, {
      start: value.marks[index - 1]?.end ?? value.start,
      end: value.marks[index]?.start ?? value.end,
    });
  const spans = new Map<Mark, Span>();
  let offset = 0;
  for (const [index, mark] of value.marks.entries()) {
    const before = fixedBefore(index);
    if (!text.startsWith(before, offset)) return undefined;
    const start = offset + before.length;
    const known = expected(mark);
    const [after, next] = [fixedBefore(index + 1), value.marks[index + 1]];
    if (known !== undefined) offset = text.startsWith(known, start) ? start + known.length : -1;
    else if (!next) offset = text.length - after.length;
    else if (/^[\\/]/.test(after) && start === 0) offset = fileNameStart(text) - 1;
    else offset = text.indexOf(after + (expected(next) ?? ''), start);
    // An item of a list does not grow into several items.
    const spansItems = before.endsWith('"') && text.slice(start, offset).includes('"');
    if (offset < start || spansItems) return undefined;
    spans.set(mark, { start, end: offset });
  }
  return text.slice(offset) === fixedBefore(value.marks.length) ? spans : undefined;
}

/** Otherwise a mark keeps its place if its text still stands there, as "Pin" does in a list that has grown. */
function searchEach(macro: Macro, value: Value, text: string, expected: Expected): Map<Mark, Span> {
  const spans = new Map<Mark, Span>();
  for (const mark of value.marks) {
    if (mark.start === value.start && mark.end === value.end) break;
    const wanted = expected(mark) ?? recordedTextOfMark(macro, mark);
    const isItem =
      mark.start > value.start &&
      mark.end < value.end &&
      macro.text[mark.start - 1] === '"' &&
      macro.text[mark.end] === '"';
    for (
      let start = text.indexOf(wanted);
      wanted !== '' && start >= 0;
      start = text.indexOf(wanted, start + 1)
    ) {
      const end = start + wanted.length;
      const around = text.charAt(start - 1) + text.charAt(end);
      const standsAlone = isItem
        ? around === '""'
        : !/[\p{L}\p{N}]$/u.test(text.charAt(start - 1)) && !/\p{L}/u.test(text.charAt(end));
      const isInFileName = !mark.derivation || start >= fileNameStart(text);
      if (
        !standsAlone ||
        !isInFileName ||
        [...spans.values()].some((span) => span.start < end && start < span.end)
      )
        continue;
      spans.set(mark, { start, end });
      break;
    }
  }
  return spans;
}
