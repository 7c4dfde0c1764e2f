import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ResultsDriver } from '../../tooling/workbench/results';
import { extractTheHinge } from '../../tooling/workbench/tutorial';
import { Workbench } from '../../tooling/workbench/workbench';
import { isAlive } from '../../server/src/workspace/study/processes';
import { sampleBytes } from '../support/samples';
import { hangingIn, playsOf, standInLauncher, type StandInRule } from '../support/stand-in';

const PATIENTLY = { timeout: 60_000 };
const MARKUP = 'Free edges in <b>Leaf</b>.';
const atSize = (size: number) => `ElemSize Value="${size} mm"`;
const RULES: StandInRule[] = [
  { when: atSize(6), at: 'TetMesher', does: 'fail', reason: MARKUP, once: true },
  { when: atSize(2), at: 'SurfaceMesh', does: 'crash', once: true },
  { when: atSize(0.5), at: 'TetMesher', does: 'hang' },
];

describe('Run Study and Show Results', () => {
  let workbench: Workbench;
  let results: ResultsDriver;
  let launcher: string;
  const pathOf = (name: string) => path.join(workbench.folder, name);
  const playedSizes = () =>
    playsOf(workbench.folder).map((script) =>
      Number(/ElemSize Value="([\d.]+)/.exec(readFileSync(script, 'utf8'))![1]),
    );
  const answer = async (question: string, button: string) =>
    (await workbench.dialog(question)).getByRole('button', { name: button, exact: true }).click();
  const showResults = async () => {
    await workbench.runCommand('Notifications: Clear All Notifications');
    await workbench.runCommand('View: Close All Editors');
    await workbench.openFile('hinge_study.py');
    await workbench.runCommand('SimLab: Show Results');
    await workbench.quickInput.waitFor('The study of which macro?');
    await workbench.quickInput.pick('hinge_study.simlab.xml');
  };

  beforeAll(async () => {
    workbench = await Workbench.start({
      files: {
        'hinge_study.py': sampleBytes('hinge_study.py'),
        'mesh.simlab.xml': '<SurfaceMesh UUID="1"><Size Value="{{size=4}}"/></SurfaceMesh>',
        'mesh.csv': 'size\n2\n',
      },
    });
    results = new ResultsDriver(workbench);
    launcher = standInLauncher(workbench.folder, RULES);
  });
  afterAll(() => workbench?.close());

  it('writes the starter the first time, and plays nothing while the table has a mistake', async () => {
    await extractTheHinge(workbench);
    await workbench.editor.clickLens(
      'Run Study',
      workbench.page.getByRole('tab', { name: 'hinge_study.csv' }),
    );
    await workbench.waitForEditor('hinge_study.csv');
    expect(await workbench.editor.text()).toContain('mesh_size');

    await workbench.editor.replaceText('mesh_size\n6\nfour\n');
    await workbench.runCommand('SimLab: Run Study');
    await answer('hinge_study.csv:3:1', 'Show');
    expect(existsSync(pathOf('hinge_study_runs'))).toBe(false);
  });

  it('goes from the mesh sizes alone to a plot, and shows a failed and a crashed run as what they are', async () => {
    await workbench.editor.replaceText('mesh_size\n6\n4\n3\n2\n1\n');
    await workbench.runCommand('Notifications: Clear All Notifications');
    await workbench.editor.clickLens('Run Study', workbench.page.getByText('Play 5 runs'));
    expect(await (await workbench.dialog('Play 5 runs')).innerText()).toContain(pathOf('hinge_study_runs'));
    await answer('Play 5 runs', 'Play');
    await workbench.chooseFile(pathOf('mesh.csv'), 'Use This Launcher');
    const complaint = await workbench.notification("Cannot start SimLab's launcher");
    await complaint.getByRole('button', { name: 'Choose Launcher' }).click();
    await workbench.chooseFile(launcher, 'Use This Launcher');

    await workbench.notification('3 passed, 1 failed, 1 unfinished');
    await results.counts('3 passed', '1 failed', '1 unfinished');
    expect(await results.column('mesh_size (mm)')).toEqual(['6', '4', '3', '2', '1']);
    expect(await results.column('Status')).toEqual(['failed', 'passed', 'passed', 'unfinished', 'passed']);
    expect(await results.column('Note')).toEqual([
      `Step 10, TetMesher: ${MARKUP}`,
      '',
      '',
      expect.stringMatching(/^Step 8, SurfaceMesh: SimLab ended with exit code 3/),
      '',
    ]);
    expect(await results.column('Stress')).toEqual(['204.439', '225.200', '233.892', '', '246.900']);
    expect(await results.table.getByRole('deletion').first().innerText()).toBe('204.439');
    expect(await results.plot.getAttribute('aria-label')).toBe(
      'Stress against mesh_size (mm), for 3 passed runs',
    );
  });

  it('plays only the crashed run when it is run again', async () => {
    await results.button('Run Study').click();
    await answer('Play 1 run of', 'Play');
    await results.counts('4 passed', '1 failed');
    expect(playedSizes()).toEqual([6, 4, 3, 2, 1, 2]);
  });

  it('sorts, plots, and opens the failed step and the log by keyboard', async () => {
    const { keyboard } = workbench.page;
    await results.button('Stress').press('Enter');
    expect(await results.column('Row')).toEqual(['3', '4', '5', '6', '2']);
    await results.frame.getByLabel('Result', { exact: true }).press('ArrowDown');
    await results.frame.getByLabel('Show failed runs').press('Space');
    expect(await results.plot.getAttribute('aria-label')).toBe(
      'Displacement against mesh_size (mm), for 4 passed runs and 1 failed run',
    );

    await results.button('Copy Plot').press('Enter');
    await results.button('Copied').waitFor();
    expect(await workbench.page.evaluate('navigator.clipboard.read().then(([item]) => item.types)')).toEqual([
      'image/png',
    ]);

    await results.table.press('End');
    await results.details.getByText('Row 2 failed').waitFor();
    await keyboard.press('Enter');
    await workbench.waitForEditor('hinge_study.simlab.xml');
    await keyboard.press('Shift+End');
    expect(await workbench.editor.selectedText()).toContain('<TetMesher');

    await results.details.getByRole('button', { name: 'Log' }).press('Enter');
    await workbench.waitForEditor(
      path.relative(workbench.folder, playsOf(workbench.folder)[0]).replace('.py', '_LogFile.txt'),
    );
    await results.details.getByRole('button', { name: 'Folder' }).press('Enter');
    await workbench.page.getByRole('treeitem', { name: 'hinge_tip.csv' }).waitFor();
  });

  it('passes the failed run, with a warning, once the user lets its step fail', async () => {
    await showResults();
    const macro = readFileSync(pathOf('hinge_study.simlab.xml'), 'utf8');
    await results.row(2).getByText('failed').click();
    await results.button('Let This Step Fail').click();
    await results.counts('5 passed');
    expect(readFileSync(pathOf('hinge_study.simlab.xml'), 'utf8')).toMatch(/<\?may-fail\?>\s+<TetMesher/);
    await results.details.getByText('The macro says that this step may fail.').waitFor();
    writeFileSync(pathOf('hinge_study.simlab.xml'), macro);
    await results.counts('4 passed', '1 failed');
  });

  it('retries the failed run on request', async () => {
    await showResults();
    await results.button('Retry Failed').click();
    await answer('Play 1 run of', 'Play');
    await results.counts('5 passed');
    expect(playedSizes().slice(6)).toEqual([6]);
  });

  it('shows the numbers as earlier ones after a fixed value has changed, and says what has', async () => {
    const macro = readFileSync(pathOf('hinge_study.simlab.xml'), 'utf8');
    writeFileSync(pathOf('hinge_study.simlab.xml'), macro.replace('Value="Maximum"', 'Value="Minimum"'));
    await results.counts('5 waiting');
    expect((await results.column('earlier Stress')).slice(0, 5)).toEqual([
      '204.439',
      '225.200',
      '233.892',
      '241.232',
      '246.900',
    ]);
    expect((await results.column('Note'))[0]).toBe('Step 19, CreateResponseNew, has changed.');
    // A plot would show them at today's values, which they may not have had.
    await results.plot.waitFor({ state: 'hidden' });
    writeFileSync(pathOf('hinge_study.simlab.xml'), macro);
    await results.counts('5 passed');
  });

  it('shows the step of a run, and ends its SimLab on Cancel and when the window goes', async () => {
    writeFileSync(pathOf('hinge_study.csv'), 'mesh_size\n4\n0.5\n');
    await results.counts('1 passed', '1 waiting');
    const startHanging = async (processes: number) => {
      await results.button('Run Study').click();
      await answer('Play 1 run of', 'Play');
      await results.row(3).getByText('step 10 of 22, TetMesher').waitFor();
      await expect.poll(() => hangingIn(workbench.folder).length, PATIENTLY).toBe(processes);
      return workbench.notification('Row 3: step 10 of 22');
    };

    await (await startHanging(2)).getByRole('button', { name: 'Cancel' }).click();
    await workbench.notification('was cancelled: 1 passed, 1 unfinished');
    await expect.poll(() => hangingIn(workbench.folder).filter(isAlive), PATIENTLY).toEqual([]);

    await startHanging(4);
    await workbench.runCommand('Developer: Reload Window');
    await expect.poll(() => hangingIn(workbench.folder).filter(isAlive), PATIENTLY).toEqual([]);
    await results.counts('1 passed', '1 unfinished');
  });

  it('reaches the last of 2,000 runs, and keeps the results in view while the table has a mistake', async () => {
    const sizes = Array.from({ length: 2000 }, (_, index) => index + 1);
    writeFileSync(pathOf('hinge_study.csv'), `mesh_size\n${sizes.join('\n')}\n`);
    await results.counts('5 passed', '1995 waiting');
    await results.table.press('End');
    await results.row(2001).waitFor();
    expect((await results.column('Row')).length).toBeLessThan(100);

    writeFileSync(pathOf('hinge_study.csv'), 'mesh_sise\n4\n');
    await results.frame.getByRole('alert').getByText('mesh_sise').waitFor();
    await results.frame.getByRole('status').getByText('other runs').waitFor();
    expect(await results.plot.isVisible()).toBe(true);
  });

  it('says first that a macro imports nothing', async () => {
    await workbench.openFile('mesh.simlab.xml');
    await workbench.runCommand('SimLab: Run Study');
    await answer('This macro imports nothing', 'Cancel');
    expect(existsSync(pathOf('mesh_runs'))).toBe(false);
  });
});
