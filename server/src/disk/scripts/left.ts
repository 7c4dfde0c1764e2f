import { FileError } from '../file-error';
import { SourceDocument } from '../../features/document';
import type { ScriptChange } from '../../script/convert';
import { applyEdits } from '../../xml/text';
import type { ScriptFile } from './gather';

/** The calls that a conversion leaves, with the lines that they have in the file as it now is on disk. */
export function callsLeftIn(
  { input, edits, left }: ScriptChange<ScriptFile>,
  isWritten: boolean,
): FileError[] {
  if (left.length === 0) return [];
  const { path, text } = input.source;
  const made = isWritten ? edits : [];
  const document = new SourceDocument(path, applyEdits(text, made));
  const moved = (offset: number): number =>
    made.reduce(
      (sum, { start, end, text }) => (end <= offset ? sum + text.length - (end - start) : sum),
      offset,
    );
  return left.map(({ send, obstacle }) => {
    const { line, character } = document.positionAt(moved(send.call.start));
    const cause = document.positionAt(moved(obstacle.span.start)).line;
    const where = cause === line ? '' : ` See line ${cause + 1}.`;
    return new FileError(path, `Not converted. ${obstacle.message}${where}`, line + 1, character + 1);
  });
}
