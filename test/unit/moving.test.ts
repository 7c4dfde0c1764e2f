/** The server's part in moving a study. test/workbench/moving.test.ts has the questions. */
import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { planMove } from '../../server/src/workspace/move';
import { findUnfollowedRename } from '../../server/src/workspace/move/left-behind';
import { takeClaim, latestClaim } from '../../server/src/workspace/study/claims';
import { cli } from '../support/cli';
import { folderWith, read } from '../support/folder';
import { macro, step } from '../support/recordings';
import { MOVABLE_MACRO, movableStudy, playStudy, statusesOf } from '../support/study-folder';

function rename(folder: string, from: string, to: string) {
  mkdirSync(dirname(join(folder, to)), { recursive: true });
  renameSync(join(folder, from), join(folder, to));
}

/** Does what the user and then the editor do. `along` are moved into the same folder together with the macro. */
async function move(folder: string, from: string, to: string, along: string[] = []) {
  rename(folder, from, to);
  for (const name of along) rename(folder, name, join(dirname(to), name));
  const plan = await planMove({
    path: join(folder, to),
    formerPaths: [join(folder, from)],
    arrivedPaths: along.map((name) => join(folder, dirname(to), name)),
  });
  if (!plan.obstacle) for (const { path, newPath } of plan.renames) renameSync(path, newPath);
  await plan.finish?.();
  return plan;
}

it("a table's runs and results go along with it, unless its workbook stays", async () => {
  const folder = folderWith(movableStudy('a'));
  playStudy(folder, 'a');
  await move(folder, 'a.csv', 'a_coarse.csv');
  expect([statusesOf(folder, 'a_coarse.csv'), read(folder, 'a_coarse_results.csv')]).toEqual([
    ['passed', 'passed'],
    expect.stringContaining('a_coarse_runs/'),
  ]);

  writeFileSync(join(folder, 'a_coarse.xlsx'), '');
  expect((await move(folder, 'a_coarse.csv', 'a.csv')).renames).toEqual([]);
});

it.each([
  ['a.simlab.xml', 'b.simlab.xml'],
  ['a.csv', 'a_fine.csv'],
])('finds the runs that were left behind when %s became %s', async (from, to) => {
  const folder = folderWith({ ...movableStudy('a'), 'other.simlab.xml': '<A UUID="1" b="{{c=1}}"/>' });
  playStudy(folder, 'a');
  rename(folder, from, to);
  expect(await findUnfollowedRename({ path: join(folder, to) })).toEqual({
    path: join(folder, to),
    formerPath: join(folder, from),
  });
  expect(await findUnfollowedRename({ path: join(folder, 'other.simlab.xml') })).toBeUndefined();
  for (const command of ['results', 'report', 'results'])
    expect(cli(folder, command, to).stderr).toContain(`note: ${to} seems to have been renamed`);
});

it('finished runs still count after two moves, whether the CAD files stay or come along', async () => {
  const folder = folderWith(movableStudy('a'));
  playStudy(folder, 'a');

  await move(folder, 'a.simlab.xml', 'x/a.simlab.xml', ['cad']);
  expect(read(folder, 'x/a.simlab.xml')).toContain('=./cad/a.stp');
  expect(statusesOf(folder, 'x/a.simlab.xml')).toEqual(['passed', 'passed']);

  await move(folder, 'x/a.simlab.xml', 'y/z/b.simlab.xml');
  expect(read(folder, 'y/z/b.csv')).toContain('../../x/cad/b.stp,3');
  expect(statusesOf(folder, 'y/z/b.simlab.xml')).toEqual(['passed', 'passed']);
  expect(readdirSync(join(folder, 'x'))).toEqual(['cad']);
});

it('a run whose export lies outside its folder still counts under the new name', async () => {
  const folder = folderWith({
    'a.simlab.xml': MOVABLE_MACRO.replace('./out/', '{{out:path=./out}}/'),
    'a.csv': 'out\nkept\n',
    'cad/a.stp': '',
    'kept/readme.txt': '',
  });
  playStudy(folder, 'a');

  await move(folder, 'a.simlab.xml', 'x/b.simlab.xml');

  expect(statusesOf(folder, 'x/b.simlab.xml')).toEqual(['passed']);
});

