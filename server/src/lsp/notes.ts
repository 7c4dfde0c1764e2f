/**
 * A macro file's problems. Errors and warnings are found at each keystroke. Notes need the links between all values,
 * so they are found when typing pauses. Until then, the notes that are shown move with their text.
 */
import { isDeepStrictEqual } from 'node:util';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { cached } from '../base/collections';
import type { Problem } from '../base/problems';
import { diagnostics } from '../features/diagnostics';
import { notesAfter, notesIn } from '../features/notes';
import { afterPause } from './pause';
import type { Registration } from './session';

export const registerNotes: Registration = (session) => {
  const shown = new WeakMap<TextDocument, readonly Problem[]>();

  session.providers.diagnostics.push((open) => {
    const macro = session.macroAt(open.uri);
    if (!macro) return [];
    const notes = cached(shown, open, () => notesIn(macro));
    return diagnostics(macro, notes);
  });

  const renew = afterPause(session, (open) => {
    const [macro, moved] = [session.macroAt(open.uri), shown.get(open)];
    if (!macro || !moved) return;
    const notes = notesIn(macro);
    shown.set(open, notes);
    if (!isDeepStrictEqual(diagnostics(macro, moved), diagnostics(macro, notes)))
      session.diagnosticsOutdated.fire(open);
  });

  session.edited.event(({ document, edit }) => {
    const notes = shown.get(document);
    if (!notes) return;
    // Where the editor sends a whole new text, the notes cannot follow, and are found with the errors.
    if (edit) shown.set(document, notesAfter(notes, edit));
    else shown.delete(document);
    renew(document);
  });
  return {};
};
