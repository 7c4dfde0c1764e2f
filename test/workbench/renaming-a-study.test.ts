import { existsSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ResultsDriver } from '../../tooling/workbench/results';
import { Workbench } from '../../tooling/workbench/workbench';
import { cli } from '../support/cli';
import { standInLauncher } from '../support/stand-in';
import { PLATE, size } from '../unit/study/support';

let workbench: Workbench;
let results: ResultsDriver;
const pathOf = (name: string) => path.join(workbench.folder, name);
const tabOf = (table: string) => workbench.page.getByRole('tab', { name: `Results of ${table}` });

async function expectResultsOf(table: string) {
  await expect
    .poll(() => existsSync(pathOf(table.replace('.csv', '_results.csv'))), { timeout: 60_000 })
    .toBe(true);
  await tabOf(table).click();
  await results.frame.getByRole('heading', { name: table }).waitFor();
  await results.counts('1 passed', '1 failed');
}

beforeAll(async () => {
  workbench = await Workbench.start({
    files: { 'plate.simlab.xml': PLATE, 'plate.csv': 'size\n2\n3\n', 'cad/plate.stp': '' },
    settings: { 'files.autoSave': 'off' },
  });
  results = new ResultsDriver(workbench);
  const launcher = standInLauncher(workbench.folder, [{ when: size(3), at: 'TetMesher', does: 'fail' }]);
  cli(workbench.folder, 'run', 'plate.simlab.xml', '--launcher', launcher);
});
afterAll(() => workbench?.close());

it('the Results tab follows its macro', async () => {
  await workbench.openFile('plate.simlab.xml');
  await workbench.runCommand('SimLab: Show Results');
  await results.counts('1 passed', '1 failed');
  await workbench.renameFile('plate.simlab.xml', 'door.simlab.xml');
  await (
    await workbench.notification('along with door.simlab.xml')
  )
    .getByRole('button', { name: 'Move' })
    .click();
  await expectResultsOf('door.csv');
});

it('the runs and the tab follow their table', async () => {
  await workbench.renameFile('door.csv', 'door_fine.csv');
  await expectResultsOf('door_fine.csv');
  await workbench.runCommand('View: Close All Editors');
  await workbench.openFile('door.simlab.xml');
  await workbench.runCommand('SimLab: Show Results');
  await workbench.quickInput.pick('door_fine.csv');
  await expectResultsOf('door_fine.csv');
  await workbench.renameFile('door_fine.csv', 'door.csv');
  await expectResultsOf('door.csv');
});

it.each([
  ['whose notice was missed', 'gate', () => workbench.renameFile('door.simlab.xml', 'gate.simlab.xml')],
  ['outside the editor', 'lid', () => renameSync(pathOf('gate.simlab.xml'), pathOf('lid.simlab.xml'))],
])('offers the table and the runs that a rename %s has left behind', async (_, name, rename) => {
  await workbench.runCommand('View: Close All Editors');
  await rename();
  await workbench.openFile(`${name}.simlab.xml`);
  await workbench.runCommand('Notifications: Clear All Notifications');
  await workbench.runCommand('SimLab: Show Results');
  const dialog = await workbench.dialog(`along with ${name}.simlab.xml`);
  await dialog.getByRole('button', { name: 'Move' }).click();
  await expectResultsOf(`${name}.csv`);
});

it('leads to a failed step below unsaved lines', async () => {
  await workbench.openFile('lid.simlab.xml');
  await workbench.editor.goTo(2);
  await workbench.page.keyboard.insertText('<!-- a -->\n<!-- b -->\n');
  await tabOf('lid.csv').click();
  await results.row(3).getByText('Step 3').click();
  await workbench.page.getByText('Ln 6, Col 1').waitFor();
});

it('shows the finished runs below a mistake in the table', async () => {
  writeFileSync(pathOf('lid.csv'), 'size\n2\n3\nfour\n');
  await results.frame.getByRole('alert').getByText('four').waitFor();
  expect(await results.column('Status')).toEqual(expect.arrayContaining(['passed', 'failed']));
});
