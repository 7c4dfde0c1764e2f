/** What the user is told about a conversion, before it is written and after. */
import { certain } from '../../base/invariant';
import { Lines } from '../../base/lines';
import { countBefore } from '../../base/sorted-spans';
import { applyEdits, type Edit, type Span } from '../../base/text';
import type { ScriptChange } from '../../convert';
import type { Caution } from '../../convert/cautions';
import { adviceOn, summarize } from '../../convert/summary';
import { FileError } from '../../disk/file-error';
import type { ScriptFile } from './gather';

/** Line and column count from 1. */
interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

export interface FileCaution extends Omit<Caution, 'span'>, LineAndColumn {
  readonly path: string;
}

/** Its places are those in the files as they now are on disk. */
export interface ReportOnFiles {
  readonly summary: string;
  readonly advice: readonly string[];
  readonly cautions: readonly FileCaution[];
  readonly unconverted: readonly FileError[];
  /** The scripts that could not be read. */
  readonly skipped: readonly FileError[];
}

export interface ConversionOutcome {
  readonly changes: readonly ScriptChange<ScriptFile>[];
  readonly functionsMade: number;
  /** The name of the library's Python file. */
  readonly wrapper: string;
  readonly skipped: readonly FileError[];
}

export function reportOn(
  { changes, functionsMade, wrapper, skipped }: ConversionOutcome,
  isWritten: boolean,
): ReportOnFiles {
  const lists = changes
    .filter(({ cautions, unconverted }) => cautions.length + unconverted.length > 0)
    .map((change) => listsAbout(change, isWritten));
  return {
    summary: summarize(changes, functionsMade),
    advice: adviceOn(changes, { wrapper, skipped: skipped.length }),
    cautions: lists.flatMap(({ cautions }) => cautions),
    unconverted: lists.flatMap(({ unconverted }) => unconverted),
    skipped,
  };
}

function listsAbout(
  { input, edits, cautions, unconverted }: ScriptChange<ScriptFile>,
  isWritten: boolean,
): Pick<ReportOnFiles, 'cautions' | 'unconverted'> {
  const { path, text } = input.source;
  const locate = locatorIn(text, isWritten ? edits : []);
  return {
    cautions: cautions.map(({ span, ...words }) => ({ path, ...locate(span), ...words })),
    unconverted: unconverted.map(({ command, obstacle }) => {
      const { line, column } = locate(command.node);
      const cause = locate(obstacle.span).line;
      const where = cause === line ? '' : ` See line ${cause}.`;
      return new FileError(path, `Not converted. ${obstacle.message}${where}`, line, column);
    }),
  };
}

/** Finds where a span of `text` starts once the edits are made. A span inside an edit moves to the edit's start. */
function locatorIn(text: string, edits: readonly Edit[]): (span: Span) => LineAndColumn {
  const lines = new Lines(applyEdits(text, edits));
  // The edits are in document order, so this is how far the text has moved after each.
  const shifts = [0];
  for (const edit of edits)
    shifts.push(certain(shifts.at(-1), 'a shift') + edit.text.length - (edit.end - edit.start));
  return ({ start }) => {
    const count = countBefore(edits, start + 1);
    const around = edits[count - 1];
    const isInside = around !== undefined && around.end > start;
    const shift = certain(shifts[isInside ? count - 1 : count], 'a shift');
    const { line, character } = lines.positionAt((isInside ? around.start : start) + shift);
    return { line: line + 1, column: character + 1 };
  };
}
