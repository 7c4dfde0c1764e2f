import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { folderWith, namesIn, open, read, write } from './support';

const RECORDING =
  '<Rename UUID="1">\r\n  <Model>m</Model>\r\n  <NewName Value="CH"/>\r\n  <Merge Value="ON"/>\r\n</Rename>';
const MARKED = RECORDING.replace('>m<', '>{{model=m}}<').replace('CH', '{{new_name=CH}}');
const PYTHON = { values: 'suggested', targets: ['python'] };

async function run(name: string, ...args: unknown[]) {
  const uris = await vscode.commands.executeCommand<vscode.Uri[]>(`simlab.${name}`, ...args);
  return uris.map(({ path }) => path.replace(/.*\//, ''));
}

afterEach(() => vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor'));

describe('Extract Parameters', () => {
  it('marks, saves, writes the wrappers and opens them, and one Undo takes the marks back', async () => {
    const uriOf = await folderWith({ 'a b.simlab.xml': RECORDING });
    const document = await open(uriOf('a b.simlab.xml'));

    const written = await run('extractParameters', {
      values: 'suggested',
      targets: ['python', 'typescript'],
    });

    assert.deepEqual(written, ['a_b_simlab.py', 'a b.simlab.ts']);
    assert.equal(await read(document.uri), MARKED);
    assert.match(
      await read(uriOf('a_b_simlab.py')),
      /def rename\(\*, model: str = "m", new_name: str = "CH"\)/,
    );
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs.map((tab) => tab.label));
    assert.deepEqual(
      written.filter((name) => tabs.includes(name)),
      written,
    );
    await vscode.commands.executeCommand('undo');
    assert.equal(document.getText(), RECORDING);
  });

  it('marks values by name, in a file that is not open, and keeps to the wrappers that exist', async () => {
    const uriOf = await folderWith({ 'a.simlab.xml': RECORDING });
    await run('generateWrappers', uriOf('a.simlab.xml'), { targets: ['typescript'] });

    assert.deepEqual(
      await run('extractParameters', { uri: uriOf('a.simlab.xml').fsPath, values: ['merge'] }),
      ['a.simlab.ts'],
    );

    assert.equal(await read(uriOf('a.simlab.xml')), RECORDING.replace('ON', '{{merge=ON}}'));
  });

  it('saves an untitled document where it is told', async () => {
    const uriOf = await folderWith({});
    const untitled = await vscode.workspace.openTextDocument({ content: RECORDING });
    await vscode.window.showTextDocument(untitled);

    assert.deepEqual(await run('extractParameters', { ...PYTHON, saveAs: uriOf('new') }), ['new_simlab.py']);

    assert.equal(await read(uriOf('new.simlab.xml')), MARKED);
    assert.equal(vscode.window.activeTextEditor?.document.uri.path, uriOf('new.simlab.xml').path);
  });

  it('saves a one-line document whose declaration names another encoding', async () => {
    const uriOf = await folderWith({});
    const content = '<?xml version="1.0" encoding="Shift_JIS"?><A UUID="1"><Model>支持</Model></A>';
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content }));

    assert.deepEqual(await run('extractParameters', { ...PYTHON, saveAs: uriOf('new') }), ['new_simlab.py']);

    assert.match(await read(uriOf('new_simlab.py')), /model: str = "支持"/);
  });

  for (const [reason, text, options] of [
    ['malformed XML', RECORDING.replace('</Model>', ''), PYTHON],
    ['a bad mark', RECORDING.replace('CH', '{{oops}}'), PYTHON],
    ['an unknown name', RECORDING, { ...PYTHON, values: ['oops'] }],
    ['an unknown target', RECORDING, { ...PYTHON, targets: ['java'] }],
    ['a wrong argument', RECORDING, { ...PYTHON, values: 5 }],
  ] as const) {
    it(`changes nothing on ${reason}`, async () => {
      const uriOf = await folderWith({ 'a.simlab.xml': text });
      const document = await open(uriOf('a.simlab.xml'));

      assert.deepEqual(await run('extractParameters', options), []);

      assert.equal(document.getText(), text);
      assert.deepEqual(await namesIn(uriOf('')), ['a.simlab.xml']);
    });
  }
});

describe('Generate Wrappers', () => {
  it('takes every file that is selected in the explorer, past a bad one', async () => {
    const uriOf = await folderWith({ 'a.simlab.xml': MARKED, 'b.simlab.xml': '<', 'c.simlab.xml': MARKED });
    const selected = ['a', 'b', 'c'].map((stem) => uriOf(`${stem}.simlab.xml`));

    assert.deepEqual(await run('generateTree', selected[0], selected), ['a_tree.py', 'c_tree.py']);
    assert.deepEqual(await run('generateWrappers', selected[0], selected), ['a_tree.py', 'c_tree.py']);
  });

  it('replaces a foreign file when forced', async () => {
    const uriOf = await folderWith({ 'a.simlab.xml': MARKED });
    await write(uriOf('a_simlab.py'), 'mine = 1');

    await run('generateWrappers', uriOf('a.simlab.xml'), { targets: ['python'], force: true });

    assert.match(await read(uriOf('a_simlab.py')), /^# Generated/);
  });
});

describe('New Macro', () => {
  const newText = async () =>
    (
      await vscode.workspace.openTextDocument(
        await vscode.commands.executeCommand<vscode.Uri>('simlab.newMacro'),
      )
    ).getText();

  it('starts from a command on the clipboard', async () => {
    await vscode.env.clipboard.writeText('<A UUID="1"/>');

    assert.equal((await newText()).trim(), '<A UUID="1"/>');
    assert.equal(vscode.window.activeTextEditor?.document.languageId, 'simlab-xml');
  });

  it('starts from nothing', async () => {
    await vscode.env.clipboard.writeText('shopping list');

    assert.match(await newText(), /<Macro name="my_macro">/);
  });
});
