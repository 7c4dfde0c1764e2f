import { chmodSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { isAlive } from '../../server/src/workspace/study/processes';
import { projectRoot } from '../../tooling/support/paths';
import { PYTHON } from '../../tooling/support/programs';
import { extractTheHinge } from '../../tooling/workbench/tutorial';
import { Workbench } from '../../tooling/workbench/workbench';
import { sampleBytes } from '../support/samples';
import { hangingIn, playsOf, standInLauncher } from '../support/stand-in';

const PATIENTLY = { timeout: 60_000 };
const LAUNCHER = 'Altair 2025/SimLab';
const ODD_SCRIPT = 'R&D 100%/a; b $HOME.py';

describe('Play in SimLab', () => {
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
      settings: { 'terminal.integrated.gpuAcceleration': 'off' },
      files: {
        [LAUNCHER]: `#!/bin/sh\nexec "${PYTHON}" -B "${projectRoot}/test/support/launcher.py" "$@"\n`,
        [ODD_SCRIPT]: 'from hwx import simlab\n',
        'broken.py': `from hwx import simlab\nsimlab.execute('<A UUID="1"><B></A>')\nraise SystemExit(3)\n`,
        'hinge_study.py': sampleBytes('hinge_study.py'),
        'cad/bracket.stp': '',
        'cad/lever.stp': '',
        'cad/plate.stp': '',
        'notes.txt': '',
      },
    });
    chmodSync(pathOf(LAUNCHER), 0o755);
  });
  afterAll(() => workbench?.close());

  it('asks for the launcher on first use, saves the script alone, and passes its path as one argument', async () => {
    await workbench.openFile('notes.txt');
    await workbench.editor.replaceText('A second thought');
    await workbench.openFile(ODD_SCRIPT);
    await workbench.editor.goTo(2);
    await workbench.page.keyboard.insertText('simlab.newDocument()');
    await workbench.runCommand('SimLab: Play in SimLab');
    await workbench.chooseFile(pathOf(LAUNCHER), 'Use This Launcher');
    await chooseMode('With graphics');

    expect(await playOf(ODD_SCRIPT)).toEqual({
      args: ['-auto', pathOf(ODD_SCRIPT)],
      calls: [['newDocument']],
    });
    expect(readFileSync(pathOf('notes.txt'), 'utf8')).toBe('');

    await workbench.runCommand('Tasks: Run Task');
    await workbench.quickInput.waitFor('Show All Tasks');
    expect(await workbench.quickInput.widget.innerText()).not.toMatch(/simlab|Play/i);
    await workbench.page.keyboard.press('Escape');
  });

  it('goes from a recording to a study of three parts, without any Python being written', async () => {
    await extractTheHinge(workbench);
    await workbench.runCommand('SimLab: Generate Batch Script');
    await workbench.waitForEditor('hinge_study.csv');
    const hint = await workbench.notification('Each row of hinge_study.csv is one run');
    // A notification stays for as long as the mouse is over it.
    await hint.hover();

    await workbench.editor.select('as recorded (./cad/hinge.stp)');
    await workbench.page.keyboard.insertText('cad/*.stp');
    await hint.getByRole('button', { name: 'Play in SimLab' }).click();
    await chooseMode('Without graphics');

    const { args, calls } = await playOf('hinge_study_batch.py');
    expect(args).toEqual(['-auto', pathOf('hinge_study_batch.py'), '-nographics']);
    const studies = calls
      .flatMap(([name, xml]) => (name === 'execute' ? xml : []))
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

  it('does not start SimLab on a wrapper, nor unasked on one that is outdated', async () => {
    await workbench.openFile('parts_simlab.py');
    await workbench.runCommand('SimLab: Play in SimLab');
    await workbench.notification('parts_simlab.py only defines functions');

    await workbench.openFile('parts.simlab.xml');
    await workbench.editor.select('</Macro>');
    await workbench.page.keyboard.press('Delete');
    await workbench.openFile('parts.csv');
    await workbench.runCommand('SimLab: Play in SimLab');
    await (
      await workbench.dialog('would send an outdated wrapper')
    )
      .getByRole('button', { name: 'Show' })
      .click();
    await workbench.waitForEditor('parts.simlab.xml');
    expect(['parts_simlab.py.json', 'parts_batch.py.json'].map(pathOf).filter(existsSync)).toEqual([]);
  });

  it('offers another launcher for one that is gone or cannot start, and then goes on to play', async () => {
    const chooseLauncher = async (problem: string, launcher: string) => {
      await (await workbench.notification(problem)).getByRole('button', { name: 'Choose Launcher' }).click();
      await workbench.chooseFile(launcher, 'Use This Launcher');
    };
    renameSync(pathOf(LAUNCHER), pathOf('moved'));
    await workbench.runCommand('Notifications: Clear All Notifications');
    await workbench.openFile('hinge_study.py');
    await workbench.runCommand('SimLab: Play in SimLab');
    await chooseLauncher(`launcher was not found at ${pathOf(LAUNCHER)}`, pathOf('notes.txt'));
    await chooseMode('Without graphics');
    const rules = [{ at: 'TetMesher', does: 'fail', reason: 'The mesh has free edges.' }] as const;
    await chooseLauncher("Cannot start SimLab's launcher", standInLauncher(workbench.folder, rules));

    await workbench.notification(/hinge_study\.py did not pass.*The mesh has free edges/);
    expect(playsOf(workbench.folder)).toEqual([pathOf('hinge_study.py')]);
  });

  it("underlines the failed step with SimLab's reason, until the script is newer than its log", async () => {
    await workbench.editor.goToText('simlab.execute(TetMesher)', 3);
    await workbench.editor.hover('The mesh has free edges.');
    writeFileSync(pathOf('hinge_study.py'), sampleBytes('hinge_study.py'));
    await workbench.editor.root.locator('.squiggly-error').first().waitFor({ state: 'detached' });
  });

  it("does not take an earlier play's log for this one's, and ends SimLab with its terminal", async () => {
    const play = async () => {
      await workbench.runCommand('Notifications: Clear All Notifications');
      await workbench.runCommand('SimLab: Play in SimLab');
      await chooseMode('Without graphics');
    };
    await workbench.openFile(ODD_SCRIPT);
    await play();
    await workbench.notification('its log shows no failed step');

    standInLauncher(workbench.folder, [{ does: 'no log', reason: 'No licence is free.' }]);
    await play();
    await workbench.notification('has written no log, so the outcome is unknown');
    await workbench.page.locator('.xterm-rows', { hasText: 'No licence is free.' }).waitFor();

    standInLauncher(workbench.folder, [{ does: 'hang' }]);
    await play();
    await expect.poll(() => hangingIn(workbench.folder).length, PATIENTLY).toBe(2);
    await workbench.runCommand('Terminal: Kill the Active Terminal Instance');
    await expect.poll(() => hangingIn(workbench.folder).filter(isAlive), PATIENTLY).toEqual([]);
  });

  it('adds the type stubs to the workspace', async () => {
    await workbench.runCommand('SimLab: Add Type Stubs');
    await workbench.notification('The type stubs for simlab are in');
    expect(readFileSync(pathOf('typings/hwx/simlab.pyi'), 'utf8')).toContain('def getModelName');
  });
});

it('plays nothing in a workspace that is not trusted', async () => {
  const workbench = await Workbench.start({
    files: { 'a.py': '', 'a.simlab.xml': '<A UUID="1" Size="{{size=1}}"/>' },
    untrusted: true,
    settings: { 'security.workspace.trust.startupPrompt': 'never' },
  });
  onTestFinished(() => workbench.close());
  await workbench.openFile('a.py');
  await workbench.runCommand('SimLab: Play in SimLab');
  const toast = await workbench.notification('needs a trusted workspace');
  expect(await toast.getByRole('button', { name: 'Manage Workspace Trust' }).count()).toBe(1);

  await workbench.openFile('a.simlab.xml');
  await workbench.runCommand('SimLab: Run Study');
  await workbench.notification(/A study .* needs a trusted workspace/);
});
