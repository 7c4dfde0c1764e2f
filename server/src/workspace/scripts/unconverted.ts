import { certain } from '../../base/invariant';
import { Lines } from '../../base/lines';
import { countBefore } from '../../base/sorted-spans';
import { applyEdits } from '../../base/text';
import { FileError } from '../../disk/file-error';
import type { ScriptChange } from '../../convert';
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
  // The edits are in document order, so this is how far the text has moved after each.
  const shifts = [0];
  for (const edit of made)
    shifts.push(certain(shifts.at(-1), 'a shift') + edit.text.length - (edit.end - edit.start));
  const moved = (offset: number): number => {
    const count = countBefore(made, offset + 1);
    const around = made[count - 1];
    const isInside = around !== undefined && around.end > offset;
    return (isInside ? around.start : offset) + certain(shifts[isInside ? count - 1 : count], 'a shift');
  };
  return unconverted.map(({ command, obstacle }) => {
    const { line, character } = document.positionAt(moved(command.node.start));
    const cause = document.positionAt(moved(obstacle.span.start)).line;
    const where = cause === line ? '' : ` See line ${cause + 1}.`;
    return new FileError(path, `Not converted. ${obstacle.message}${where}`, line + 1, character + 1);
  });
}
