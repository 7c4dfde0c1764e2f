import { afterAll, beforeAll, expect, it } from 'vitest';
import { studyTwoParts } from '../../tooling/workbench/tutorial';
import { Workbench } from '../../tooling/workbench/workbench';
import { step } from '../support/recordings';
import { sample } from '../support/samples';

let workbench: Workbench;
const click = async (place: ReturnType<Workbench['dialog']>, name: string) =>
  (await place).getByRole('button', { name, exact: true }).click();

beforeAll(async () => {
  workbench = await Workbench.start({
    files: {
      'job.py': sample('faults/search_then_ids.py'),
      'save.py': `from hwx import simlab\nsimlab.execute('${step('ExportSlb', 'FileName=./cover.slb')}')\n`,
      'cad/cover.stp': 'cover',
      'cad/lid.stp': 'lid',
    },
  });
});
afterAll(() => workbench?.close());

it('makes a study over two parts of a search and a second recording, with no id and no edit of the XML', async () => {
  await workbench.openFile('job.py');
  await workbench.runCommand('SimLab: Add Recording');
  await workbench.quickInput.waitFor('Choose the recording to add');
  await workbench.quickInput.pick('save.py');
  await workbench.quickInput.waitFor('Where do the steps');
  await workbench.quickInput.pick('At the end');
  await click(workbench.notification('Added save.py as step 6.'), 'Extract Parameters');

  await workbench.quickInput.waitFor('This is a guess');
  await workbench.page.getByRole('tab', { name: 'using what the search found' }).waitFor();
  await workbench.quickInput.pick('Use what the search found');
  await workbench.quickInput.waitFor('cylinders_max');

  const scripts = await studyTwoParts(workbench, 'job', 'cad_file,cylinders_max\ncad/*.stp,4\n');
  expect(
    scripts.map((script) => script.match(/<Face>|<Group>.*<|MaxValue="4 mm"|\w+\.slb(?="\/>)/g)),
  ).toEqual(
    ['cover', 'lid'].map((part) => ['MaxValue="4 mm"', '<Group>"Selected_Cylinders",<', `${part}.slb`]),
  );
});
