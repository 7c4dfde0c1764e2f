import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import { hasClosingTag } from '../xml/tree';
import type { MacroDocument } from './document';

const USUAL_LIMIT = 5000;

/** Elements and comments of several lines. Past the limit, the deepest are left out. */
export function foldingRanges(document: MacroDocument, limit = USUAL_LIMIT): FoldingRange[] {
  const { roots, comments } = document.file.xml;
  const lineAt = (offset: number): number => document.positionAt(offset).line;
  // An editor has one fold for each line, and the outermost should get it.
  const byStartLine = new Map<number, FoldingRange>();
  const add = (range: FoldingRange): void => {
    if (range.startLine < range.endLine && byStartLine.size < limit && !byStartLine.has(range.startLine))
      byStartLine.set(range.startLine, range);
  };

  for (let level = roots; level.length > 0 && byStartLine.size < limit;) {
    for (const element of level) {
      // The closing tag stays in view.
      const endLine = hasClosingTag(element) ? lineAt(element.contentEnd) - 1 : lineAt(element.end);
      add({ startLine: lineAt(element.start), endLine });
    }
    level = level.flatMap((element) => element.children);
  }
  for (const { start, end } of comments) {
    add({ startLine: lineAt(start), endLine: lineAt(end), kind: FoldingRangeKind.Comment });
  }
  return [...byStartLine.values()].sort((a, b) => a.startLine - b.startLine);
}
