import { appendFileSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Workbench } from '../../tooling/workbench/workbench';
import { cli } from '../support/cli';
import { read } from '../support/folder';
import { movableStudy, playStudy, statusesOf } from '../support/study-folder';

const PATIENTLY = { timeout: 60_000 };
const ENDINGS = ['.csv', '.simlab.xml', '_batch.py', '_results.csv', '_runs', '_simlab.py'];

let workbench: Workbench;
const namesFrom = (stem: string, folder = '') =>
  readdirSync(path.join(workbench.folder, folder))
    .filter((name) => name.startsWith(stem))
    .sort();

async function answer(text: string | RegExp, button: string) {
  await (await workbench.notification(text)).getByRole('button', { name: button, exact: true }).click();
}

/** All its files have the name, its wrappers are current, and its runs still count. */
async function expectWholeStudy(stem: string, folder = '') {
  await expect
    .poll(() => read(workbench.folder, path.join(folder, `${stem}_results.csv`)), PATIENTLY)
    .toContain(`${stem}_runs/`);
  expect(namesFrom(stem, folder)).toEqual(ENDINGS.map((ending) => stem + ending));
  const macroFile = path.join(folder, `${stem}.simlab.xml`);
  expect(cli(workbench.folder, 'generate', macroFile, '--check').status).toBe(0);
  expect(statusesOf(workbench.folder, macroFile)).toEqual(['passed', 'passed']);
}

beforeAll(async () => {
  workbench = await Workbench.start({ files: movableStudy('hinge'), settings: { 'files.autoSave': 'off' } });
  playStudy(workbench.folder, 'hinge');
});
afterAll(() => workbench?.close());

it('restores the ending that F2 took off, and moves the whole study', async () => {
  await workbench.openFile('hinge.simlab.xml');
  await workbench.renameFile('hinge.simlab.xml', 'door.xml');
  await workbench.notification('Rename it to door.simlab.xml');
  await answer('Rename it to door.simlab.xml', 'Restore and Move');

  await expectWholeStudy('door');
  expect(namesFrom('hinge')).toEqual([]);
});

it('moves the study to the latest name after two renames', async () => {
  await workbench.renameFile('door.simlab.xml', 'gate.simlab.xml');
  await workbench.notification('along with gate.simlab.xml');
  await workbench.renameFile('gate.simlab.xml', 'lid.simlab.xml');
  await workbench.notification('along with lid.simlab.xml');
  await answer('along with gate.simlab.xml', 'Move');

  await expectWholeStudy('lid');
  await workbench.runCommand('Notifications: Clear All Notifications');
});

it('moves nothing, and says why, until the macro is saved and sound and its wrapper is as generated', async () => {
  appendFileSync(path.join(workbench.folder, 'lid_simlab.py'), '# mine\n');
  await workbench.renameFile('lid.simlab.xml', 'flap.simlab.xml');
  await workbench.openFile('flap.simlab.xml');
  await workbench.editor.goToText('<SurfaceMesh', 0);
  await workbench.page.keyboard.type('&');
  await answer('along with flap.simlab.xml', 'Move');

  await workbench.notification(/Nothing was moved.*flap\.simlab\.xml has unsaved changes/);
  await workbench.runCommand('File: Save');
  await expect.poll(() => read(workbench.folder, 'flap.simlab.xml'), PATIENTLY).toContain('&');
  await answer('has unsaved changes', 'Try Again');

  await workbench.notification(/Nothing was moved.*flap\.simlab\.xml:3:1/);
  await workbench.editor.focus();
  await workbench.page.keyboard.press('ControlOrMeta+Z');
  await workbench.runCommand('File: Save');
  await expect.poll(() => read(workbench.folder, 'flap.simlab.xml'), PATIENTLY).not.toContain('&');
  await answer('flap.simlab.xml:3:1', 'Try Again');

  await workbench.notification(/Nothing was moved.*lid_simlab\.py: This file was edited by hand/);
  expect(namesFrom('flap')).toEqual(['flap.simlab.xml']);

  // This one is met only after the renames, which are then taken back.
  renameSync(path.join(workbench.folder, 'lid_simlab.py'), path.join(workbench.folder, 'flap_simlab.py'));
  await answer('lid_simlab.py: This file', 'Try Again');
  await workbench.notification('flap_simlab.py: This file');
  expect(namesFrom('lid')).toEqual(['lid.csv', 'lid_batch.py', 'lid_results.csv', 'lid_runs']);
  rmSync(path.join(workbench.folder, 'flap_simlab.py'));
  await answer('flap_simlab.py: This file', 'Try Again');

  await expectWholeStudy('flap');
});

it('keeps relative paths and finished runs when the study moves to another folder', async () => {
  mkdirSync(path.join(workbench.folder, 'old'));
  await workbench.renameFile('flap.simlab.xml', 'old/flap2.simlab.xml');
  await workbench.notification('The relative paths in flap2.simlab.xml and flap.csv will be changed');
  await answer('The relative paths in flap2.simlab.xml and flap.csv will be changed', 'Move');

  await expectWholeStudy('flap2', 'old');
  await workbench.openFile('old/flap2.simlab.xml');
  await expect.poll(() => workbench.editor.text(), PATIENTLY).toContain('./../cad/a.stp');
});

it('does so too when the folder that holds the study moves', async () => {
  await workbench.renameFile('old', 'cad/older');
  await answer('flap2.simlab.xml is in another folder now', 'Change Paths');

  await expect
    .poll(() => statusesOf(workbench.folder, 'cad/older/flap2.simlab.xml'), PATIENTLY)
    .toEqual(['passed', 'passed']);
});
