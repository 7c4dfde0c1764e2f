/** Takes statements out of a script, with their lines and the comments about them. */
import { groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { countBefore } from '../base/sorted-spans';
import { replace, type Edit, type Span } from '../base/text';
import { lineStartAt, matchAt } from '../script/python/lines';
import type { SyntaxNode } from '../script/python/tree';
import type { Script } from '../script/read';

export interface Removal {
  readonly edit: Edit;
  /** The first of the statements that it takes out. */
  readonly statement: SyntaxNode;
}

const GAP = String.raw`(?:[ \t\f]|\\(?:\r\n?|\n))*`;
/** What stands between two statements of one logical line, which a backslash may spread over several. */
const SEMICOLON = new RegExp(`^${GAP};${GAP}$`);
const REST_OF_LINE = new RegExp(String.raw`${GAP};?${GAP}(?:#[^\r\n]*)?(?:\r\n?|\n|$)`, 'y');
const BLANK_LINE = /[ \t\f]*(?:\r\n?|\n)/y;

/** In document order. The edits delete the statements' comments too, so the caller must move those to the call. */
export function removalsOf(statements: Iterable<SyntaxNode>, script: Script): Removal[] {
  const blocks = groupBy(statements, ({ parent }) => certain(parent, 'the block of a statement'));
  const removals = [...blocks].flatMap(([block, own]) => removalsIn(block, new Set(own), script));
  return withoutSpareBlankLines(
    removals.sort((a, b) => a.edit.start - b.edit.start),
    script.text,
  );
}

/** Where the lines of a statement start, with the comments right above it. Undefined if it does not start its line. */
export function paragraphStartOf(
  statement: SyntaxNode,
  { text, comments, root }: Script,
): number | undefined {
  const startsLine = (offset: number): boolean => text.slice(lineStartAt(text, offset), offset).trim() === '';
  const previous = statement.parent?.children[countBefore(statement.parent.children, statement.start) - 1];
  if (!startsLine(statement.start) || (previous && SEMICOLON.test(text.slice(previous.end, statement.start))))
    return undefined;
  let start = lineStartAt(text, statement.start);
  // What stands above the first statement is about the whole file.
  if (statement === root.children[0]) return start;
  for (let index = countBefore(comments, start) - 1; index >= 0; index--) {
    const comment = certain(comments[index], 'a comment');
    if (!/^(?:\r\n?|\n)$/.test(text.slice(comment.end, start)) || !startsLine(comment.start)) break;
    start = lineStartAt(text, comment.start);
  }
  return start;
}

function removalsIn(block: SyntaxNode, gone: ReadonlySet<SyntaxNode>, script: Script): Removal[] {
  const { text } = script;
  const lines = logicalLinesOf(block, text);
  const isEmptied = block.children.every((statement) => gone.has(statement));
  return lines.flatMap((line): Removal[] => {
    const [first, last] = [certain(line[0], 'a statement'), certain(line.at(-1), 'a statement')];
    if (isEmptied && line === lines.at(-1))
      return [{ statement: first, edit: replace({ start: first.start, end: last.end }, 'pass') }];
    const lastKept = line.findLastIndex((statement) => !gone.has(statement));
    if (lastKept < 0) {
      const start = certain(paragraphStartOf(first, script), 'the start of a line');
      const end = last.end + certain(matchAt(REST_OF_LINE, text, last.end), 'the end of a line').length;
      return [{ statement: first, edit: replace({ start, end }, '') }];
    }
    // A statement takes the semicolon after it along, or at the end of the line the one before it.
    return line.flatMap((statement, index) => {
      if (!gone.has(statement)) return [];
      const neighbour = certain(
        line[index < lastKept ? index + 1 : index - 1],
        'a statement on the same line',
      );
      const span: Span =
        index < lastKept
          ? { start: statement.start, end: neighbour.start }
          : { start: neighbour.end, end: statement.end };
      return [{ statement, edit: replace(span, '') }];
    });
  });
}

function logicalLinesOf({ children }: SyntaxNode, text: string): SyntaxNode[][] {
  const lines: SyntaxNode[][] = [];
  children.forEach((statement, index) => {
    const previous = children[index - 1];
    if (previous && SEMICOLON.test(text.slice(previous.end, statement.start))) lines.at(-1)?.push(statement);
    else lines.push([statement]);
  });
  return lines;
}

/** Removing lines that stood between two blank lines, or first in their block, would leave a blank line too many. */
function withoutSpareBlankLines(removals: readonly Removal[], text: string): Removal[] {
  let [isAfterGap, lastEnd] = [false, -1];
  return removals.map(({ statement, edit }) => {
    if (edit.text !== '' || edit.start !== lineStartAt(text, edit.start)) return { statement, edit };
    const endOfLineAbove = edit.start - (text.endsWith('\r\n', edit.start) ? 2 : 1);
    const isBelowBlankLine =
      text.slice(lineStartAt(text, Math.max(0, endOfLineAbove)), edit.start).trim() === '';
    if (edit.start !== lastEnd) isAfterGap = isBelowBlankLine || statement === statement.parent?.children[0];
    lastEnd = edit.end + (isAfterGap ? (matchAt(BLANK_LINE, text, edit.end)?.length ?? 0) : 0);
    return { statement, edit: { ...edit, end: lastEnd } };
  });
}
