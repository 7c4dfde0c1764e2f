import { rm } from 'node:fs/promises';
import path from 'node:path';
import type { Workbench } from '../workbench/workbench';
import { photograph } from './photograph';

/** compare.png. It leaves the workspace as it was. */
export async function photographComparison(workbench: Workbench): Promise<void> {
  const { page, quickInput } = workbench;
  await page.setViewportSize({ width: 1280, height: 420 });
  await workbench.openFile('hinge_study.py');
  await workbench.runCommand('SimLab: Compare with Recording');
  await quickInput.waitFor('Choose another recording');
  await quickInput.pick('hinge_study_again.py');
  await quickInput.waitFor('What differs is ticked');
  await photograph('compare', [quickInput.widget], 0);
  await page.keyboard.press('Escape');
  await workbench.runCommand('Notifications: Clear All Notifications');
  await workbench.runCommand('View: Close All Editors');
  await rm(path.join(workbench.folder, 'hinge_study.simlab.xml'));
}

/** hover.png and light-bulb.png, on a name that later steps use, in the macro that the tutorial makes. */
export async function photographMarking(workbench: Workbench): Promise<void> {
  const { page, editor } = workbench;
  await page.setViewportSize({ width: 900, height: 340 });
  await workbench.openFile('hinge_study.simlab.xml');
  await editor.goToText('Value="Pin"', 8);
  await photograph('hover', [await editor.hover('pin_name'), editor.root], 0);
  await page.keyboard.press('Escape');

  await editor.openLightBulb();
  await photograph('light-bulb', [page.locator('.action-widget'), editor.root], 0);
  await page.keyboard.press('Escape');
}
