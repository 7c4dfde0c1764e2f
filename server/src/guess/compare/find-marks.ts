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
  // In `{{name=arm}}{{suffix=}}.slb`, a new name is likelier than a suffix that is no longer blank.
  const keepingBlanks: Expected = (mark) => expected(mark) ?? (isBlank(macro, mark) ? '' : undefined);
  return (
    fitPattern(macro, value, text, keepingBlanks) ??
    fitPattern(macro, value, text, expected) ??
    searchEach(macro, value, text, keepingBlanks)
  );
}

/** The text before each mark of a value, and then the text after the last. */
export function fixedTextsOf({ text }: Macro, value: Value): string[] {
  const { start, end, marks } = value;
  return [...marks, undefined].map((mark, index) =>
    textOf(text, value, { start: marks[index - 1]?.end ?? start, end: mark?.start ?? end }),
  );
}

function isBlank(macro: Macro, mark: Mark): boolean {
  return !fillsValue(mark, mark.value) && recordedTextOfMark(macro, mark) === '';
}

/** Where the text around the marks is as it was, what lies between is theirs. */
function fitPattern(
  macro: Macro,
  value: Value,
  text: string,
  expected: Expected,
): Map<Mark, Span> | undefined {
  const { marks } = value;
  const fixed = fixedTextsOf(macro, value);
  /** The text that must follow a mark, up to the next whose text is not known. */
  const knownAfter = (index: number): { after: string; reachesEnd: boolean } => {
    let after = fixed[index + 1] ?? '';
    for (let next = index + 1; next < marks.length; next++) {
      const known = expected(marks[next] as Mark);
      if (known === undefined) return { after, reachesEnd: false };
      after += known + (fixed[next + 1] ?? '');
    }
    return { after, reachesEnd: true };
  };
  const spans = new Map<Mark, Span>();
  let offset = 0;
  for (const [index, mark] of marks.entries()) {
    const before = fixed[index] ?? '';
    if (!text.startsWith(before, offset)) return undefined;
    const start = offset + before.length;
    const known = expected(mark);
    // The mark ends with its known text, else before what follows it. A leading folder ends at the last slash.
    if (known !== undefined) offset = text.startsWith(known, start) ? start + known.length : -1;
    else {
      const { after, reachesEnd } = knownAfter(index);
      if (reachesEnd) offset = text.length - after.length;
      else if (/^[\\/]/.test(after) && start === 0) offset = fileNameStart(text) - 1;
      else offset = text.indexOf(after, start);
    }
    // An item of a list does not grow into several items.
    const spansItems = before.endsWith('"') && text.slice(start, offset).includes('"');
    if (offset < start || spansItems) return undefined;
    spans.set(mark, { start, end: offset });
  }
  return text.slice(offset) === fixed.at(-1) ? spans : undefined;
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
    const places =
      wanted === ''
        ? pointsFor(macro, mark, text)
        : occurrencesOf(wanted, text, from).filter((each) => standsAlone(text, each));
    const span = places.find(isFree);
    if (span) spans.set(mark, span);
  }
  return spans;
}

/** A blank mark has no text to be found by, so it keeps to the end or the start that it had, or to the file's name. */
function pointsFor(macro: Macro, mark: Mark, text: string): Span[] {
  const { value } = mark;
  const fixed = fixedTextsOf(macro, value);
  const index = value.marks.indexOf(mark);
  const [before = '', after = ''] = [fixed[index], fixed[index + 1]];
  const isLast = index === value.marks.length - 1;
  const offsets = [
    isLast && text.endsWith(after) && text.length - after.length,
    index === 0 && text.startsWith(before) && before.length,
    /[\\/]$/.test(before) && !/[\\/]/.test(after) && fileNameStart(text),
    isLast && /^\.\w+$/.test(after) && /\.\w+$/.exec(text)?.index,
  ];
  return offsets.flatMap((offset) => (typeof offset === 'number' ? { start: offset, end: offset } : []));
}

function occurrencesOf(wanted: string, text: string, from: number): Span[] {
  const spans: Span[] = [];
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
