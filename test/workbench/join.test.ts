import { afterAll, beforeAll, expect, it } from 'vitest';
import { studyTwoParts } from '../../tooling/workbench/tutorial';
import { Workbench } from '../../tooling/workbench/workbench';
import { hingeInParts, macro, step } from '../support/recordings';

const PATIENTLY = { timeout: 60_000 };
const STEPS = macro(step('First', 'Size={{size=4}}'), step('Last'));

let workbench: Workbench;
const click = async (place: ReturnType<Workbench['dialog']>, name: string) =>
  (await place).getByRole('button', { name, exact: true }).click();

beforeAll(async () => {
  workbench = await Workbench.start({
    files: {
      ...hingeInParts(),
      'cad/hinge.stp': 'hinge',
      'cad/lever.stp': 'lever',
      'steps.simlab.xml': STEPS,
      'steps.csv': 'size\n2\n',
    },
  });
});
afterAll(() => workbench?.close());

async function add(recording: string, place: string) {
  await workbench.runCommand('SimLab: Add Recording');
  await workbench.quickInput.waitFor('Choose the recording to add');
  await workbench.quickInput.pick(recording);
  await workbench.quickInput.waitFor('Where do the steps');
  await workbench.quickInput.pick(place);
}

it('adds steps at the cursor, tells of a model that nothing makes, and one Undo takes them out', async () => {
  await workbench.openFile('steps.simlab.xml');
  await workbench.editor.goToText('size=4', 2);
  await add('mesh.py', 'At the cursor');

  await workbench.notification(/Added mesh\.py as steps 2-9\..*"hinge\.gda", but no earlier step/);
  await workbench.editor.focus();
  await workbench.page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => workbench.editor.text(), PATIENTLY).toBe(STEPS);
});

it('is offered by Run Study for a macro that imports nothing', async () => {
  await workbench.runCommand('SimLab: Run Study');
  await click(workbench.dialog('This macro imports nothing'), 'Add Recording');
  await workbench.quickInput.waitFor('Choose the recording to add');
  await workbench.quickInput.pick('open.py');
  await workbench.notification('Added open.py as steps 1-3.');

  await workbench.runCommand('SimLab: Run Study');
  expect(await (await workbench.dialog('Play 1 run')).innerText()).not.toContain('imports nothing');
  await click(workbench.dialog('Play 1 run'), 'Cancel');
});

it('makes a study over two parts of three recordings, with no edit of the XML', async () => {
  await workbench.openFile('open.py');
  await add('mesh.py', 'At the end');
  await workbench.notification('Added mesh.py as steps 4-11.');
  await add('loads.py', 'At the end');
  await click(workbench.notification('Added loads.py as steps 12-22.'), 'Extract Parameters');

  const scripts = await studyTwoParts(workbench, 'open', 'cad_file\ncad/*.stp\n');
  expect(scripts.map((script) => [...new Set(script.match(/\w+(?=1_SM\.gda)/g))])).toEqual([
    ['hinge'],
    ['lever'],
  ]);
});
