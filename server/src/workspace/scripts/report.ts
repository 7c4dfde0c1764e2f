/** What the user is told about a conversion, before it is written and after. */
import { memoize } from '../../base/collections';
import { certain } from '../../base/invariant';
import { Lines } from '../../base/lines';
import { countBefore } from '../../base/sorted-spans';
import { applyEdits, type Edit, type Span } from '../../base/text';
import type { ScriptChange, ScriptToConvert } from '../../convert';
import { adviceOn, summarize } from '../../convert/summary';
import { FileError } from '../../disk/file-error';
import type { Source } from '../../disk/source';
import { cautionsAboutCopies, type Caution } from './copied-scripts';
import type { ScriptFile } from './parser';

/** Line and column count from 1. */
interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

interface FileCaution extends Omit<Caution, 'file' | 'span'>, LineAndColumn {
  readonly path: string;
}

/** Its places are those in the files as they now are on disk. */
export interface ReportOnFiles {
  readonly summary: string;
  readonly advice: readonly string[];
  readonly cautions: readonly FileCaution[];
  readonly unconverted: readonly FileError[];
  readonly removedComments: readonly FileError[];
  /** The scripts that could not be read. */
  readonly skipped: readonly FileError[];
}

export interface ConversionOutcome {
  readonly changes: readonly ScriptChange<ScriptFile & ScriptToConvert>[];
  readonly relatedScripts: readonly ScriptFile[];
  readonly functionsMade: number;
  /** The name of the library's Python wrapper. */
  readonly module: string;
  readonly skipped: readonly FileError[];
}

export function reportOn(
  { changes, relatedScripts, functionsMade, module, skipped }: ConversionOutcome,
  isWritten: boolean,
): ReportOnFiles {
  const made = new Map(isWritten ? changes.map(({ input, edits }) => [input.source, edits]) : []);
  const locatorOf = memoize((source: Source) => locatorIn(source.text, made.get(source) ?? []));
  const noteAt = ({ source }: ScriptFile, span: Span, message: string): FileError => {
    const { line, column } = locatorOf(source)(span);
    return new FileError(source.path, message, line, column);
  };

  const cautions = cautionsAboutCopies(changes, relatedScripts).map(
    ({ file: { source }, span, ...words }) => ({
      path: source.path,
      ...locatorOf(source)(span),
      ...words,
    }),
  );
  const unconverted = changes.flatMap(({ input, unconverted }) =>
    unconverted.map(({ command, obstacle }) => {
      const locate = locatorOf(input.source);
      const cause = locate(obstacle.span).line;
      const where = cause === locate(command.node).line ? '' : ` See line ${cause}.`;
      return noteAt(input, command.node, `Not converted. ${obstacle.message}${where}`);
    }),
  );
  const removedComments = changes.flatMap(({ input, removedComments }) =>
    removedComments.map((comment) =>
      noteAt(input, comment, `Removed with the variable \`${comment.variable}\`: ${comment.text}`),
    ),
  );
  return {
    summary: summarize(changes, functionsMade),
    advice: adviceOn(changes, { module, skipped: skipped.length, cautions: cautions.length }),
    cautions,
    unconverted,
    removedComments,
    skipped,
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
