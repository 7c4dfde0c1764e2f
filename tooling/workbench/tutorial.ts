/** Steps of docs/tutorial.md that tests and its pictures share. */
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { certain } from '../../server/src/base/invariant';
import { playsOf, standInLauncher, type StandInRule } from '../../test/support/stand-in';
import { projectRoot } from '../support/paths';
import { ResultsDriver } from './results';
import type { Workbench } from './workbench';

/** What the tutorial says of its row 2. */
const MISHAP: StandInRule = {
  when: 'ElemSize Value="5.66 mm"',
  at: 'TetMesher',
  does: 'fail',
  reason: 'The surface mesh has free edges.',
};

/** Step 2, which leaves the macro open. */
export async function extractTheHinge(workbench: Workbench): Promise<void> {
  await workbench.openFile('hinge_study.py');
  await workbench.runCommand('SimLab: Extract Parameters');
  await acceptTicks(workbench, 'hinge_study');
}

/** From the list of values to the Python wrapper of the macro `name`. */
async function acceptTicks(workbench: Workbench, name: string): Promise<void> {
  await workbench.quickInput.waitFor('cad_file');
  await workbench.page.keyboard.press('Enter');
  await workbench.quickInput.waitFor('Which language?');
  await workbench.quickInput.pick('Python');
  await workbench.waitForWrapper(`${name}_simlab.py`, `${name}.simlab.xml`);
}

/** From the list of values to a study of two runs that pass. Gives the scripts that were played. */
export async function studyTwoParts(workbench: Workbench, name: string, table: string): Promise<string[]> {
  await acceptTicks(workbench, name);
  await workbench.openFile(`${name}.simlab.xml`);
  await workbench.runCommand('SimLab: Run Study');
  await workbench.waitForEditor(`${name}.csv`);
  await workbench.editor.replaceText(table);
  await workbench.runCommand('SimLab: Run Study');
  await play(workbench, 2);
  await workbench.notification('2 passed');
  return Promise.all(playsOf(workbench.folder).map((script) => readFile(script, 'utf8')));
}

async function play(workbench: Workbench, runs: number, rules: StandInRule[] = []): Promise<void> {
  const dialog = await workbench.dialog(`Play ${runs} runs`);
  await dialog.getByRole('button', { name: 'Play', exact: true }).click();
  await workbench.chooseFile(standInLauncher(workbench.folder, rules), 'Use This Launcher');
}

/** Steps 3 and 4, from the open macro. It ends when the Results view shows the sentence that the tutorial quotes. */
export async function studyTheMesh(workbench: Workbench): Promise<ResultsDriver> {
  const { editor, quickInput, page } = workbench;
  await editor.clickLens('Add Runs', quickInput.widget);
  await quickInput.pick('mesh_size');
  await quickInput.waitFor('4 values');
  await page.keyboard.press('Enter');
  await workbench.notification('4 new runs');
  await workbench.waitForEditor('hinge_study.csv');

  await editor.clickLens('Run Study', page.getByText('Play 4 runs'));
  await play(workbench, 4, [MISHAP]);
  await workbench.notification('3 passed');
  const results = new ResultsDriver(workbench);
  await results.counts('3 passed', '1 failed');
  const tutorial = await readFile(path.join(projectRoot, 'docs', 'tutorial.md'), 'utf8');
  await results.findings.getByText(certain(/^> (.*)/m.exec(tutorial)?.[1], 'the quoted finding')).waitFor();
  return results;
}

/** Step 5. Gives the report's path. */
export async function saveReport(workbench: Workbench, name: string): Promise<string> {
  await new ResultsDriver(workbench).button('Save Report').click();
  await workbench.notification(`The report is in ${name}_report.html`);
  return path.join(workbench.folder, `${name}_report.html`);
}
