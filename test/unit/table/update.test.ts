import { expect, it } from 'vitest';
import { writeAll } from '../../../server/src/disk/write';
import { analyze } from '../../../server/src/macro/analyze';
import { updateFromRecording } from '../../../server/src/workspace/second-recording';
import { read } from '../../support/folder';
import { step } from '../../support/recordings';
import { sampleBytes } from '../../support/samples';
import { studyOf } from './support';

const job = (size: string, point = '0 mm,1 mm') => step('Mesh', `Size=${size}`, `Point=${point}`);
const MACRO = job('{{size=4 mm}}', '{{point=0 mm,1 mm}}');
const IN_METRES = job('0.004 m', '0 m,0.001 m');

async function update(table: string | Buffer, recording: string, macro = MACRO, access = {}) {
  const { folder, pathOf } = studyOf(macro, { 'study.csv': table, 'again.simlab.xml': recording });
  const own = { path: pathOf('study.simlab.xml'), file: analyze(macro) };
  const { updated, changes, tableWrites } = await updateFromRecording(
    own,
    pathOf('again.simlab.xml'),
    {},
    access,
  );
  await writeAll(tableWrites);
  return { macro: updated.text, changes, table: read(folder, 'study.csv') };
}

it.each([
  ['size,point\r\n2,"1,2"\r\n3 in,"1 m,2,"\r\n', 'size,point\r\n2 mm,"1 mm,2 mm"\r\n3 in,"1 m,2 mm"\r\n'],
  ['\uFEFFSize;point;# n\n2,5;1 mm;7', '\uFEFFSize;point;# n\n"2,5 mm";1 mm;7'],
  ["point,size\n1 mm,'1e-1\n1 mm,$Size\n1 mm,4", 'point,size\n1 mm,1e-1 mm\n1 mm,$Size\n1 mm,4 mm'],
])('after a change of unit, %j sends what it did', async (before, after) => {
  const { macro, table } = await update(before, IN_METRES);

  expect(table).toBe(after);
  const [old, now] = [await studyOf(MACRO).read(before), await studyOf(macro).read(table)];
  expect([old.mistakes, now.mistakes]).toEqual([[], []]);
  expect(now.sent).toBe(old.sent);
});

it('gives the unit to a run that is left out, which may be put back', async () =>
  expect((await update('size\n#2\n# too fine\n3', IN_METRES)).table).toBe('size\n#2 mm\n# too fine\n3 mm'));

it('renews the reminders that were true, and leaves a value that was typed between the brackets', async () => {
  const table = (first: string) => `size\nas recorded (${first})\nas recorded (2.2 mm)\nas recorded\n2`;

  expect((await update(table('4 mm'), job('5 mm'))).table).toBe(table('5 mm'));
});

it('tells first of a cell that still gives the old default', async () =>
  expect((await update('size,point\n4 mm,"0 mm,1 mm"', job('5 mm'))).changes[0]).toMatch(
    /^study\.csv still gives the old recorded value of size\. /,
  ));

it('tells first of numbers that had no unit to keep', async () => {
  const { table, changes } = await update('size\n2', job('4 mm'), job('{{size=4}}'));

  expect([table, changes[0]]).toEqual(['size\n2', expect.stringContaining('will be sent in the new unit')]);
});

const IN_CODE_PAGE = Buffer.from('size,# who\n2,J\xF6rg', 'latin1');

it.each([
  ['a misspelt heading', 'sise,point\n2,1 mm', 'correct this table first'],
  ['a lost quote', 'size,point\n2,"1,2\n3,', 'correct this table first'],
  ['a code page', IN_CODE_PAGE, 'not UTF-8'],
])('refuses a change of unit that a table with %s could not follow', (_, table, message) =>
  expect(update(table, IN_METRES)).rejects.toThrow(message),
);

it('refuses a change of unit while a workbook has bare numbers', async () => {
  const macro = step(
    'Mesh',
    ...['part_name=a', 'mesh_size=4 mm', 'smooth=OFF', 'faces:ids=3,', 'note='].map(
      (mark) => `${mark.replace(/\W.*/, '')}={{${mark}}}`,
    ),
  );
  const { pathOf } = studyOf(macro, {
    'study.xlsx': sampleBytes('tables/sizes.xlsx'),
    'again.simlab.xml': macro.replace('4 mm', '4 m'),
  });
  const own = { path: pathOf('study.simlab.xml'), file: analyze(macro) };

  await expect(updateFromRecording(own, pathOf('again.simlab.xml'), {})).rejects.toThrow('as in 1.414 mm');
});

it('edits a table in the code page that the user names', async () =>
  expect((await update(IN_CODE_PAGE, IN_METRES, MACRO, { encoding: 'windows-1252' })).table).toContain(
    '2 mm,J',
  ));

it('refuses while the table has unsaved changes, whose cells would not follow', () =>
  expect(update('size\n2', IN_METRES, MACRO, { unsavedPaths: { has: () => true } })).rejects.toThrow(
    'unsaved',
  ));
