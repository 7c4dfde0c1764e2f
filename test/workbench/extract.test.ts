import { appendFileSync, existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Workbench } from '../../tooling/workbench/workbench';
import { read } from '../support/folder';
import { generated } from '../support/generated';
import { evaluate } from '../support/python';
import { sample } from '../support/samples';

const recording = sample('rename_body.simlab.xml');
const PATIENTLY = { timeout: 60_000 };

const withWrapper = (stem: string) => ({
  [`${stem}.simlab.xml`]: recording,
  [`${stem}_simlab.py`]: generated(recording, 'python', `${stem}.simlab.xml`),
});

let workbench: Workbench;
const exists = (name: string) => existsSync(path.join(workbench.folder, name));
const press = (key: string) => workbench.page.keyboard.press(key);

async function openList(name: string) {
  await workbench.openFile(name);
  await workbench.runCommand('SimLab: Extract Parameters');
  await workbench.quickInput.waitFor('Tick the values that vary');
}

/** The last step of a command gives the focus back to the macro, which would close the next test's palette. */
const wrapperOpensBeside = (stem: string) =>
  workbench.waitForWrapper(`${stem}_simlab.py`, `${stem}.simlab.xml`);

beforeAll(async () => {
  workbench = await Workbench.start({
    files: {
      'rename_body.simlab.xml': recording,
      'escape.simlab.xml': recording,
      'broken.simlab.xml': recording.replace('CH', 'R&D'),
      ...Object.assign({}, ...['racing', 'edited', 'moving', 'leaving'].map(withWrapper)),
    },
    settings: { 'explorer.confirmDelete': false, 'files.enableTrash': false },
  });
});
afterAll(() => workbench?.close());

it('turns a recording into a function that sends it with three values changed', async () => {
  const { editor, quickInput } = workbench;
  await workbench.openFile('rename_body.simlab.xml');
  await editor.goToText('CH', 1);
  expect(await (await editor.hover('new_name')).innerText()).toContain('of type text');
  await press('Escape');

  await editor.applyCodeAction('Mark this value as "new_name"');
  await expect.poll(() => editor.text(), PATIENTLY).toContain('{{new_name=CH}}');

  await openList('rename_body.simlab.xml');
  await expect
    .poll(() => quickInput.rows.getByRole('checkbox', { checked: true }).count(), PATIENTLY)
    .toBe(1);
  await quickInput.toggle('model');
  await quickInput.toggle('bodies');
  await press('Enter');
  await quickInput.waitFor('Which language?');
  await quickInput.pick('Python');
  await wrapperOpensBeside('rename_body');

  const call = 'rename_body(model="$AnotherGeoIsOk", bodies="Body 9", new_name="NewName")';
  expect(
    evaluate(
      workbench.folder,
      `from rename_body_simlab import rename_body\n${call}\nimport hwx\nresult = hwx.calls`,
    ),
  ).toEqual([
    [
      'execute',
      recording
        .trim()
        .replace('$Geometry', '$AnotherGeoIsOk')
        .replace('Body 2', 'Body 9')
        .replace('"CH"', '"NewName"'),
    ],
  ]);
});

describe('nothing changes', () => {
  it('on Escape at either step', async () => {
    await openList('escape.simlab.xml');
    await press('Escape');
    await openList('escape.simlab.xml');
    await press('Enter');
    await workbench.quickInput.waitFor('Which language?');
    await press('Escape');
    // Another round shows that both have ended.
    await openList('escape.simlab.xml');
    await press('Escape');

    expect(await workbench.editor.text()).toBe(recording);
    expect(exists('escape_simlab.py')).toBe(false);
  });

  it('in a file with an error, whose place is named', async () => {
    await workbench.openFile('broken.simlab.xml');
    await workbench.runCommand('SimLab: Extract Parameters');

    await workbench.notification('broken.simlab.xml:8:22: A bare "&"');
    expect(exists('broken_simlab.py')).toBe(false);
  });

  it('if the document changes while the list is open', async () => {
    await openList('racing.simlab.xml');
    const changed = recording.replace('CH', 'Changed');
    writeFileSync(path.join(workbench.folder, 'racing.simlab.xml'), changed);
    await workbench.editor.root.getByText('Changed').waitFor();

    await press('Enter');

    await workbench.notification('changed while you were choosing');
    expect(await workbench.editor.text()).toBe(changed);
  });

  it('in a hand-edited wrapper, until the user agrees', async () => {
    appendFileSync(path.join(workbench.folder, 'edited_simlab.py'), '# mine\n');
    const dialog = workbench.page.locator('.monaco-dialog-box', {
      hasText: 'edited_simlab.py was edited by hand',
    });
    await openList('edited.simlab.xml');
    await press('Enter');
    await dialog.getByRole('button', { name: 'Cancel' }).click();

    await openList('edited.simlab.xml');
    await press('Enter');
    await dialog.waitFor();
    expect(read(workbench.folder, 'edited.simlab.xml')).toBe(recording);
    expect(read(workbench.folder, 'edited_simlab.py')).toContain('# mine');

    await dialog.getByRole('button', { name: 'Overwrite' }).click();
    await wrapperOpensBeside('edited');
    expect(read(workbench.folder, 'edited_simlab.py')).toContain('new_name');
  });
});

it('asks where to save a new macro', async () => {
  await workbench.page.evaluate(`navigator.clipboard.writeText(${JSON.stringify(recording)})`);
  await workbench.runCommand('SimLab: New Macro');
  await workbench.page.getByRole('tab', { name: /Untitled/ }).waitFor();
  await workbench.runCommand('SimLab: Extract Parameters');
  await workbench.quickInput.waitFor('Tick the values that vary');
  await press('Enter');
  await expect
    .poll(() => workbench.quickInput.input.inputValue(), PATIENTLY)
    .toContain('rename_body.simlab.xml');
  await workbench.quickInput.input.fill(path.join(workbench.folder, 'fresh.simlab.xml'));
  await press('Enter');
  await workbench.quickInput.waitFor('Which language?');
  await workbench.quickInput.pick('Both');

  await wrapperOpensBeside('fresh');
  expect(read(workbench.folder, 'fresh.simlab.xml')).toContain('{{new_name=CH}}');
  expect(exists('fresh.simlab.ts')).toBe(true);
});

describe('the wrappers follow their macro file', () => {
  async function pressInExplorer(name: string, key: string) {
    await workbench.runCommand('Notifications: Clear All Notifications');
    await workbench.openFile(name);
    await workbench.runCommand('File: Reveal Active File in Explorer View');
    await workbench.page
      .locator('.explorer-folders-view .monaco-list:focus .focused', { hasText: name })
      .waitFor();
    await press(key);
  }

  it('when it is renamed', async () => {
    await workbench.renameFile('moving.simlab.xml', 'moved.simlab.xml');

    await (
      await workbench.notification('Move moving_simlab.py')
    )
      .getByRole('button', { name: 'Move', exact: true })
      .click();

    await expect
      .poll(() => exists('moved_simlab.py') && read(workbench.folder, 'moved_simlab.py'), PATIENTLY)
      .toBe(withWrapper('moved')['moved_simlab.py']);
    expect(exists('moving_simlab.py')).toBe(false);
  });

  it('when it is deleted', async () => {
    await pressInExplorer('leaving.simlab.xml', 'Delete');
    await workbench.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Delete' }).click();

    await (
      await workbench.notification('Remove leaving_simlab.py')
    )
      .getByRole('button', { name: 'Remove', exact: true })
      .click();

    await expect.poll(() => exists('leaving_simlab.py'), PATIENTLY).toBe(false);
  });
});
