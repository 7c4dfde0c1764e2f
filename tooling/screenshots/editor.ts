import type { Workbench } from '../workbench/workbench';
import { photograph } from './photograph';

/** From a recording to its function: hover.png, light-bulb.png, extract.png and result.png. */
export async function photographEditor(workbench: Workbench): Promise<void> {
  const { page, editor, quickInput } = workbench;
  const code = editor.root.locator('.view-line > span, .codelens-decoration a');
  await page.setViewportSize({ width: 1280, height: 400 });
  await workbench.openFile('rename_body.simlab.xml');
  await editor.root.getByText('No parameters yet').waitFor();

  await editor.goToText('"CH"', 2);
  await photograph('hover', [await editor.hover('new_name'), code]);
  await page.keyboard.press('Escape');

  await editor.openLightBulb();
  await photograph('light-bulb', [page.locator('.action-widget'), code]);
  await page.keyboard.press('Escape');

  await workbench.runCommand('SimLab: Extract Parameters');
  await quickInput.waitFor('new_name');
  await photograph('extract', [quickInput.widget], 0);

  await page.keyboard.press('Enter');
  await quickInput.waitFor('Which language?');
  await quickInput.pick('Python');
  const editors = page.locator('.part.editor');
  await editors.getByText(/current/).waitFor();
  await editors.getByRole('tab', { name: 'rename_body_simlab.py' }).click();
  await workbench.waitForEditor('rename_body_simlab.py');
  // The editor centres this line, which brings the whole function into view.
  await editor.goToText('Args:', 5);
  // Until its grammar has loaded, a line is one token.
  await editors.getByText('def', { exact: true }).first().waitFor();
  await photograph('result', [editors], 0);
  await workbench.runCommand('View: Close All Editors');
}
