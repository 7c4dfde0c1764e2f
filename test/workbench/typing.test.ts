import { expect, it, onTestFinished } from 'vitest';
import { Workbench } from '../../tooling/workbench/workbench';
import { macro, step } from '../support/recordings';

const PATIENTLY = { timeout: 60_000 };

/** Runs in the page, and keeps each count of problems that the status bar shows. */
const WATCH_COUNTS = `(() => {
  const item = document.getElementById('status.problems');
  window.counts = new Set();
  new MutationObserver(() => counts.add(item.textContent.trim().split(/\\s+/).join())).observe(item, {
    subtree: true, childList: true, characterData: true,
  });
})()`;

it('shows a note and its light bulb when typing pauses, and keeps the note through more typing', async () => {
  const text = macro(step('CreateSolution', 'Name={{solution=Static}}'), step('Solve', 'Solution=St'));
  const workbench = await Workbench.start({ files: { 'a.simlab.xml': text } });
  onTestFinished(() => workbench.close());
  const { editor, page } = workbench;
  const underline = editor.root.locator('.squiggly-info');
  await workbench.openFile('a.simlab.xml');
  await editor.lens('parameter').waitFor();

  await editor.goToText('St"', 2);
  await page.keyboard.type('atic');
  await underline.waitFor();
  await editor.root.locator('[class*="lightbulb-autofix"], [class*="lightbulb-auto-fix"]').first().waitFor();
  await expect.poll(() => page.locator('[id="status.problems"]').innerText(), PATIENTLY).toContain('1');

  await page.evaluate(WATCH_COUNTS);
  await editor.goToText('<Solve');
  for (let line = 0; line < 5; line++) await page.keyboard.press('Enter');
  await editor.goToText('Static"', 1);
  // The cursor's line is the note's line.
  await expect
    .poll(async () => {
      const [note, cursor] = await Promise.all([
        underline.boundingBox(),
        editor.root.locator('.cursor').boundingBox(),
      ]);
      return note && cursor && Math.abs(note.y - cursor.y) < cursor.height / 2 && note.x < cursor.x;
    }, PATIENTLY)
    .toBe(true);
  expect(await page.evaluate('[...counts]')).not.toContain('0,0');

  await editor.applyCodeAction('Use "solution" here');
  await underline.waitFor({ state: 'detached' });
  await expect.poll(() => page.evaluate('[...counts]'), PATIENTLY).toContain('0,0');
});
