import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { FormDriver } from '../../tooling/workbench/form';
import { Workbench } from '../../tooling/workbench/workbench';
import { play } from '../support/python';
import { sample } from '../support/samples';

const PATIENTLY = { timeout: 60_000 };
const MARKUP = '<img src=x><b>bold</b>';
const IDS = Array.from({ length: 500_000 }, (_, index) => `${index},`).join('');

const recording = sample('surface_mesh.simlab.xml').trim();
const mesh = recording
  .replace('<Body>', '<Body>{{bodies=}}')
  .replace('Tri6', '{{element_type:Tri3|Tri6=Tri6}}')
  .replace('"8 mm"', '"{{size=8 mm}}"')
  .replace('11.312 mm', '{{size*1.414}}')
  .replace('Checked="0"/>', 'Checked="{{new_model:flag=0}}"/>');
const small = '<Mesh UUID="1"><Size Value="{{size=8 mm}}"/><Angle Value="20 deg"/></Mesh>';
const filler = `<Other UUID="3">${'\n<Field Value="1"/>'.repeat(9)}\n</Other>\n`.repeat(9);
const study = `<Macro name="study">
<Import UUID="1"><File Value="{{cad_file:path=hinge.stp}}"/></Import>
${filler}${small}${filler}
<Force UUID="2">
  <On>{{on:selection}}<Entities><Model>{{cad_file.stem}}.gda</Model><Face>31,</Face></Entities></On>
  <Name Value="Push"/>
</Force>
</Macro>`;
const escaped = MARKUP.replaceAll('<', '&lt;');

const files = {
  'mesh.simlab.xml': mesh,
  ...Object.fromEntries(
    ['wrong', 'tried', 'edited', 'hidden', 'moved', 'reloaded'].map((name) => [`${name}.simlab.xml`, small]),
  ),
  'library.simlab.xml': `<Macros>
    ${small}
    <Macro name="select"><Call function="newDocument"/><Select UUID="2"><Face>{{faces:ids}}</Face></Select></Macro>
  </Macros>`,
  'markup.simlab.xml': `<!-- ${MARKUP}\n@param a ${MARKUP} -->
    <A UUID="1"><B Value="{{a=${escaped}}}" Kind="{{b:${escaped.replace('=', '')}|c=c}}"/></A>`,
  'nodes.simlab.xml': `<A UUID="1"><Node>{{nodes=${IDS}}}</Node><Size Value="{{size=1}}"/></A>`,
  'many.simlab.xml': `<A UUID="1">\n${'<Plane Value="1"/>\n'.repeat(600)}</A>`,
  'study.simlab.xml': study,
  'tall.simlab.xml': `<A UUID="1">${Array.from({ length: 30 }, (_, index) => `\n<B Value="{{b${index}=1}}"/>`).join('')}</A>`,
  'notes.txt': '',
};

