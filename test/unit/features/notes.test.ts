import { expect, it } from 'vitest';
import { problemAt } from '../../../server/src/base/problems';
import { applyEdits } from '../../../server/src/base/text';
import { notesAfter } from '../../../server/src/features/notes';

const TEXT = 'a="Static" b';
const NOTE = problemAt({ start: 3, end: 9 }, 'left-behind', '', { title: 'Mend', edits: [] });

it.each([
  ['typing before it', 0, 0, '😀\n', ['Static']],
  ['deleting before it', 0, 3, '', ['Static']],
  ['typing at its start', 3, 3, 'x', ['Static']],
  ['typing at its end', 9, 9, 'x', ['Static']],
  ['deleting after it', 9, 12, '', ['Static']],
  ['typing in it', 5, 5, 'xy', ['Stxyatic']],
  ['deleting its last letter', 8, 9, '', ['Stati']],
  ['replacing it', 3, 9, '{{name}}', []],
  ['deleting across its start', 2, 4, '', []],
  ['deleting across its end', 8, 10, '', []],
  ['replacing all', 0, 12, TEXT, []],
])('a note keeps to its text, or goes, after %s', (_, start, end, text, underlined) => {
  const edit = { start, end, text };
  const notes = notesAfter([NOTE], edit);

  expect(notes.map((note) => applyEdits(TEXT, [edit]).slice(note.start, note.end))).toEqual(underlined);
  expect(notes.flatMap((note) => note.fixes)).toEqual([]);
});
