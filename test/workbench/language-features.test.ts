import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { focusRow } from '../../tooling/workbench/lists';
import { Workbench } from '../../tooling/workbench/workbench';
import { cli } from '../support/cli';
import { sample } from '../support/samples';

const PATIENTLY = { timeout: 60_000 };
const recording = sample('surface_mesh.simlab.xml');

describe('editing a macro by keyboard', () => {
  let workbench: Workbench;
  const expectText = (part: string) => expect.poll(() => workbench.editor.text(), PATIENTLY).toContain(part);
  const lens = (title: string) => workbench.editor.root.locator('.codelens-decoration', { hasText: title });

  /** The lens shows that the server has the file. */
  async function open(name: string) {
    await workbench.openFile(name);
    await lens('parameter').waitFor();
  }

  async function complete(typed: string, label: string) {
    await workbench.page.keyboard.type(typed);
    await focusRow(workbench.page.locator('.suggest-widget.visible'), label);
    await workbench.page.keyboard.press('Enter');
  }

  beforeAll(async () => {
    workbench = await Workbench.start({
      files: {
        'mesh.simlab.xml': recording,
        'typing.simlab.xml': recording.replace('Tri6', '').replace('"8 mm"', '"{{size=8 mm}}"'),
        'rib.simlab.xml': '<A UUID="1"><Size Value="{{size=5 mm}}"/></A>\n',
        'rib.csv': '\uFEFFsize\r\n3\r\n',
        'tags.simlab.xml': '<A UUID="1">\n  <No.Of>1</No.Of>\n</A>\n',
        'lens.simlab.xml': '<A UUID="1"><Size Value="{{size=5}}"/></A>\n',
      },
    });
  });
  afterAll(() => workbench?.close());

  it('ties mesh sizes from the light bulb, renames with F2, and shows hints and the outline', async () => {
    const { editor, page } = workbench;
    await open('mesh.simlab.xml');
    await editor.goToText('8 mm');
    await editor.applyCodeAction('Tie 3 mesh sizes to "average_element_size"');
    await editor.root.locator('.view-line', { hasText: 'average_element_size*' }).first().waitFor();

    await editor.renameSymbol('average_element_size*', 'size');

    await expectText('<MinimumElementSize Value="{{size*0.1}}"/>');
    await editor.root.locator('.view-line', { hasText: /size:number=8\smm/ }).waitFor();
    await editor.root.locator('.view-line', { hasText: /→\s11\.312\smm/ }).waitFor();
    await lens('1 parameter').waitFor();
    await workbench.runCommand('Explorer: Focus on Outline View');
    await page.locator('.outline-pane .outline-element', { hasText: 'number = 8 mm' }).waitFor();
  });

  it("mends a table's cell from the light bulb, and renames its column with the parameter, in one Undo", async () => {
    const { editor, page } = workbench;
    await workbench.openFile('rib.csv');
    await editor.goTo(3);
    await page.keyboard.type('2,500');
    await editor.hover('is ambiguous');
    await editor.applyCodeAction('Write 2500');
    await expectText('size\n3\n2500');

    await open('rib.simlab.xml');
    await editor.renameSymbol('size=', 'edge');
    await expectText('{{edge=');
    await workbench.openFile('rib.csv');
    await expectText('edge\n3');

    await page.keyboard.press('ControlOrMeta+Z');
    await expectText('size\n3');
    await open('rib.simlab.xml');
    await expectText('{{size=');
  });

  it('completes as a value, a mark and an expression are typed', async () => {
    const { editor, page } = workbench;
    await open('typing.simlab.xml');

    await editor.goToText('Value=""', 'Value="'.length);
    await complete('T', 'Tri6');
    await editor.goToText('Value=""', 'Value="'.length);
    await complete('{{', 'size');
    await editor.goToText('size=8', 'size'.length);
    await complete(':', 'number');
    await editor.select('30 deg');
    await page.keyboard.press('Delete');
    await complete('$', 'PHI');

    await expectText('<ElementType Value="Tri6"/>');
    await expectText('<UserDefinedModelName Value="{{size}}"/>');
    await expectText('Value="{{size:number=8 mm}}"');
    await expectText('<MaximumAnglePerElement Value="$PHI"/>');
  });

  it('edits a pair of tags together, and closes a new one in line', async () => {
    const { editor, page } = workbench;
    await open('tags.simlab.xml');

    await editor.goToText('No.Of', 'No.Of'.length);
    await editor.root.locator('.linked-editing-decoration').first().waitFor();
    await page.keyboard.type('.Copies');
    await editor.root.locator('.view-line', { hasText: '</No.Of.Copies>' }).waitFor();
    await page.keyboard.press('End');
    await complete('\n<Zone>\n</', '</Zone>');

    await expectText('<A UUID="1">\n  <No.Of.Copies>1</No.Of.Copies>\n  <Zone>\n  </Zone>\n</A>');
  });

  it('keeps the lens fresh as wrappers are written and edited outside the editor', async () => {
    await open('lens.simlab.xml');
    await lens('No wrappers yet').waitFor();

    expect(cli(workbench.folder, 'generate', 'lens.simlab.xml').status).toBe(0);
    await lens('Wrappers are current').waitFor();
    appendFileSync(path.join(workbench.folder, 'lens_simlab.py'), '# mine\n');
    await lens('lens_simlab.py was edited by hand').waitFor();
  });
});