describe('the form', () => {
  let workbench: Workbench;
  let form: FormDriver;

  beforeAll(async () => {
    workbench = await Workbench.start({ files });
    form = new FormDriver(workbench);
  });
  afterEach(async () => {
    await leaveForm();
    await workbench.runCommand('Notifications: Clear All Notifications');
    await workbench.runCommand('File: Save All Files');
    await workbench.page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
    await workbench.runCommand('View: Close All Editor Groups');
    await workbench.page.locator('.tabs-container .tab').first().waitFor({ state: 'detached' });
  });
  afterAll(() => workbench?.close());

  async function openForm(name: string) {
    await workbench.openFile(name);
    await form.open();
  }

  /** Clicks the first tab, which is the macro's. */
  async function leaveForm() {
    await workbench.page.locator('.tabs-container .tab').first().click();
  }

  async function replaceInEditor(text: string, replacement: string) {
    await leaveForm();
    await workbench.editor.select(text);
    await workbench.page.keyboard.press('Delete');
    await workbench.page.keyboard.insertText(replacement);
  }

  async function acceptOffer(complaint: string) {
    const offer = await workbench.notification(complaint);
    await offer.getByRole('button', { name: 'Generate Wrappers' }).click();
  }

  async function waitForWrapper(name: string) {
    await workbench.page.getByRole('tab', { name }).waitFor();
    await workbench.page
      .locator('.editor-group-container.active .tab.active', { hasText: 'Preview' })
      .waitFor();
  }

  function playCall(call: string) {
    const script = path.join(workbench.folder, 'script.py');
    writeFileSync(script, call);
    return play(script);
  }

  const expectXml = (text: string) => expect.poll(() => form.code('XML'), PATIENTLY).toContain(text);

  it("shows the error of its lowest field in a small window, and offers the macro's commands", async () => {
    const size = workbench.page.viewportSize()!;
    await workbench.page.setViewportSize({ width: 1366, height: 700 });
    await openForm('tall.simlab.xml');

    await form.field('b29').fill('many');
    await form.settled();

    const isInSight = await form.frame.locator('#problem-b29').evaluate((problem) => {
      const { left, bottom } = problem.getBoundingClientRect();
      return document.elementFromPoint(left + 1, bottom - 2) === problem;
    });
    expect(isInSight).toBe(true);

    await workbench.runCommand('SimLab: Generate Batch Script');
    await workbench.page
      .getByRole('treeitem', { name: 'tall_batch.py' })
      .or(workbench.page.getByRole('tab', { name: 'tall.csv' }))
      .first()
      .waitFor();
    await workbench.page.setViewportSize(size);
  });

  it('is filled in by keyboard, and its call sends the XML that it showed', async () => {
    await workbench.openFile('mesh.simlab.xml');
    await workbench.page.getByRole('button', { name: 'Open Preview' }).click();
    expect(await form.code('XML')).toBe(recording);

    const { keyboard } = workbench.page;
    await form.field('Search values').press('Tab');
    await keyboard.type('R&D\nPin');
    // Each changed field gains a Reset button.
    for (const key of ['Tab', 'Tab', 'ArrowUp', 'Tab', 'Tab', '6', 'Tab', 'Tab', 'Space'])
      await keyboard.press(key);

    await expectXml('<CreateNewMeshModel Checked="1"/>');
    const changes = await form.section('XML').locator('mark').allTextContents();
    expect(changes).toEqual(['"R&amp;D","Pin",', 'Tri3', '6 mm', '8.484 mm', '1']);
    const xml = await form.code('XML');
    expect(await form.copy('XML')).toBe(xml);
    const call = await form.copy('Call');
    expect(call).toContain('(bodies=["R&D", "Pin"], element_type="Tri3", size=6, new_model=True)');
    await acceptOffer('mesh_simlab.py does not exist yet');
    await waitForWrapper('mesh_simlab.py');
    expect(playCall(call)).toEqual([['execute', xml]]);

    expect(await form.copy('Function')).toMatch(/^def surface_mesh\(/);
    await form.section('Call').getByRole('button', { name: 'TypeScript' }).press('Enter');
    expect(await form.copy('Call')).toContain('elementType: "Tri3", size: 6, newModel: true });');
  });

  it('shows a wrong entry’s message beside its field, and copies nothing, unless it is only a warning', async () => {
    await openForm('wrong.simlab.xml');
    await form.field('size').fill('wide');
    await form.settled();

    const problem = form.frame.locator('.row', { has: form.field('size') }).getByRole('status');
    expect(await problem.innerText()).toBe(
      'mesh: size must be a number, such as 2.5 or "2.5 mm", not "wide"',
    );
    expect(await form.copyButton('XML').isDisabled()).toBe(true);
    expect(await form.copyButton('Call').isDisabled()).toBe(true);

    await form.field('size').fill('-5 N');
    await form.settled();
    expect(await problem.innerText()).toMatch(
      /^Warning: This is a length.*\nWarning: A size should be more than zero/,
    );
    expect(await form.copyButton('XML').isDisabled()).toBe(false);

    await form.button('Reset size').click();
    await problem.waitFor({ state: 'hidden' });
    expect(await form.field('size').inputValue()).toBe('8');
  });

  it('finds an unmarked value, tries it out, and keeps the entry when it is marked', async () => {
    await openForm('tried.simlab.xml');
    expect(await form.field('angle').count()).toBe(0);
    await form.field('Search values').fill('20');
    expect(await form.field('size').count()).toBe(0);
    await form.field('angle').fill('30');

    await expectXml('<Angle Value="30 deg"/>');
    expect(await form.section('Call').innerText()).toContain(
      'The call cannot pass angle until it is marked.',
    );
    expect(await form.copyButton('Call').isDisabled()).toBe(true);

    await form.button('Mark angle').click();
    await expect.poll(() => form.code('Call'), PATIENTLY).toContain('mesh(angle=30)');
    expect(await form.field('angle').and(form.frame.locator(':focus')).inputValue()).toBe('30');
    await leaveForm();
    expect(await workbench.editor.text()).toBe(small.replace('20 deg', '{{angle=20 deg}}'));
  });

  it('follows edits, says when the file has an error, and offers to renew a stale wrapper', async () => {
    await openForm('edited.simlab.xml');
    await form.field('size').fill('6');
    await form.copy('Call');
    await acceptOffer('does not exist yet');
    await waitForWrapper('edited_simlab.py');

    await replaceInEditor('20 deg', 'R&D');
    const alert = form.frame.getByRole('alert');
    expect(await alert.innerText()).toMatch(/^The file has an error at line 1, column 6\d\. .*&/);
    expect(await form.copyButton('XML').isDisabled()).toBe(true);

    await replaceInEditor('R&D', '45 deg');
    await alert.waitFor({ state: 'hidden' });
    await replaceInEditor('size', 'length');
    await expect.poll(() => form.code('Call'), PATIENTLY).toContain('mesh(length=6)');
    const call = await form.copy('Call');
    await acceptOffer('edited_simlab.py is older than the macro');
    const sent = '<Mesh UUID="1"><Size Value="6 mm"/><Angle Value="45 deg"/></Mesh>';
    await expect.poll(() => playCall(call), PATIENTLY).toEqual([['execute', sent]]);
  });

  it('survives being hidden, even while the file gains an error', async () => {
    await openForm('hidden.simlab.xml');
    await form.button('Unmarked values').click();
    await form.field('angle').fill('30');
    await expectXml('30 deg');

    await workbench.page.getByRole('tab', { name: 'Preview' }).click();
    await workbench.openFile('notes.txt');
    await workbench.page.locator('iframe.webview').waitFor({ state: 'detached' });
    await replaceInEditor('8 mm', '9 & mm');
    await form.open();

    await form.frame.getByRole('alert').waitFor();
    expect(await form.field('angle').inputValue()).toBe('30');
    await replaceInEditor('& ', '');
    await expectXml('<Size Value="9 mm"/><Angle Value="30 deg"/>');
    expect(await workbench.page.getByRole('tab', { name: 'Preview' }).count()).toBe(1);
  });

  it('opens the macro at the cursor, asks for what is required, and keeps each macro’s entries', async () => {
    await workbench.openFile('library.simlab.xml');
    await workbench.editor.goToText('faces');
    await form.open();
    await form.section('XML').getByText('Fill in').getByRole('button', { name: 'faces' }).press('Enter');
    await workbench.page.keyboard.type('4, 7');
    await expectXml('simlab.newDocument()\n<Select UUID="2"><Face>4,7,</Face></Select>');

    await form.field('Macro').selectOption('mesh');
    await expectXml('<Size Value="8 mm"/>');
    await form.field('Macro').selectOption('select');
    await expect.poll(() => form.code('Call'), PATIENTLY).toContain('library_simlab.select(faces=[4, 7])');
  });

  it('shows a macro’s text only as text, under a policy that runs no other script', async () => {
    await openForm('markup.simlab.xml');
    await form.button('Function').click();

    expect(await form.field('a').inputValue()).toBe(MARKUP);
    expect(await form.frame.getByText(MARKUP, { exact: true }).count()).toBe(2);
    expect(await form.code('Function')).toContain(MARKUP);
    expect(await form.frame.locator('img, b').count()).toBe(0);
    const policy = form.frame.locator('meta[http-equiv="Content-Security-Policy"]');
    expect(await policy.getAttribute('content')).toMatch(/^default-src 'none'; script-src 'nonce-[\w-]+';/);
  });

  it('lists the first 500 values, and finds the rest by search', async () => {
    await openForm('many.simlab.xml');
    await form.frame.getByText('100 more. Search to find them.').waitFor();
    expect(await form.field('plane_600').count()).toBe(0);

    await form.field('Search values').fill('plane 600');
    await form.field('plane_600').fill('2');
    await expectXml('<Plane Value="2"/>\n</A>');
  });

  it('takes 500,000 ids, recorded or pasted, without putting them in the page', async () => {
    await openForm('nodes.simlab.xml');
    await form.field('size').fill('2');
    await expectXml('499999,</Node><Size Value="2"/>');
    expect(await form.field('nodes').getAttribute('placeholder')).toMatch(/^As recorded: 0,1,2,/);

    const column = `7\n${IDS.replaceAll(',', '\n')}`;
    await workbench.page.evaluate((text) => navigator.clipboard.writeText(text), column);
    await form.field('nodes').press('ControlOrMeta+V');
    await expectXml('<Node>7,0,1,2,');

    expect(await form.field('nodes').inputValue()).toBe('');
    expect((await form.frame.locator('main').innerText()).length).toBeLessThan(5000);
    expect((await form.copy('XML')) === `<A UUID="1"><Node>7,${IDS}</Node><Size Value="2"/></A>`).toBe(true);
  });

  it('follows an untitled macro to the file that it is saved as', async () => {
    await workbench.page.evaluate((text) => navigator.clipboard.writeText(text), small);
    await workbench.runCommand('SimLab: New Macro');
    await workbench.editor.root.getByText('UUID').waitFor();
    await form.open();
    await form.field('size').fill('6');
    await form.copy('Call');
    await acceptOffer('until the macro is saved');
    await workbench.quickInput.waitFor('Save the macro');
    await expect.poll(() => workbench.quickInput.input.inputValue(), PATIENTLY).toMatch(/\.simlab\.xml$/);
    await workbench.quickInput.input.fill(path.join(workbench.folder, 'saved.simlab.xml'));
    await workbench.page.keyboard.press('Enter');

    await expect.poll(() => workbench.clipboardText(), PATIENTLY).toContain('saved_simlab.mesh(size=6)');
    expect(playCall(await workbench.clipboardText())).toEqual([['execute', await form.code('XML')]]);
  });

  it('follows a file that is renamed', async () => {
    await openForm('moved.simlab.xml');
    await form.field('size').fill('6');
    await workbench.renameFile('moved.simlab.xml', 'renamed.simlab.xml');
    await workbench.page.getByRole('tab', { name: 'Preview renamed.simlab.xml' }).click();

    await expect.poll(() => form.code('Call'), PATIENTLY).toContain('renamed_simlab.mesh(size=6)');
  });

  it('comes back with its entries when the window is reloaded', async () => {
    await openForm('reloaded.simlab.xml');
    await form.field('size').fill('6');
    await expectXml('6 mm');
    await leaveForm();
    await Promise.all([
      workbench.page.waitForEvent('load'),
      workbench.runCommand('Developer: Reload Window'),
    ]);

    await expectXml('6 mm');
  });

  it('shows only the steps of a long macro that a value changes', async () => {
    await openForm('study.simlab.xml');
    const steps = form.section('XML').getByRole('listitem');
    expect(await steps.count()).toBe(21);

    await form.field('size').fill('2');
    await form.field('cad_file').fill('lever.stp');
    await form.settled();

    expect(await steps.locator('pre').allTextContents()).toEqual([
      expect.stringContaining('"lever.stp"'),
      expect.stringContaining('"2 mm"'),
      '<On><Entities><Model>lever.gda</Model><Face>31,</Face></Entities></On>',
    ]);
    await form.frame.getByText('Changes 1. Import, 21. Force').getByText('21. Force').click();
    await workbench.page.keyboard.press('Enter');
    expect(await steps.last().textContent()).toContain('<Name Value="Push"/>');
    await form.button('Show all').click();
    expect(await steps.count()).toBe(21);
    expect(await form.copy('XML')).toContain('<Field Value="1"/>');
  });

  it('edits a selection as lists, starting from a default that follows other fields', async () => {
    await openForm('study.simlab.xml');
    await form.field('cad_file').fill('lever.stp');
    await form.settled();
    expect(await form.field('on, list 1: model').inputValue()).toBe('lever.gda');

    await form.field('on, list 1: ids').fill('4\n7');
    await form.button('Add a list to on').click();
    await form.field('on, list 2: kind').selectOption('Group');
    await form.field('on, list 2: names').fill('Holes');
    expect(await form.code('Call')).toContain(
      'on=[{"Model": "lever.gda", "Face": [4, 7]}, {"Group": "Holes"}]',
    );

    await form.button('Remove on, list 1').click();
    expect(await form.code('Call')).toContain('on={"Group": "Holes"}');
    await form.button('Reset on').click();
    expect(await form.code('Call')).toContain('study(cad_file="lever.stp")');
    expect(await form.field('on').inputValue()).toBe('Face');
  });
});