it('takes a workbook and a second table, and leaves an export and another macro’s files', async () => {
  const folder = folderWith({
    ...movableStudy('a'),
    'a.xlsx': '',
    'a_fine.csv': 'size\n1\n',
    'a_fine_runs/run/run.py': '',
    'a_tip.csv': 'Response,Value\n',
    'a_2.simlab.xml': MOVABLE_MACRO,
    'a_2.csv': 'size\n1\n',
  });

  const { renames } = await move(folder, 'a.simlab.xml', 'b.simlab.xml');

  expect(renames.map(({ newPath }) => basename(newPath)).sort()).toEqual([
    'b.csv',
    'b.xlsx',
    'b_fine.csv',
    'b_fine_runs',
  ]);
});

it('mends a table that the user moved too, keeps its encoding, and warns of a workbook', async () => {
  const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  const folder = folderWith({
    ...movableStudy('a'),
    'a.csv': utf16('cad_file\ncad/*.stp\n./cad/a.stp\n'),
    'a.xlsx': '',
  });

  const { notes } = await move(folder, 'a.simlab.xml', 'x/a.simlab.xml', ['a.csv']);

  expect(read(folder, 'x/a.csv')).toBe(utf16('cad_file\n./../cad/*.stp\n./../cad/a.stp\n').toString());
  expect(notes).toEqual([
    'The relative paths in a.simlab.xml and a.csv will be changed to lead to the same files.',
    'You must check the relative paths in a.xlsx yourself: they will start in the new folder.',
  ]);
});

it('a reminder follows a recorded path that is mended, unless the user has typed over it', async () => {
  const table = (path: string) => `cad_file\nas recorded (${path})\nas recorded (./cad/b.stp)\n`;
  const folder = folderWith({ ...movableStudy('a'), 'a.csv': table('./cad/a.stp') });

  await move(folder, 'a.simlab.xml', 'x/a.simlab.xml');

  expect(read(folder, 'x/a.csv')).toBe(table('./../cad/a.stp'));
});

it.each([
  ['ImportStep', './../cad/a.stp', './../../cad/a.stp'],
  ['ImportStep', 'a.stp', './../a.stp'],
  ['ImportStep', 'x/a.stp', './a.stp'],
  ['ImportStep', '{{f=R&amp;D\\a.stp}}', '{{f=./../R&amp;D/a.stp}}'],
  ['ImportStep', '{{part=a}}.stp', './../{{part=a}}.stp'],
  ['ImportStep', 'D:/cad/a.stp', 'D:/cad/a.stp'],
  ['ImportStep', '{{f:path}}', '{{f:path}}'],
  ['ExportSlb', '{{out:path=.}}/a.slb', '{{out:path=./..}}/a.slb'],
  ['ExportSlb', '{{out:path=./out}}/a.slb', '{{out:path=./../out}}/a.slb'],
  ['ExportSlb', '$Out', '$Out'],
  ['ExportSlb', 'a.slb', 'a.slb'],
])('in a subfolder, %s of %s has %s', async (tag, before, after) => {
  const folder = folderWith({ 'a.simlab.xml': macro(step(tag, `FileName=${before}`)) });

  await move(folder, 'a.simlab.xml', 'x/a.simlab.xml');

  expect(read(folder, 'x/a.simlab.xml')).toBe(macro(step(tag, `FileName=${after}`)));
});

it('moves nothing onto a file that exists', async () => {
  const folder = folderWith({ ...movableStudy('a'), 'b.csv': 'mine' });

  expect((await move(folder, 'a.simlab.xml', 'b.simlab.xml')).obstacle?.message).toContain(
    'b.csv exists already',
  );
});

it('moves nothing while a study is running', async () => {
  const folder = folderWith(movableStudy('a'));
  const run = join(folder, 'a_runs', 'run-1');
  const claim = takeClaim(run, latestClaim(run))!;

  const { obstacle } = await move(folder, 'a.simlab.xml', 'b.simlab.xml');
  claim.release({ kind: 'prepared' });

  expect([obstacle?.message, existsSync(run)]).toEqual([expect.stringContaining('A study is running'), true]);
});
