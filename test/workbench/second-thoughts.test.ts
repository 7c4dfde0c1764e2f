import { existsSync } from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { appears, until } from '../../tooling/workbench/until';
import { Workbench } from '../../tooling/workbench/workbench';
import { cli } from '../support/cli';
import { read } from '../support/folder';
import { macro, step } from '../support/recordings';
import { sample } from '../support/samples';

const PATIENTLY = { timeout: 60_000 };
const LISTS = `<Merge UUID="1">
<Body>{{leaf="Body 1",}}</Body>
<Group>{{both="Leaf","Pin",}}</Group>
<Face>{{faces=7,9,}}</Face>
</Merge>`;
const RIB = '<Macro name="mesh_rib">\n<A UUID="1" Size="{{size=5 mm}}" Layers="{{layers=2}}"/>\n</Macro>';

let workbench: Workbench;
const exists = (name: string) => existsSync(path.join(workbench.folder, name));

const expectFile = (name: string, text: string) =>
  expect.poll(() => exists(name) && read(workbench.folder, name), PATIENTLY).toBe(text);

async function open(name: string) {
  await workbench.openFile(name);
  await workbench.editor.lens('parameter').waitFor();
}

async function typeOver(text: string, newText: string) {
  await workbench.editor.select(text);
  await workbench.page.keyboard.insertText(newText);
}

async function answer(text: string, button: string) {
  await (await workbench.notification(text)).getByRole('button', { name: button, exact: true }).click();
}

async function renameSymbol(text: string, newName: string) {
  await workbench.editor.renameSymbol(text, newName);
  await workbench.runCommand('File: Save');
}

beforeAll(async () => {
  workbench = await Workbench.start({
    files: {
      'lists.simlab.xml': LISTS,
      'unit.simlab.xml': sample('faults/update/unit_changed/job.simlab.xml'),
      'unit.csv': 'mesh_size\nas recorded (4 mm)\n2\n',
      'metres.simlab.xml': sample('faults/update/unit_changed/again.simlab.xml'),
      'hinge.simlab.xml': macro(step('ImportStep', 'FileName={{cad_file:path=./cad/hinge.stp}}')),
      'hinge.csv': 'cad_file\nas recorded (./cad/hinge.stp)\n./cad/hinge.stp\n',
      'cad/hinge.stp': '',
      'plate.simlab.xml': step('Mesh', 'Size={{size=4 mm}}'),
      'plate.csv': 'size\nas recorded (4 mm)\nas recorded (4 mm)\n',
      'rib.simlab.xml': RIB,
      'job.py': 'import rib_simlab\nrib_simlab.mesh_rib(\n  size=2,\n  layers=3)\n',
    },
    settings: { 'files.autoSave': 'off' },
  });
  cli(workbench.folder, 'generate', 'rib.simlab.xml');
});
afterEach(() => workbench.runCommand('Notifications: Clear All Notifications'));
afterAll(() => workbench?.close());

it('Update changes a unit only when asked, and the cells of the table keep their meaning', async () => {
  const { editor, page, quickInput } = workbench;
  const table = read(workbench.folder, 'unit.csv');
  const review = async () => {
    await workbench.openFile('unit.simlab.xml');
    await workbench.runCommand('SimLab: Update from Recording');
    await quickInput.waitFor('Choose another recording');
    await quickInput.pick('metres.simlab.xml');
    await quickInput.waitFor('mesh_size gets another unit');
  };
  await review();
  await page.keyboard.press('Enter');
  await page.locator('.monaco-diff-editor').waitFor({ state: 'hidden' });
  expect(await editor.text()).toContain('{{mesh_size=4 mm}}');
  expect(read(workbench.folder, 'unit.csv')).toBe(table);

  await review();
  await quickInput.pick('Update, and change the unit of mesh_size');
  await page.locator('.monaco-diff-editor').waitFor({ state: 'hidden' });
  await expect.poll(() => editor.text(), PATIENTLY).toContain('{{mesh_size=0.004 m}}');
  expect(read(workbench.folder, 'unit.csv')).toBe('mesh_size\nas recorded (0.004 m)\n2 mm\n');

  await page.keyboard.press('ControlOrMeta+Z');
  await workbench.runCommand('File: Save');
  await expectFile('unit.csv', 'mesh_size\nas recorded (4 mm)\n2 mm\n');
});

it('a typed path stays a path when the macro moves, also if it is the recorded one', async () => {
  await workbench.renameFile('hinge.simlab.xml', 'studies/hinge.simlab.xml');
  await answer('Move hinge.csv along', 'Move');

  await expectFile('studies/hinge.csv', 'cad_file\nas recorded (./../cad/hinge.stp)\n./../cad/hinge.stp\n');
});

