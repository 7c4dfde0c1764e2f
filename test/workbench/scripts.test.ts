import iconv from 'iconv-lite';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Workbench } from '../../tooling/workbench/workbench';
import { play } from '../support/python';
import { sampleBytes } from '../support/samples';

const PATIENTLY = { timeout: 60_000 };

describe('Python scripts in the workbench', () => {
  let workbench: Workbench;
  const pathOf = (name: string) => path.join(workbench.folder, name);

  beforeAll(async () => {
    const names = ['bracket_recording.py', 'hand_edited.py', 'team_library.py'];
    workbench = await Workbench.start({
      files: {
        ...Object.fromEntries(names.map((name) => [name, sampleBytes(name)])),
        'driver.py': 'job = open("hand_edited.py").read()\n',
      },
    });
  });
  afterAll(() => workbench?.close());

  it('imports a recording with Extract Parameters, as a function that sends what it sent', async () => {
    // After Escape it starts again from the script, although the macro file is there.
    for (const key of ['Escape', 'Enter']) {
      await workbench.openFile('bracket_recording.py');
      await workbench.page.getByText('Convert all 7 commands').waitFor();
      await workbench.runCommand('SimLab: Extract Parameters');
      await workbench.quickInput.waitFor('cad_file');
      await workbench.page.keyboard.press(key);
    }
    await workbench.quickInput.waitFor('Which language?');
    await workbench.quickInput.pick('Python');
    await workbench.page.getByRole('tab', { name: 'bracket_recording_simlab.py' }).waitFor();
    await workbench.waitForEditor('bracket_recording.simlab.xml');

    const use = `import sys\nsys.path.append(${JSON.stringify(workbench.folder)})\nfrom bracket_recording_simlab import *\nbracket_recording()`;
    writeFileSync(pathOf('use.py'), use);
    const recorded = play(pathOf('bracket_recording.py')).map((call) => call.map((text) => text.trim()));
    expect(play(pathOf('use.py'))).toEqual(recorded);
  });

  it('converts a Shift-JIS script once its preview is applied, and keeps its bytes', async () => {
    const sent = () => play(pathOf('hand_edited.py')).map(([, xml]) => xml.replace(/(?<=^|>)\s+/g, ''));
    const before = sent();
    await workbench.runCommand('View: Close All Editor Groups');
    await workbench.openFile('hand_edited.py');
    await workbench.page.getByText('Convert all 4 commands').waitFor();
    await workbench.editor.root.getByText('ボディの名前を変える').waitFor();
    const colours = () =>
      Promise.all(['RenameBody', 'CheckBox', '"ON"', 'old'].map((text) => workbench.editor.colourOf(text)));
    await expect.poll(async () => new Set(await colours()).size, PATIENTLY).toBe(4);
    await workbench.runCommand('SimLab: Convert Script');
    const preview = workbench.page.locator('.bulk-edit-panel');
    await preview.getByText('commands.simlab.xml').waitFor();
    await workbench.editor.root.getByText('This line may read or copy hand_edited.py').waitFor();
    await preview.getByText('hand_edited.py').click();
    await workbench.page.locator('.multiDiffEditor').getByText('commands_simlab').first().waitFor();
    expect(readFileSync(pathOf('hand_edited.py'))).toEqual(sampleBytes('hand_edited.py'));

    await preview.getByRole('button', { name: 'Apply' }).click();
    await workbench.notification(/4 calls converted, 5 functions made, .* 0 calls left/);
    expect(sent()).toEqual(before);
    expect(iconv.decode(readFileSync(pathOf('hand_edited.py')), 'shift_jis')).toContain(
      '# ボディの名前を変える\r\n',
    );

    await workbench.page.getByRole('button', { name: 'Show Cautions' }).click();
    // Holding Ctrl draws the link anew, which can take it from under a click.
    await workbench.editor.root.locator('.detected-link', { hasText: 'driver.py, line 1' }).waitFor();
    await workbench.editor.goToText('driver.py, line 1', 2);
    await workbench.runCommand('Open Link');
    await workbench.waitForEditor('driver.py');
  });

  it('changes nothing when the library is unticked', async () => {
    await workbench.openFile('bracket_recording.py');
    // A file that is opened again first shows its old lenses, as plain text.
    await workbench.page.getByRole('button', { name: 'Convert all 7 commands' }).click();
    const preview = workbench.page.locator('.bulk-edit-panel');
    await preview.locator('.monaco-list-row', { hasText: 'commands.simlab.xml' }).locator('input').uncheck();
    await preview.getByRole('button', { name: 'Apply' }).click();
    await workbench.notification('The scripts need commands.simlab.xml');
    expect(readFileSync(pathOf('bracket_recording.py'))).toEqual(sampleBytes('bracket_recording.py'));
  });

  it('asks nothing before the preview, and says what the scripts now need', async () => {
    await workbench.runCommand('View: Close All Editor Groups');
    await workbench.openFile('team_library.py');
    await workbench.runCommand('SimLab: Convert Script');
    await workbench.page.locator('.bulk-edit-panel').getByRole('button', { name: 'Apply' }).click();

    await workbench.notification(/11 calls converted.*The scripts now need commands_simlab.py/);
    expect(readFileSync(pathOf('team_library.py'), 'utf8')).toContain(
      'straighten_edges_checked=1 if straight else 0',
    );
    expect(play(pathOf('team_library.py')).join()).toContain('<Face>11, 12,</Face>');
  });

  it('points a script that is more than a recording to Convert', async () => {
    await workbench.openFile('hand_edited.py');
    await workbench.runCommand('SimLab: Extract Parameters');
    const toast = await workbench.notification(/hand_edited.py:\d+:1: A macro cannot hold/);
    await toast.getByRole('button', { name: 'Convert Script' }).waitFor();
    expect(existsSync(pathOf('hand_edited.simlab.xml'))).toBe(false);
  });
});
