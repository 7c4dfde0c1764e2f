/** Steps of docs/tutorial.md that tests and its pictures share. */
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { certain } from '../../server/src/base/invariant';
import { standInLauncher, type StandInRule } from '../../test/support/stand-in';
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
  await workbench.quickInput.waitFor('cad_file');
  await workbench.page.keyboard.press('Enter');
  await workbench.quickInput.waitFor('Which language?');
  await workbench.quickInput.pick('Python');
  await workbench.page.getByRole('tab', { name: 'hinge_study_simlab.py' }).waitFor();
  await workbench.waitForEditor('hinge_study.simlab.xml');
}

/** Steps 3 and 4, from the open macro. It ends when the Results view shows the sentence that the tutorial quotes. */
export async function studyTheMesh(workbench: Workbench): Promise<ResultsDriver> {
  const { editor, quickInput, page } = workbench;
  await editor.lens('Add Runs').click();
  await quickInput.pick('mesh_size');
  await quickInput.waitFor('4 values');
  await page.keyboard.press('Enter');
  await workbench.notification('4 new runs');
  await workbench.waitForEditor('hinge_study.csv');

  await editor.lens('Run Study').click();
  await (await workbench.dialog('Play 4 runs')).getByRole('button', { name: 'Play', exact: true }).click();
  await workbench.chooseFile(standInLauncher(workbench.folder, [MISHAP]), 'Use This Launcher');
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
