import { afterAll, beforeAll, expect, it } from 'vitest';
import { Workbench } from '../../tooling/workbench/workbench';
import { read } from '../support/folder';

const MACRO = `<Macro name="mesh">
<ImportStep UUID="2"><FileName Value="part.stp"/></ImportStep>
<SurfaceMesh UUID="1">
  <AverageElementSize Value="{{mesh_size=4 mm}}"/>
  <Angle Value="{{angle=45}}"/>
</SurfaceMesh>
</Macro>`;
const TABLE = 'mesh_size;# note\n2,0;mine\n';

let workbench: Workbench;

beforeAll(async () => {
  workbench = await Workbench.start({
    files: {
      'a.simlab.xml': MACRO,
      'a.csv': TABLE,
      'b.simlab.xml': MACRO,
      'c.simlab.xml': MACRO,
      'c.xlsx': 'PK',
    },
  });
});
afterAll(() => workbench?.close());

async function acceptOnceShown(text: string): Promise<void> {
  await workbench.quickInput.waitFor(text);
  await workbench.page.keyboard.press('Enter');
}

it("adds every combination in the table's own notation, as one edit that can be undone", async () => {
  const { editor, quickInput, page } = workbench;
  await workbench.openFile('a.csv');
  await editor.clickLens('Add Runs', quickInput.widget);
  await quickInput.toggle('mesh_size');
  await quickInput.toggle('angle');
  await acceptOnceShown('2 Selected');
  await acceptOnceShown('4 values: 5.66 | 4 | 2.83 | 2. It looks like a mesh size.');
  await quickInput.waitFor('angle, recorded as 45');
  await quickInput.input.fill('45..30/2');
  await acceptOnceShown('the first value must be lower');
  await quickInput.input.fill('30..45/2');
  await acceptOnceShown('2 values: 30 | 45.');
  await acceptOnceShown('4 × 2 = 8 runs');

  await workbench.notification('7 new runs, and 1 that the table has already. That makes 8 runs in all.');
  expect(read(workbench.folder, 'a.csv')).toBe(
    'mesh_size;# note;angle\n2,0;mine;as recorded (45)\n5,66;;30\n5,66;;45\n4;;30\n4;;45\n2,83;;30\n2,83;;45\n2;;30\n',
  );
  await page.keyboard.press('ControlOrMeta+Z');
  expect(await editor.text()).toBe(TABLE);
});

it('is offered with a new table, and adds a sample below the recorded run', async () => {
  const { quickInput } = workbench;
  await workbench.openFile('b.simlab.xml');
  await workbench.runCommand('SimLab: Run Study');
  const offer = await workbench.notification('Each row of b.csv is one run');
  await offer.getByRole('button', { name: 'Add Runs' }).click();
  await quickInput.pick('angle');
  await quickInput.waitFor('angle, recorded as 45');
  await quickInput.input.fill('30..60');
  await acceptOnceShown('A range for a sample');
  await acceptOnceShown('How many runs?');

  await workbench.notification('b.csv: 10 new runs.');
  expect(read(workbench.folder, 'b.csv')).toMatch(
    /as recorded \(45\)\r\n(?:as recorded,[3-5]\d(?:\.\d)?\r\n){10}$/,
  );
});

it('offers a second table for a workbook', async () => {
  await workbench.openFile('c.simlab.xml');
  await workbench.runCommand('SimLab: Add Runs');
  const offer = await workbench.dialog('c.xlsx stays as it is');
  await offer.getByRole('button', { name: 'Use a Second Table' }).click();
  await workbench.quickInput.pick('mesh_size');
  await acceptOnceShown('4 values');

  await workbench.notification('c_more.csv: 4 new runs.');
  expect(read(workbench.folder, 'c_more.csv')).toBe('\uFEFFmesh_size\r\n5.66\r\n4\r\n2.83\r\n2\r\n');
});
