/** Finds the comments around a call that name a variable which the conversion removes, such as `# print(xml)`. */
import { memoize } from '../base/collections';
import { countBefore, isCovered, within } from '../base/sorted-spans';
import { encloses, replace, type Edit, type Span } from '../base/text';
import { countLineEnds, lineStartAt, matchAt } from '../script/python/lines';
import { descendantsOf, statementOf, type SyntaxNode } from '../script/python/tree';
import type { Variable } from '../script/python/variables';
import type { Script } from '../script/read';
import type { Convertible } from './convertible';
import { paragraphStartOf } from './removal';

/** A comment that the conversion removes. The user is shown its words, since the script loses them. */
export interface StaleComment extends Span {
  readonly text: string;
  readonly variable: string;
}

/** `removed` has each statement that goes, with the call that takes its place. In document order. */
export function staleCommentsIn(
  script: Script,
  removed: ReadonlyMap<SyntaxNode, Convertible>,
): StaleComment[] {
  const { comments, variables, text } = script;
  if (comments.length === 0) return [];
  const statements = [...removed.keys()].sort((a, b) => a.start - b.start);
  const isGone = memoize(({ bindings }: Variable) => bindings.every((name) => isCovered(statements, name)));
  const stale = new Map<Span, string>();
  for (const [statement, call] of removed) {
    const nearby = commentsAround(statement, call, script);
    const gone = (nearby.length > 0 ? descendantsOf(statement) : []).flatMap((node) => {
      const variable = variables.of(node);
      return variable && variable.bindings.length > 0 && isGone(variable) ? variable.name : [];
    });
    nearby.forEach(({ start, end }, index) => {
      const name = gone.find((each) => namesVariable(text.slice(start, end), each, call.xml.root.tag));
      if (name !== undefined) for (const line of sentenceAt(index, nearby, text)) stale.set(line, name);
    });
  }
  return [...stale]
    .map(([{ start, end }, variable]) => ({ start, end, variable, text: text.slice(start, end) }))
    .sort((a, b) => a.start - b.start);
}

/** Takes out a comment, with its line if it has one to itself. */
export function commentRemoval({ start, end }: Span, { text }: Script): Edit {
  const lineStart = lineStartAt(text, start);
  const code = text.slice(lineStart, start).trimEnd();
  const lineEnd = code === '' ? (matchAt(/\r\n?|\n/y, text, end) ?? '') : '';
  return replace({ start: lineStart + code.length, end: end + lineEnd.length }, '');
}

/**
 * The comments from above the statement to right below the call. A comment inside an argument is left out, as it is
 * copied with the argument.
 */
function commentsAround(statement: SyntaxNode, { target, trace }: Convertible, script: Script): Span[] {
  const { comments, text } = script;
  let { end } = statementOf(target);
  for (let index = countBefore(comments, end); ; index++) {
    const next = comments[index];
    if (!next || !isRightAfter(end, next, text)) break;
    end = next.end;
  }
  const start = paragraphStartOf(statement, script) ?? statement.start;
  return within(comments, { start, end }).filter(
    (comment) => !trace.spliced.some((expression) => encloses(expression, comment)),
  );
}

/** A plain word such as `faces`, or the command's tag, may be meant as prose. It counts only where it reads as code. */
function namesVariable(comment: string, name: string, tag: string): boolean {
  // The first line of disabled code must stay with its other lines.
  const isOpen =
    /^#\s*\w+\s*\+?=/.test(comment) && (comment.split(/'''|"""/).length % 2 === 0 || /[(\\+]$/.test(comment));
  const isCodeWord = /[_\d]|[a-z][A-Z]/.test(name) && name.toLowerCase() !== tag.toLowerCase();
  const asCode = `^#+\\s*${name}\\s*\\+?=|\\w\\((?:[^()]*[,+]\\s*)?${name}\\s*[,)]|^#+\\s*print ${name}$|\`${name}\``;
  return !isOpen && new RegExp(isCodeWord ? `(?<![\\w.])${name}\\b` : asCode).test(comment);
}

/** The comment at `index`, and the lines above and below it over which its sentence runs. */
function sentenceAt(index: number, comments: readonly Span[], text: string): Span[] {
  const continues = (at: number): boolean => {
    const [above, below] = [comments[at - 1], comments[at]];
    if (!above || !below || !isRightAfter(above.end, below, text)) return false;
    const [first, second] = [text.slice(above.start, above.end), text.slice(below.start, below.end)];
    return /^#[^=]* \w+ \w+,?$/.test(first.trim()) && /^#\s*[a-z]+(?:[ ,]+[^=+]|\.?$)/.test(second);
  };
  let [first, last] = [index, index];
  while (continues(first)) first--;
  while (continues(last + 1)) last++;
  return comments.slice(first, last + 1);
}

/** Whether a comment stands on the line of `offset` or on the next, with no code in between. */
function isRightAfter(offset: number, comment: Span, text: string): boolean {
  const gap = matchAt(/[\s;]*/y, text, offset) ?? '';
  return offset + gap.length === comment.start && countLineEnds(gap) <= 1;
}
