import { pathToFileURL } from 'node:url';
import { launchBrowser, openPage } from '../workbench/browser';
import { FormDriver } from '../workbench/form';
import { saveReport, studyTheMesh } from '../workbench/tutorial';
import type { Workbench } from '../workbench/workbench';
import { photograph } from './photograph';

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

/** results.png and report.png */
async function runStudy(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  await page.setViewportSize({ width: 1120, height: 800 });
  await workbench.openFile('hinge_study.simlab.xml');
  await studyTheMesh(workbench);
  const report = await saveReport(workbench, 'hinge_study');
  await workbench.runCommand('Notifications: Clear All Notifications');
  await photograph('results', [page.locator('.part.editor')], 0);
  await workbench.runCommand('View: Close All Editors');

  const browser = await launchBrowser();
  try {
    const reader = await openPage(browser, { width: 860, height: 1000 });
    await reader.goto(pathToFileURL(report).href);
    await photograph('report', [
      reader.getByRole('heading').first(),
      reader.getByRole('region', { name: 'Stress' }),
    ]);
  } finally {
    await browser.close();
  }
}
