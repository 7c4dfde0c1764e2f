import path from 'node:path';
import { expect, it } from 'vitest';
import { editedLineOf } from '../../../server/src/workspace/edited-line';
import { folderWith } from '../../support/folder';

it.each([
  ['x\ny\na\nb\nc', 4],
  ['b\nc', 1],
  ['a\n\n  b\nc\nd', 3],
  ['x\na\nB\nc', 3],
  ['a\nc', undefined],
])('finds the second of the saved lines a, b and c in %j', async (text, line) => {
  const folder = folderWith({ 'saved.txt': 'a\r\nb\r\nc' });
  expect(await editedLineOf(path.join(folder, 'saved.txt'), text, 2)).toBe(line);
});
