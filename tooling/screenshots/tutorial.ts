import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { certain } from '../../server/src/base/invariant';
import { projectRoot } from '../support/paths';
import { FormDriver } from '../workbench/form';
import type { Workbench } from '../workbench/workbench';
import { photograph } from './photograph';

const CAPTIONS = {
  'hinge_study.py': '1. What SimLab recorded',
  'hinge_study_simlab.py': '2. The function made from it',
  'hinge_study.csv': '3. A row for each run',
};

/** Follows docs/tutorial.md, and leaves its files in the workspace. */
export async function photographTutorial(workbench: Workbench): Promise<void> {
  await extractParameters(workbench);
  await tryValues(workbench);
  await fillInTable(workbench);
  await showOverview(workbench);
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
  await page.setViewportSize({ width: 1280, height: 780 });
  await workbench.openFile('hinge_study.simlab.xml');
  await page.getByText('Wrappers are current').waitFor();
  await form.open();
  await form.field('cad_file').fill('cad/lever.stp');
  await form.field('mesh_size').fill('2');
  await form.settled();
  await photograph('preview', [page.locator('.part.editor')], 0);
  await workbench.runCommand('View: Close All Editors');
}

async function fillInTable(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  const tutorial = await readFile(path.join(projectRoot, 'docs', 'tutorial.md'), 'utf8');
  const table = certain(/^```csv file=hinge_study\.csv\n([^]*?)^```/m.exec(tutorial)?.[1], 'the table');
  await workbench.openFile('hinge_study.simlab.xml');
  await workbench.runCommand('SimLab: Generate Batch Script');
  await workbench.waitForEditor('hinge_study.csv');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(table);
  await page.keyboard.press('ControlOrMeta+S');
  await page.locator('.tab.dirty').waitFor({ state: 'hidden' });
  await workbench.runCommand('View: Close All Editors');
}

/** overview.png: the recording on the left, and on the right its function above its table. */
async function showOverview(workbench: Workbench): Promise<void> {
  const { page, editor } = workbench;
  await page.setViewportSize({ width: 1200, height: 490 });
  await workbench.openFile('hinge_study.py');
  await editor.scrollTo('ImportStep=');
  await workbench.runCommand('View: New Editor Group to the Right');
  await workbench.runCommand('View: New Editor Group Below');
  await workbench.openFile('hinge_study.csv');
  await workbench.runCommand('View: Focus Editor Group Above');
  await workbench.openFile('hinge_study_simlab.py');
  await workbench.runCommand('Increase Editor Height');
  await editor.scrollTo('def hinge_study(');
  await page.addStyleTag({ content: Object.entries(CAPTIONS).map(captionStyle).join('') });
  await photograph('overview', [page.locator('.part.editor')], 0);
  await workbench.runCommand('View: Close All Editor Groups');
}

/** Puts a caption beside a file's tab. */
function captionStyle([file, caption]: [string, string]): string {
  return `.tabs-container:has([data-resource-name="${file}"])::after {
    content: '${caption}';
    align-self: center;
    margin-left: 14px;
    color: var(--vscode-textLink-foreground);
    font-size: 17px;
    font-weight: bold;
  }`;
}
