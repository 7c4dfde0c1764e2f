/** Fixtures for the pure service. In their text, ‸ is the cursor, and «…» a selection. */
import { expect } from 'vitest';
import type { TextEdit } from 'vscode-languageserver';
import { applyEdits } from '../../server/src/base/text';
import { codeActions } from '../../server/src/features/actions';
import { MacroDocument } from '../../server/src/features/document';

export const URI = 'file:///macros/a.simlab.xml';

export function fixture(marked: string) {
  const document = new MacroDocument(URI, marked.replace(/[‸«»]/g, ''));
  const start = Math.max(0, marked.search(/[‸«]/));
  const range = document.rangeOf({ start, end: marked.includes('»') ? marked.indexOf('»') - 1 : start });
  return { document, range, position: range.start };
}

export function afterEdits(document: MacroDocument, edits: TextEdit[]) {
  return applyEdits(
    document.text,
    edits.map(({ range, newText }) => ({ ...document.spanOf(range), text: newText })),
  );
}

export function actionTitles(marked: string) {
  const { document, range } = fixture(marked);
  return codeActions(document, range).map(({ title }) => title);
}

/** Applies the code action with this title to `before`, and expects `after`. */
export function checkAction(title: string, before: string, after: string) {
  const { document, range } = fixture(before);
  const actions = codeActions(document, range);
  expect(actions.map((action) => action.title)).toContain(title);
  const edits = actions.find((action) => action.title === title)!.edit!.changes![URI];
  expect(afterEdits(document, edits)).toBe(after);
}
