/** A unified diff, made from the edits themselves: searching for them again takes quadratic time in a long script. */
import { FILE_HEADERS_ONLY, formatPatch, type StructuredPatchHunk } from 'diff';
import { sep } from 'node:path';
import { Lines } from '../base/lines';
import { applyEdits, type Edit } from '../base/text';
import type { FileChange } from '../facade/scripts';

const CONTEXT = 3;

/** Lines `from` up to `to`, counted from 0, and the edits that fall in them. */
interface LineRun {
  readonly from: number;
  to: number;
  readonly edits: Edit[];
}

export function diffOf({ path, before, edits, expected }: FileChange): string {
  const document = new Lines(before);
  const lines = linesOf(before);
  const hunks: StructuredPatchHunk[] = [];
  const blocks = blocksOf(document, edits);
  let [shown, shift] = [0, 0];
  blocks.forEach(({ from, to, edits }, index) => {
    const start = document.offsetAt({ line: from, character: 0 });
    const local = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    const removed = lines.slice(from, to);
    const added = linesOf(applyEdits(removed.join(''), local));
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
function blocksOf(document: Lines, edits: readonly Edit[]): LineRun[] {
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
