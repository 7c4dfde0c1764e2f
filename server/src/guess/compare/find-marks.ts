/** Finds where the marks of a value belong in what a newer recording has in its place. */
import type { Span } from '../../base/text';
import { fileNameStart } from '../meaning/files';
import { recordedTextOfMark } from '../meaning/recording';
import { fillsValue, type Macro, type Mark, type Value } from '../../macro/model';
import { textOf } from '../../macro/values';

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
    // The mark ends with its known text, else before what follows it. A leading folder ends at the last slash.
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
  const isFree = ({ start, end }: Span): boolean =>
    [...spans.values()].every((span) => span.end <= start || end <= span.start);
  for (const mark of value.marks) {
    if (fillsValue(mark, value)) break;
    const isInside = value.start < mark.start && mark.end < value.end;
    const standsAlone = isInside && isQuoted(macro.text, mark) ? isQuoted : isWord;
    // A part of a path is looked for in the file's name, and not in its folders.
    const from = mark.derivation ? fileNameStart(text) : 0;
    const wanted = expected(mark) ?? recordedTextOfMark(macro, mark);
    const span = occurrencesOf(wanted, text, from).find((each) => standsAlone(text, each) && isFree(each));
    if (span) spans.set(mark, span);
  }
  return spans;
}

function occurrencesOf(wanted: string, text: string, from: number): Span[] {
  const spans: Span[] = [];
  if (wanted === '') return spans;
  for (let start = text.indexOf(wanted, from); start >= 0; start = text.indexOf(wanted, start + 1))
    spans.push({ start, end: start + wanted.length });
  return spans;
}

function isQuoted(text: string, { start, end }: Span): boolean {
  return text[start - 1] === '"' && text[end] === '"';
}

/** A digit may follow, as in hinge1_SM.gda. */
function isWord(text: string, { start, end }: Span): boolean {
  return !/[\p{L}\p{N}]/u.test(text.charAt(start - 1)) && !/\p{L}/u.test(text.charAt(end));
}
