/** "Use what the search found", for all the macros of a file. */
import { isError } from '../base/problems';
import { applyEdits, replace, type Edit } from '../base/text';
import { FileError } from '../disk/file-error';
import { groupNamerFor, useSearches } from '../guess/searches/rewrite';
import { analyze } from '../macro/analyze';
import type { PlannedSearches, ValueChoice } from '../protocol/values';
import type { OpenedMacroFile } from './macro-file';
import { requireListable } from './size-limits';
import { chooseMarks } from './values';

const GUESS =
  'This is a guess: the recording does not prove that these ids are all that the search found. Look at the group in SimLab once.';

/** Changes nothing. */
export function planSearches({ path, file }: OpenedMacroFile): PlannedSearches {
  requireListable(path, file);
  const newName = groupNamerFor(file.text);
  const rewrites = file.macros.map((macro) => {
    const rewrite = useSearches(macro, newName);
    const named = (sentence: string): string =>
      file.macros.length > 1 ? `${macro.name}: ${sentence}` : sentence;
    return { ...rewrite, changes: rewrite.changes.map(named), leftAlone: rewrite.leftAlone.map(named) };
  });
  const edits = rewrites.flatMap((rewrite) => rewrite.edits);
  return {
    edits,
    dropped: rewrites.flatMap(({ dropped }) => dropped),
    changes: rewrites.flatMap(({ changes }) => changes),
    cautions: [...(edits.length > 0 ? [GUESS] : []), ...rewrites.flatMap(({ leftAlone }) => leftAlone)],
  };
}

/** The plan's edits and the marks for a choice among the values that are then left, as edits to the present text. */
export async function chooseMarksAfter(
  plan: PlannedSearches,
  own: OpenedMacroFile,
  choice: ValueChoice,
): Promise<Edit[]> {
  const rewritten = withSearchesUsed(own, plan);
  const { edits } = await chooseMarks(rewritten, choice);
  if (rewritten === own) return edits;
  const { text } = own.file;
  return [replace({ start: 0, end: text.length }, applyEdits(rewritten.file.text, edits))];
}

function withSearchesUsed(own: OpenedMacroFile, { edits }: PlannedSearches): OpenedMacroFile {
  if (edits.length === 0) return own;
  const file = analyze(applyEdits(own.file.text, edits));
  const flaw = file.problems.find(isError);
  if (flaw) throw new FileError(own.path, `The searches of this file cannot be used. ${flaw.message}`);
  return { path: own.path, file };
}
