import { Lines } from '../../base/lines';
import { applyEdits } from '../../base/text';
import { FileError } from '../../disk/file-error';
import type { ScriptChange } from '../../script/convert';
import type { ScriptFile } from './gather';

/** The calls that a conversion leaves, with the lines that they have in the file as it now is on disk. */
export function unconvertedCallsIn(
  { input, edits, unconverted }: ScriptChange<ScriptFile>,
  isWritten: boolean,
): FileError[] {
  if (unconverted.length === 0) return [];
  const { path, text } = input.source;
  const made = isWritten ? edits : [];
  const document = new Lines(applyEdits(text, made));
  const moved = (offset: number): number =>
    made.reduce(
      (sum, { start, end, text }) => (end <= offset ? sum + text.length - (end - start) : sum),
      offset,
    );
  return unconverted.map(({ send, obstacle }) => {
    const { line, character } = document.positionAt(moved(send.call.start));
    const cause = document.positionAt(moved(obstacle.span.start)).line;
    const where = cause === line ? '' : ` See line ${cause + 1}.`;
    return new FileError(path, `Not converted. ${obstacle.message}${where}`, line + 1, character + 1);
  });
}
