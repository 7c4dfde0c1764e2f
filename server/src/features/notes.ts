import { memoize } from '../base/collections';
import type { Problem } from '../base/problems';
import type { Edit } from '../base/text';
import { notesOn } from '../guess/links/notes';
import type { MacroDocument } from './document';

/** The notes on each macro that is free of errors. */
export const notesIn = memoize((document: MacroDocument): readonly Problem[] =>
  document.file.macros.flatMap((macro) =>
    macro.commands.length > 1 && document.isSound(macro) ? notesOn(macro) : [],
  ),
);

/**
 * Keeps each note on its text, at no cost of analysis. A note whose text is replaced, or cut at either end, is dropped.
 * So are all fixes, whose edits were for the old text.
 */
export function notesAfter(notes: readonly Problem[], edit: Edit): Problem[] {
  const growth = edit.text.length - (edit.end - edit.start);
  return notes.flatMap(({ start, end, ...rest }) => {
    const note = { ...rest, start, end, fixes: [] };
    if (end <= edit.start) return [note];
    if (edit.end <= start) return [{ ...note, start: start + growth, end: end + growth }];
    const isInside = start <= edit.start && edit.end <= end && edit.end - edit.start < end - start;
    return isInside ? [{ ...note, end: end + growth }] : [];
  });
}
