import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Workbench } from '../../tooling/workbench/workbench';
import { sample } from '../support/samples';

const recording = sample('rename_body.simlab.xml');
const marked = recording.replace('"CH"', '"{{new_name:text=CH}}"');
const PATIENTLY = { timeout: 60_000 };

describe('the installed extension', () => {
  let workbench: Workbench;

  beforeAll(async () => {
    workbench = await Workbench.start({
      files: { 'rename_body.simlab.xml': recording, 'marked.simlab.xml': marked, 'empty.simlab.xml': '' },
    });
  });
  afterAll(() => workbench?.close());

  it('opens a recording as a SimLab Macro', async () => {
    await workbench.openFile('rename_body.simlab.xml');

    const language = workbench.page.locator('[id="status.editor.mode"]');
    await expect.poll(() => language.innerText(), PATIENTLY).toContain('SimLab Macro');
    expect(await workbench.editor.text()).toBe(recording);
  });

  it.each(['dark', 'light'] as const)(
    'colours marks apart from plain values in the %s theme',
    async (theme) => {
      await workbench.setTheme(theme);
      await workbench.openFile('marked.simlab.xml');

      const plainValueAndMarkParts = ['"ON"', '{{', 'new_name', 'text'];
      const colours = () =>
        Promise.all(plainValueAndMarkParts.map((text) => workbench.editor.colourOf(text)));
      await expect.poll(async () => new Set(await colours()).size, PATIENTLY).toBe(4);
    },
  );

  it('inserts a command from its snippet', async () => {
    await workbench.openFile('empty.simlab.xml');
    await workbench.runCommand('Snippets: Insert Snippet');
    await workbench.quickInput.waitFor('Select a snippet');
    await workbench.quickInput.input.fill('RenameBody');
    await workbench.quickInput.pick('RenameBody');

    await expect
      .poll(() => workbench.editor.text(), PATIENTLY)
      .toContain('<Model>{{model=$Geometry}}</Model>');
  });
});
