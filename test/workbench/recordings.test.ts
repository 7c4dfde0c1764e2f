import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Workbench } from '../../tooling/workbench/workbench';
import { read } from '../support/folder';
import { evaluate } from '../support/python';
import { macro, step } from '../support/recordings';
import { sample } from '../support/samples';

const PATIENTLY = { timeout: 60_000 };
const HINGE = 'hinge_study.simlab.xml';
const AGAIN = 'hinge_study_again.py';
const LOSING = step('Mesh', 'Size={{size=4}}', 'Gap={{gap=1}}');
const LEFT_BEHIND = macro(
  step('CreateSolution', 'Name={{solution=Static}}'),
  step('Solve', 'SolutionName=Static'),
);

let workbench: Workbench;
const press = (key: string) => workbench.page.keyboard.press(key);

beforeAll(async () => {
  workbench = await Workbench.start({
    files: {
      'hinge_study.py': sample('hinge_study.py'),
      'first.py': sample('hinge_study.py'),
      [AGAIN]: sample(AGAIN),
      'losing.simlab.xml': LOSING,
      'newer.simlab.xml': step('Mesh', 'Size=5'),
      'replaced.simlab.xml': sample('faults/update/step_replaced/job.simlab.xml'),
      'washer.simlab.xml': sample('faults/update/step_replaced/again.simlab.xml'),
      'left_behind.simlab.xml': LEFT_BEHIND,
    },
  });
});
afterAll(() => workbench?.close());

async function generatePython(stem: string) {
  await press('Enter');
  await workbench.quickInput.waitFor('Which language?');
  await workbench.quickInput.pick('Python');
  await workbench.waitForWrapper(`${stem}_simlab.py`, `${stem}.simlab.xml`);
}

async function runWithRecording(file: string, title: string, recording: string) {
  await workbench.openFile(file);
  await workbench.runCommand(`SimLab: ${title}`);
  await workbench.quickInput.waitFor('Choose another recording');
  await workbench.quickInput.pick(recording);
}

function leverXml(): string {
  const call = 'hinge_study_xml(cad_file="./cad/lever.stp", mesh_size=2)';
  return evaluate(workbench.folder, `from hinge_study_simlab import *\nresult = "".join(${call})`);
}

it('makes a function of a whole recording with Enter alone', async () => {
  await workbench.openFile('hinge_study.py');
  await workbench.runCommand('SimLab: Extract Parameters');
  await workbench.quickInput.waitFor('Tick the values that vary');
  expect(await workbench.quickInput.rows.first().innerText()).toMatch(/cad_file.*steps 3-6/s);
  await generatePython('hinge_study');

  expect(leverXml()).toMatch(/lever\.gda.*"2\.828 mm".*lever1_SM\.gda.*lever\.slb/s);
  expect(leverXml()).not.toContain('hinge');
});

it('shows an update as a diff with its changed defaults, and one Undo takes it back', async () => {
  const before = read(workbench.folder, HINGE);
  await runWithRecording(HINGE, 'Update from Recording', AGAIN);
  await workbench.quickInput.waitFor('The default of force_fy changes from 500 N to 800 N.');
  await workbench.page.locator('.monaco-diff-editor .line-insert').first().waitFor();
  expect(read(workbench.folder, HINGE)).toBe(before);

  await press('Enter');
  await expect.poll(leverXml, PATIENTLY).toMatch(/"2\.828 mm".*<UpdateModel.*"800 N"/s);
  await workbench.page.getByText('hinge_study_simlab.py is out of date').waitFor({ state: 'hidden' });

  // The wrapper's group is the active one for a moment, while the wrapper is shown.
  const input = workbench.page.locator(`.editor-instance > [data-uri$="/${HINGE}"] textarea.inputarea`);
  await input.press('ControlOrMeta+Z');
  await expect.poll(() => input.focus().then(() => workbench.editor.text()), PATIENTLY).toBe(before);
});

it('names a parameter that would be lost, and drops it only when asked', async () => {
  const warning = 'gap has no place in the new recording';
  await runWithRecording('losing.simlab.xml', 'Update from Recording', 'newer.simlab.xml');
  await workbench.quickInput.waitFor(warning);
  await press('Enter');
  await workbench.page.locator('.monaco-diff-editor').waitFor({ state: 'hidden' });
  expect(await workbench.editor.text()).toBe(LOSING);

  await runWithRecording('losing.simlab.xml', 'Update from Recording', 'newer.simlab.xml');
  await workbench.quickInput.waitFor(warning);
  await workbench.quickInput.pick('Update, and drop gap');
  await workbench.page.locator('.monaco-diff-editor').waitFor({ state: 'hidden' });
  await expect.poll(() => workbench.editor.text(), PATIENTLY).toBe(step('Mesh', 'Size={{size=5}}'));
});

it('moves a mark to a step that acts on something else only when asked', async () => {
  await runWithRecording('replaced.simlab.xml', 'Update from Recording', 'washer.simlab.xml');
  await workbench.quickInput.waitFor('pin_material would go to step 3');
  expect(await workbench.quickInput.rows.first().innerText()).toContain('Cancel');

  await workbench.quickInput.pick('Update, and move pin_material');
  await workbench.page.locator('.monaco-diff-editor').waitFor({ state: 'hidden' });
  await expect.poll(() => workbench.editor.text(), PATIENTLY).toMatch(/{{pin_material=Steel}}.*"Washer"/);
});

it('goes on with the macro of a recording, and says that it has other values', async () => {
  writeFileSync(
    path.join(workbench.folder, 'losing.py'),
    `import simlab\nsimlab.execute('''${step('Mesh', 'Size=7')}''')`,
  );
  await workbench.openFile('losing.py');
  await workbench.runCommand('SimLab: Extract Parameters');

  await workbench.quickInput.waitFor('Tick the values that vary');
  await workbench.notification('This goes on with losing.simlab.xml, which has other values');
  await press('Escape');
  await workbench.waitForEditor('losing.simlab.xml');
});

it('ticks what differs in a second recording, and shows both values', async () => {
  await runWithRecording('first.py', 'Compare with Recording', AGAIN);
  await workbench.quickInput.waitFor(/500 N\s+→\s+800 N/);
  await workbench.notification(`Only ${AGAIN} has the step 13. UpdateModel.`);
  await generatePython('first');

  const code = 'from first_simlab import first\nresult = list(first.__kwdefaults__)';
  expect(evaluate(workbench.folder, code)).toEqual(['mesh_size', 'force_fy']);
});

it('says so when two recordings have nothing in common', async () => {
  await runWithRecording('newer.simlab.xml', 'Compare with Recording', AGAIN);

  expect(await (await workbench.notification('no command in common')).innerText()).toContain(AGAIN);
});

it('points at a use that was left behind, mends it, and parts it again', async () => {
  const { editor } = workbench;
  await workbench.openFile('left_behind.simlab.xml');
  await editor.goToText('SolutionName Value="Static', 22);
  expect(await (await editor.hover('Linked to 1 other place')).innerText()).toContain('seems to come from');
  await press('Escape');

  await editor.applyCodeAction('Use "solution" here');
  await expect.poll(() => editor.text(), PATIENTLY).toContain('SolutionName Value="{{solution}}"');

  await editor.goToText('{{solution}}', 4);
  await editor.applyCodeAction('Part this use from "solution", as "solution_name"');
  await expect.poll(() => editor.text(), PATIENTLY).toContain('{{solution_name=Static}}');
});
