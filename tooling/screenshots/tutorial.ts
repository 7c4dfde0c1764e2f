import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { certain } from '../../server/src/base/invariant';
import { standInLauncher, type StandInRule } from '../../test/support/stand-in';
import { projectRoot } from '../support/paths';
import { FormDriver } from '../workbench/form';
import { ResultsDriver } from '../workbench/results';
import type { Workbench } from '../workbench/workbench';
import { photograph } from './photograph';

/** What the tutorial says of its rows 2 and 7. */
const MISHAPS: StandInRule[] = [
  {
    when: 'ElemSize Value="8 mm"',
    at: 'TetMesher',
    does: 'fail',
    reason: 'The surface mesh has free edges.',
  },
  { when: 'ElemSize Value="1.5 mm"', at: 'SurfaceMesh', does: 'crash' },
];

/** Follows docs/tutorial.md, and leaves its files in the workspace. */
export async function photographTutorial(workbench: Workbench): Promise<void> {
  await extractParameters(workbench);
  await tryValues(workbench);
  await runStudy(workbench);
}

/** extract.png */
async function extractParameters(workbench: Workbench): Promise<void> {
  const { page, quickInput } = workbench;
  await page.setViewportSize({ width: 1280, height: 900 });
  await workbench.openFile('hinge_study.py');
  await workbench.runCommand('SimLab: Extract Parameters');
  await quickInput.waitFor('cad_file');
  await photograph('extract', [quickInput.widget], 0);

  await page.keyboard.press('Enter');
  await quickInput.waitFor('Which language?');
  await quickInput.pick('Python');
  await page.getByText('Wrappers are current').waitFor();
  await workbench.runCommand('View: Close All Editors');
}

/** preview.png */
async function tryValues(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  const form = new FormDriver(workbench);
  await page.setViewportSize({ width: 1100, height: 640 });
  await workbench.openFile('hinge_study.simlab.xml');
  await page.getByText('Wrappers are current').waitFor();
  await form.open();
  await form.field('cad_file').fill('cad/lever.stp');
  await form.field('mesh_size').fill('2');
  await form.settled();
  await photograph('preview', [page.locator('.part.editor')], 0);
  await workbench.runCommand('View: Close All Editors');
}

/** results.png */
async function runStudy(workbench: Workbench): Promise<void> {
  const { page, editor } = workbench;
  const results = new ResultsDriver(workbench);
  const tutorial = await readFile(path.join(projectRoot, 'docs', 'tutorial.md'), 'utf8');
  const table = certain(/^```csv file=hinge_study\.csv\n([^]*?)^```/m.exec(tutorial)?.[1], 'the table');
  await page.setViewportSize({ width: 1120, height: 660 });
  await workbench.openFile('hinge_study.simlab.xml');
  await workbench.runCommand('SimLab: Run Study');
  await workbench.waitForEditor('hinge_study.csv');
  await editor.replaceText(table);
  await editor.lens('Run Study').click();
  await (await workbench.dialog('Play 7 runs')).getByRole('button', { name: 'Play', exact: true }).click();
  await workbench.chooseFile(standInLauncher(workbench.folder, MISHAPS), 'Use This Launcher');
  await workbench.notification('5 passed');
  await results.counts('5 passed', '1 failed', '1 unfinished');
  await workbench.runCommand('Notifications: Clear All Notifications');
  await photograph('results', [page.locator('.part.editor')], 0);
  await workbench.runCommand('View: Close All Editors');
}
