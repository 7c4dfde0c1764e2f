import iconv from 'iconv-lite';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Workbench } from '../../tooling/workbench/workbench';

const MACRO = '<Rename UUID="1"><NewName Value="{{name=Lid}}"/></Rename>';
/** On Windows in Western Europe, the release 6e2fdf3 read this table without being told its encoding. */
const TABLE = 'name;# note\r\nGehäuse;5 €\r\nTür;\r\n';

describe('a table that Excel saved in a code page', () => {
  let workbench: Workbench;

  beforeAll(async () => {
    const table = iconv.encode(TABLE, 'windows-1252');
    workbench = await Workbench.start({
      files: { 'a.simlab.xml': MACRO, 'a.csv': table, 'b.simlab.xml': MACRO, 'b.csv': table },
    });
  });
  afterAll(() => workbench?.close());

  it('is shown in each code page, and saved as UTF-8 in the chosen one', async () => {
    await workbench.openFile('a.csv');
    await workbench.editor.clickLens(
      'Run Study',
      workbench.page.getByText('This character is not UTF-8').first(),
    );
    await workbench.page.keyboard.press('Escape');

    await workbench.editor.clickLens('Save as UTF-8', workbench.quickInput.widget);
    await workbench.quickInput.waitFor('Gehäuse, 5 €, Tür');
    await workbench.page.keyboard.press('Enter');

    await workbench.editor.root.getByText('Gehäuse').waitFor();
    await workbench.editor.lens('Save as UTF-8').waitFor({ state: 'hidden' });
    expect(readFileSync(path.join(workbench.folder, 'a.csv'), 'utf8')).toBe(`\uFEFF${TABLE}`);
  });

  it('is read in the encoding that it is reopened with', async () => {
    await workbench.openFile('b.csv');
    await workbench.runCommand('Change File Encoding');
    await workbench.quickInput.pick('Reopen with Encoding');
    await workbench.quickInput.waitFor('Select File Encoding');
    await workbench.quickInput.input.fill('windows1252');
    await workbench.quickInput.pick('Western (Windows 1252)');
    await workbench.editor.root.getByText('Gehäuse').waitFor();

    await workbench.runCommand('SimLab: Show Results');

    await workbench.webview().getByText('Gehäuse').first().waitFor();
  });
});
