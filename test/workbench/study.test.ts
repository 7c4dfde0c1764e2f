import { chmodSync, existsSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { projectRoot } from '../../tooling/support/paths';
import { PYTHON } from '../../tooling/support/programs';
import { appears, succeedsSoon, until } from '../../tooling/workbench/until';
import { Workbench } from '../../tooling/workbench/workbench';
import { sampleBytes } from '../support/samples';

const PATIENTLY = { timeout: 60_000 };
const LAUNCHER = 'Altair 2025/SimLab';
const ODD_SCRIPT = 'R&D 100%/a; b $HOME.py';

describe('a study in the workbench', () => {
  let workbench: Workbench;
  const pathOf = (name: string) => path.join(workbench.folder, name);
  const isWritten = (name: string) => expect.poll(() => existsSync(pathOf(name)), PATIENTLY).toBe(true);

  async function playOf(script: string): Promise<{ args: string[]; calls: string[][] }> {
    await isWritten(`${script}.json`);
    return JSON.parse(readFileSync(pathOf(`${script}.json`), 'utf8'));
  }

  async function chooseMode(label: string) {
    await workbench.quickInput.waitFor('With or without graphics?');
    await workbench.quickInput.pick(label);
  }

  beforeAll(async () => {
    workbench = await Workbench.start({
      files: {
        [LAUNCHER]: `#!/bin/sh\nexec "${PYTHON}" -B "${projectRoot}/test/support/launcher.py" "$@"\n`,
        [ODD_SCRIPT]: 'from hwx import simlab\n',
        'broken.py': `from hwx import simlab\nsimlab.execute('<A UUID="1"><B></A>')\nraise SystemExit(3)\n`,
        'hinge_study.py': sampleBytes('hinge_study.py'),
        'cad/bracket.stp': '',
        'cad/lever.stp': '',
        'cad/plate.stp': '',
      },
    });
    chmodSync(pathOf(LAUNCHER), 0o755);
  });
  afterAll(() => workbench?.close());

  it('asks for the launcher on first use, saves the script, and passes its path as one argument', async () => {
    await workbench.openFile(ODD_SCRIPT);
    await workbench.editor.goTo(2);
    await workbench.page.keyboard.insertText('simlab.newDocument()');
    await workbench.runCommand('SimLab: Play in SimLab');
    await workbench.quickInput.waitFor("Choose SimLab's launcher");
    const { input, widget } = workbench.quickInput;
    // The file dialog resets its text, and ignores Enter, while it is listing a folder.
    await until('the launcher is chosen', async () => {
      const button = widget.getByRole('button', { name: 'Use This Launcher' });
      if (await button.isVisible()) {
        await input.fill(pathOf(LAUNCHER));
        await succeedsSoon((timeout) => button.click({ timeout }));
      }
      return appears(widget.getByText('With graphics', { exact: true }));
    });
    await chooseMode('With graphics');

    expect(await playOf(ODD_SCRIPT)).toEqual({
      args: ['-auto', pathOf(ODD_SCRIPT)],
      calls: [['newDocument']],
    });
  });

  it('goes from a recording to a study of three parts, without any Python being written', async () => {
    await workbench.openFile('hinge_study.py');
    await workbench.runCommand('SimLab: Extract Parameters');
    await workbench.quickInput.waitFor('cad_file');
    await workbench.page.keyboard.press('Enter');
    await workbench.quickInput.waitFor('Which language?');
    await workbench.quickInput.pick('Python');
    await workbench.page.getByRole('tab', { name: 'hinge_study_simlab.py' }).waitFor();
    await workbench.waitForEditor('hinge_study.simlab.xml');
    await workbench.runCommand('SimLab: Generate Batch Script');
    await workbench.waitForEditor('hinge_study.csv');
    const hint = await workbench.notification('Each row of hinge_study.csv is one run');
    // A notification stays for as long as the mouse is over it.
    await hint.hover();

    await workbench.editor.select('./../cad/hinge.stp');
    await workbench.page.keyboard.insertText('cad/*.stp');
    await hint.getByRole('button', { name: 'Play in SimLab' }).click();
    await chooseMode('Without graphics');

    const { args, calls } = await playOf('hinge_study_batch.py');
    expect(args).toEqual(['-auto', pathOf('hinge_study_batch.py'), '-nographics']);
    const studies = calls
      .map(([, xml]) => xml ?? '')
      .join('')
      .split('<UnitSystem ')
      .slice(1);
    const filesOf = (study: string) => [...new Set(study.match(/[^">]+\.(?:stp|gda|csv|slb)/g))];
    expect(studies.map(filesOf)).toEqual(
      ['bracket', 'lever', 'plate'].map((part) => [
        pathOf(`cad/${part}.stp`),
        `${part}.gda`,
        `${part}1_SM.gda`,
        `./../out/${part}_tip.csv`,
        `./../out/${part}.slb`,
      ]),
    );
  });

  it('takes the table along when the macro file is renamed', async () => {
    const table = readFileSync(pathOf('hinge_study.csv'));
    await workbench.renameFile('hinge_study.simlab.xml', 'parts.simlab.xml');
    const toast = await workbench.notification('hinge_study_batch.py and hinge_study.csv');
    await toast.getByRole('button', { name: 'Move', exact: true }).click();

    await isWritten('parts_batch.py');
    await expect
      .poll(() => readFileSync(pathOf('parts_batch.py'), 'utf8'), PATIENTLY)
      .toContain('"parts.csv"');
    expect(readFileSync(pathOf('parts.csv'))).toEqual(table);
  });

  it('tells of errors before it starts SimLab, and of a failing exit', async () => {
    await workbench.openFile('broken.py');
    await workbench.runCommand('SimLab: Play in SimLab');
    const dialog = workbench.page.locator('.monaco-dialog-box', { hasText: /broken\.py has .*error/ });
    await dialog.getByText(/broken\.py:2:/).waitFor();
    expect(existsSync(pathOf('broken.py.json'))).toBe(false);

    await dialog.getByRole('button', { name: 'Play Anyway' }).click();
    await chooseMode('Without graphics');
    await workbench.notification('ended with exit code 3 while playing broken.py');
  });

  it('tells of a launcher that cannot start, and of one that is gone', async () => {
    chmodSync(pathOf(LAUNCHER), 0o644);
    await workbench.openFile(ODD_SCRIPT);
    await workbench.runCommand('SimLab: Play in SimLab');
    await chooseMode('With graphics');
    await workbench.notification(/could not be started|ended with exit code \d+ while playing a; b/);

    renameSync(pathOf(LAUNCHER), pathOf('moved'));
    await workbench.openFile(ODD_SCRIPT);
    await workbench.runCommand('SimLab: Play in SimLab');
    const toast = await workbench.notification(`launcher was not found at ${pathOf(LAUNCHER)}`);
    await toast.getByRole('button', { name: 'Choose Launcher' }).waitFor();
  });

  it('adds the type stubs to the workspace', async () => {
    await workbench.runCommand('SimLab: Add Type Stubs');
    await workbench.notification('The type stubs for simlab are in');
    expect(readFileSync(pathOf('typings/hwx/simlab.pyi'), 'utf8')).toContain('def getModelName');
  });
});

it('plays nothing in a workspace that is not trusted', async () => {
  const workbench = await Workbench.start({
    files: { 'a.py': '' },
    untrusted: true,
    settings: { 'security.workspace.trust.startupPrompt': 'never' },
  });
  onTestFinished(() => workbench.close());
  await workbench.openFile('a.py');
  await workbench.runCommand('SimLab: Play in SimLab');
  const toast = await workbench.notification('needs a trusted workspace');
  expect(await toast.getByRole('button', { name: 'Manage Workspace Trust' }).count()).toBe(1);
});
