import { expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { analyze } from '../../../server/src/macro/analyze';
import { editsForMove, editsToAddColumns, editsToRenameColumn } from '../../../server/src/study/table/edits';
import { STUDY } from '../batch/support';
import { studyOf } from './support';

const [macro] = analyze(STUDY).macros;

it.each([
  ['"1,500 m"', ['1,5 m', '1500 m']],
  ['as recorded (3 mm)', ['3 mm', 'as recorded (4 mm)']],
  ['big', []],
])('the fixes for the size %s write %j, and each ends the problem', async (cell, written) => {
  const study = studyOf(STUDY);
  const text = `size,layers\n${cell},3`;
  const [{ fixes }] = (await study.read(text)).file.problems;
  expect(fixes.map(({ title }) => title)).toEqual(written.map((each) => `Write ${each}`));
  for (const { edits } of fixes)
    expect((await study.read(applyEdits(text, edits))).file.problems).toEqual([]);
});

it.each([
  ['Title\n"Size";layers;# size\n2;3;size', 'Title\nedge;layers;# size\n2;3;size'],
  ['layers\n3', 'layers\n3'],
  ['', ''],
])('renames the column in %j', (before, after) => {
  expect(applyEdits(before, editsToRenameColumn(macro, before, 'size', 'edge'))).toBe(after);
});

it.each([
  ['size\r\n2,5\r\n', 'size;layers\r\n2,5;as recorded (2)\r\n'],
  [
    'size,suffix,,\n1\n# none\n2,a,,',
    'size,suffix,layers,,\n1,,as recorded (2)\n# none\n2,a,as recorded (2),,',
  ],
])('adds a column to %j', (before, after) => {
  expect(applyEdits(before, editsToAddColumns(macro, before, ['layers']))).toBe(after);
});

it('mends the paths of its runs for a move, and no other cell', () => {
  const table = (...rows: string[]) =>
    ['cad_file,suffix', ...rows, 'as recorded,', '#cad/old.stp,'].join('\n');
  const before = table('cad/*.stp,a/b', '"""lid.stp""",');
  expect(
    applyEdits(
      before,
      editsForMove(macro, before, (path) => `a, b/${path}`),
    ),
  ).toBe(table('"a, b/cad/*.stp",a/b', '"a, b/lid.stp",'));
});