it('a reminder follows the saved macro, and one that was typed over waits for a choice', async () => {
  const { editor } = workbench;
  await open('plate.simlab.xml');
  await typeOver('4', '5');
  await workbench.runCommand('File: Save');
  await workbench.notification('In plate.csv, "as recorded" shows the new value of size.');
  expect(read(workbench.folder, 'plate.csv')).toBe('size\nas recorded (5 mm)\nas recorded (5 mm)\n');

  // Run Study saves both files.
  await typeOver('5', '6');
  await workbench.openFile('plate.csv');
  await typeOver('5', '2.2');
  await workbench.runCommand('SimLab: Run Study');
  const refusal = await workbench.dialog(/Nothing was played: the study has 1 mistake.*"2\.2 mm"/s);
  await refusal.getByRole('button', { name: 'Cancel' }).click();
  expect(read(workbench.folder, 'plate.csv')).toBe('size\nas recorded (2.2 mm)\nas recorded (6 mm)\n');
  expect(exists('plate_runs')).toBe(false);
  await editor.goToText('2.2');
  const [typed, recorded] = await editor.openLightBulb();
  expect([typed, recorded]).toEqual([expect.stringMatching(/2\.2 mm/), expect.stringMatching(/\(6 mm\)/)]);
  await editor.applyCodeAction(typed);
  await expect.poll(() => editor.text(), PATIENTLY).toBe('size\n2.2 mm\nas recorded (6 mm)\n');
});

it.each([
  ['lost quote', 'Body 1'],
  ['lost comma', '"Leaf"'],
  ['trailing comma', '7,9'],
])('a marked list gets back the %s that was deleted after %s', async (lost, before) => {
  const { editor } = workbench;
  await open('lists.simlab.xml');
  await editor.goToText(before, before.length);
  await workbench.page.keyboard.press('Delete');
  const fix = `Add the ${lost}`;
  await editor.hover('does not fit');

  expect(await editor.openLightBulb()).toEqual([fix]);
  await editor.applyCodeAction(fix);
  await expect.poll(() => editor.text(), PATIENTLY).toBe(LISTS);
});

it('names the script that fails when a parameter is unmarked or renamed, or the function is renamed', async () => {
  await open('rib.simlab.xml');
  await typeOver('{{layers=2}}', '2');
  await workbench.runCommand('File: Save');
  await workbench.notification('job.py (line 4) still uses layers');

  await renameSymbol('size=', 'edge');
  await workbench.notification('job.py (line 3) still uses size');

  await renameSymbol('mesh_rib', 'mesh_web');
  await answer('job.py (line 2) still uses mesh_rib', 'Open');
  await workbench.waitForEditor('job.py');
});

it('Generate Wrappers offers the other language', async () => {
  await open('rib.simlab.xml');
  await workbench.runCommand('SimLab: Generate Wrappers');
  await answer('rib_simlab.py is up to date', 'Add TypeScript');

  await workbench.waitForWrapper('rib.simlab.ts', 'rib.simlab.xml');
});

it('offers a name for a macro that is pasted in the explorer', async () => {
  const { page } = workbench;
  const explorer = page.locator('.explorer-folders-view .monaco-list');
  await open('rib.simlab.xml');
  await workbench.runCommand('File: Reveal Active File in Explorer View');
  await page.locator('.explorer-folders-view .monaco-list:focus').waitFor();
  // Nothing shows when the clipboard has the file.
  await until('the macro is pasted', async () => {
    if (exists('rib.simlab copy.xml')) return true;
    await explorer.press('ControlOrMeta+C');
    await explorer.press('ControlOrMeta+V');
    return appears(explorer.getByText('rib.simlab copy.xml'));
  });
  await answer('rib.simlab copy.xml is not a macro file', 'Rename');

  await workbench.waitForEditor('rib_copy.simlab.xml');
  expect(read(workbench.folder, 'rib_copy.simlab.xml')).toBe(read(workbench.folder, 'rib.simlab.xml'));
  expect(exists('rib.simlab copy.xml')).toBe(false);
});

it('names the script that imports a wrapper before that is moved or removed', async () => {
  await workbench.renameFile('rib.simlab.xml', 'web.simlab.xml');
  await workbench.notification(/along with web\.simlab\.xml\? job\.py \(line 1\) still uses rib_simlab/);

  await open('web.simlab.xml');
  await workbench.runCommand('File: Reveal Active File in Explorer View');
  await workbench.page.locator('.explorer-folders-view .monaco-list:focus').waitFor();
  await workbench.page.keyboard.press('Shift+Delete');
  await (await workbench.dialog('delete')).getByRole('button', { name: 'Delete' }).click();
  await workbench.notification(/too\? job\.py \(line 1\) still uses rib_simlab/);
});
