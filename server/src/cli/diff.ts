/**
 * A unified diff. The `diff` library prints it, but we make the hunks from the edits themselves. The library would
 * search for the changes again, in quadratic time: 7 s against our 0.13 s for 2,800 commands in 28,000 lines.
 */
import { FILE_HEADERS_ONLY, formatPatch, type StructuredPatchHunk } from 'diff';
import { sep } from 'node:path';
import { Lines } from '../base/lines';
import { applyEdits, type Edit } from '../base/text';

const CONTEXT = 3;

/** Lines `from` up to `to`, counted from 0, and the edits that fall in them. */
interface LineRun {
  readonly from: number;
  to: number;
  readonly edits: Edit[];
}

interface LineChange {
  readonly from: number;
  readonly to: number;
  readonly added: readonly string[];
}

interface EditedFile {
  readonly path: string;
  readonly before: string;
  readonly edits: readonly Edit[];
  /** Its bytes. A new file has none. */
  readonly expected?: unknown;
}

export function diffOf({ path, before, edits, expected }: EditedFile): string {
  const document = new Lines(before);
  const lines = linesOf(before);
  const hunks: StructuredPatchHunk[] = [];
  const blocks = runsOf(document, edits).flatMap((run) => changeIn(run, document, lines));
  let [shown, shift] = [0, 0];
  blocks.forEach(({ from, to, added }, index) => {
    const removed = lines.slice(from, to);
    const first = Math.max(shown, from - CONTEXT);
    const last = Math.min(to + CONTEXT, blocks[index + 1]?.from ?? lines.length);
    let hunk = hunks.at(-1);
    if (!hunk || first > shown)
      hunks.push(
        (hunk = { oldStart: first + 1, oldLines: 0, newStart: first + 1 + shift, newLines: 0, lines: [] }),
      );
    const body = [
      shownAs(' ', lines.slice(first, from)),
      shownAs('-', removed),
      shownAs('+', added),
      shownAs(' ', lines.slice(to, last)),
    ];
    for (const line of body.flat()) hunk.lines.push(line);
    hunk.oldLines += last - first;
    hunk.newLines += last - first + added.length - removed.length;
    [shown, shift] = [last, shift + added.length - removed.length];
  });
  const name = path.replaceAll(sep, '/');
  const names = { oldFileName: expected ? name : '/dev/null', newFileName: name };
  return formatPatch({ ...names, oldHeader: undefined, newHeader: undefined, hunks }, FILE_HEADERS_ONLY);
}

/** Widens edits to whole lines, and joins those that then meet. */
function runsOf(document: Lines, edits: readonly Edit[]): LineRun[] {
  const blocks: LineRun[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const { start, end } = document.rangeOf(edit);
    const isWholeLines = start.character + end.character === 0 && /^$|[\r\n]$/.test(edit.text);
    const to = isWholeLines ? end.line : end.line + 1;
    const last = blocks.at(-1);
    if (last && start.line <= last.to) {
      last.to = Math.max(last.to, to);
      last.edits.push(edit);
    } else blocks.push({ from: start.line, to, edits: [edit] });
  }
  return blocks;
}

/** What takes the place of a run's lines, less those at either end that stay as they are. */
function changeIn({ from, to, edits }: LineRun, document: Lines, lines: readonly string[]): LineChange[] {
  const start = document.offsetAt({ line: from, character: 0 });
  const local = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  const removed = lines.slice(from, to);
  const added = linesOf(applyEdits(removed.join(''), local));
  const most = Math.min(removed.length, added.length);
  let [head, tail] = [0, 0];
  while (head < most && removed[head] === added[head]) head++;
  while (head + tail < most && removed.at(-1 - tail) === added.at(-1 - tail)) tail++;
  if (head === removed.length && head === added.length) return [];
  return [
    { from: from + head, to: from + removed.length - tail, added: added.slice(head, added.length - tail) },
  ];
}

/** With their line ends. */
function linesOf(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

function shownAs(sign: string, lines: readonly string[]): string[] {
  return lines.flatMap((line) =>
    /[\r\n]$/.test(line)
      ? sign + line.replace(/[\r\n]+$/, '')
      : [sign + line, '\\ No newline at end of file'],
  );
}
