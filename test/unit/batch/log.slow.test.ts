import { utimesSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { runProgram } from '../../../tooling/support/programs';
import { cli } from '../../support/cli';
import { read } from '../../support/folder';
import { standInLauncher, type StandInRule } from '../../support/stand-in';
import { batchOf, STUDY } from './support';

const TABLE = 'size,suffix\n1,a\n2,b\n3,c\n';

async function played(rules: StandInRule[] = [], edit = (log: string) => log) {
  const batch = batchOf(STUDY.replace('<Call function="newDocument"/>', ''), {
    'study.csv': TABLE,
    'out/a': '',
  });
  await runProgram(standInLauncher(batch.folder, rules), ['-auto', batch.pathOf('study_batch.py')]).catch(
    () => undefined,
  );
  writeFileSync(batch.pathOf('study_batch_LogFile.txt'), edit(read(batch.folder, 'study_batch_LogFile.txt')));
  return {
    ...batch,
    records: () => JSON.parse(cli(batch.folder, 'results', 'study_batch.py', '--json').stdout),
  };
}

/** Replaces the nth match, from 0. */
const inNth = (nth: number, pattern: RegExp, replacement: string) => (log: string) => {
  let seen = 0;
  return log.replace(pattern, (match, name) => (seen++ === nth ? replacement.replace('$1', name) : match));
};

it('names the row and the step of each failure', async () => {
  const { records } = await played([], inNth(1, /(Mesh-+) Passed/g, '$1 Failed\n Bad.'));
  expect(records()).toMatchObject([
    { row: 2, status: 'passed', warnings: [] },
    { row: 3, status: 'failed', failures: [{ step: 3, name: 'Mesh', reason: 'Bad.' }] },
    { row: 4, status: 'passed' },
  ]);
});

it('passes no run that the log does not show to its end', async () => {
  const { records } = await played([], inNth(1, /(Mesh-+) Passed/g, '$1CUT'));
  expect(records()[1].warnings).toEqual(['The log gives no status for step 3 (Mesh).']);
  const cut = await played([], (log) => inNth(1, /(Mesh-+) Passed/g, '$1CUT')(log).split('CUT')[0]);
  expect(cut.records()).toMatchObject([
    { row: 2, status: 'passed' },
    { row: 3, status: 'unfinished' },
    { status: 'unfinished', failures: [{ reason: 'The log shows nothing of 1 run, from row 4 on.' }] },
  ]);
});

it('passes no run on a log without statuses', async () => {
  const { records } = await played([{ does: 'no status' }]);
  expect(records()).toMatchObject(Array(3).fill({ status: 'unfinished' }));
});

it('is not read against a table that has changed since, renewed or not', async () => {
  const batch = await played();
  batch.write('study.csv', TABLE.replace('1,a', '5,a'));
  const withoutRows = [{ status: 'unfinished', failures: [], warnings: [] }];
  expect(batch.records()).toEqual(withoutRows);
  batch.generate();
  expect(batch.records()).toEqual(withoutRows);
});

it('is not read against a script that was renewed while it played', async () => {
  const batch = await played();
  const log = read(batch.folder, 'study_batch_LogFile.txt');
  batch.write('study.csv', TABLE.replace('1,a', '5,a'));
  batch.generate();
  batch.write('study_batch_LogFile.txt', log);
  expect(batch.records()).toEqual([{ status: 'unfinished', failures: [], warnings: [] }]);
});

it('still names the rows after a copy has given the script a later time', async () => {
  const batch = await played();
  const later = new Date(Date.now() + 1000);
  utimesSync(batch.pathOf('study_batch.py'), later, later);
  expect(batch.records()).toMatchObject([2, 3, 4].map((row) => ({ row, status: 'passed' })));
});

it('is played although its note cannot be written', async () => {
  const batch = batchOf(STUDY, { 'study.csv': TABLE, 'out/a': '', '.study_batch.py.played/a': '' });
  await runProgram(standInLauncher(batch.folder), ['-auto', batch.pathOf('study_batch.py')]);
  expect(read(batch.folder, 'study_batch_LogFile.txt').match(/^Mesh-+ Passed/gm)).toHaveLength(3);
});
