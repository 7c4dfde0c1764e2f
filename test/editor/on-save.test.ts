import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { folderWith, open, read, replaceText, until, write } from './support';

/** A macro with all three wrappers. */
async function macroWithWrappers() {
  const uriOf = await folderWith({ 'a.simlab.xml': '<A UUID="1"><Size Value="{{size=1111}}"/></A>' });
  await vscode.commands.executeCommand('simlab.generateWrappers', uriOf('a.simlab.xml'), {
    targets: ['python', 'typescript', 'python-tree'],
  });
  const document = await open(uriOf('a.simlab.xml'));
  const saveWith = async (from: string, to: string) => {
    await replaceText(document, from, to);
    await document.save();
  };
  const holds = async (name: string, text: string) => (await read(uriOf(name))).includes(text);
  return { uriOf, saveWith, holds };
}

describe('saving a macro', () => {
  it('regenerates the wrappers that exist', async () => {
    const { saveWith, holds } = await macroWithWrappers();

    await saveWith('1111', '2222');

    await until(() => holds('a_tree.py', '2222'));
    assert.ok((await holds('a_simlab.py', '2222')) && (await holds('a.simlab.ts', '2222')));
  });

  it('leaves alone a wrapper with hand edits, and one with unsaved changes', async () => {
    const { uriOf, saveWith, holds } = await macroWithWrappers();
    await write(uriOf('a_simlab.py'), `${await read(uriOf('a_simlab.py'))}# mine\n`);
    const unsaved = await open(uriOf('a.simlab.ts'));
    await replaceText(unsaved, 'export', '/* mine */ export');

    await saveWith('1111', '2222');

    await until(() => holds('a_tree.py', '2222'));
    assert.ok((await holds('a_simlab.py', '# mine')) && (await holds('a.simlab.ts', '1111')));
    assert.deepEqual(
      await vscode.commands.executeCommand('simlab.generateWrappers', uriOf('a.simlab.xml'), { force: true }),
      [],
    );
    assert.ok(unsaved.getText().includes('/* mine */'));
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  });

  it('regenerates nothing while the setting is off', async () => {
    const [quiet, later] = [await macroWithWrappers(), await macroWithWrappers()];
    const setTo = (value?: boolean) =>
      vscode.workspace.getConfiguration('simlab').update('generateOnSave', value, true);

    await setTo(false);
    await quiet.saveWith('1111', '2222');
    await setTo(undefined);
    await later.saveWith('1111', '2222');

    // Saves are served in turn, so the first would be done by now.
    await until(() => later.holds('a_tree.py', '2222'));
    assert.ok(await quiet.holds('a_simlab.py', '1111'));
  });
});
