/** The commands as keybindings and other extensions have been able to call them since format 1. */
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import released from '../releases/format-2/interface.json';
import { folderWith, read } from './support';

const RECORDING = '<Rename UUID="1"><NewName Value="CH"/><Merge Value="ON"/></Rename>';

async function run(command: string, ...args: unknown[]) {
  return (await vscode.commands.executeCommand<vscode.Uri[]>(command, ...args)).map(({ path }) => path);
}

describe('The released commands', () => {
  afterEach(() => vscode.commands.executeCommand('workbench.action.closeAllEditors'));

  it('are all registered', async () => {
    await vscode.extensions.getExtension(released.extension)!.activate();
    const registered = await vscode.commands.getCommands();

    assert.deepEqual(
      released.commands.filter((id) => !registered.includes(id)),
      [],
    );
  });

  for (const [values, mark] of [
    ['all', '{{merge=ON}}'],
    ['suggested', '{{new_name=CH}}'],
    [['merge'], '"CH"/><Merge Value="{{merge=ON}}'],
  ] as const) {
    it(`take uri, targets, force and the values ${JSON.stringify(values)}`, async () => {
      const uriOf = await folderWith({ 'a.simlab.xml': RECORDING, 'a.simlab.ts': 'mine' });
      const options = { uri: uriOf('a.simlab.xml').fsPath, values, targets: ['typescript'], force: true };

      assert.deepEqual(await run('simlab.extractParameters', options), [uriOf('a.simlab.ts').path]);
      assert.ok((await read(uriOf('a.simlab.xml'))).includes(mark));
    });
  }

  it('take a URI before the options, and saveAs', async () => {
    const uriOf = await folderWith({});
    const untitled = await vscode.commands.executeCommand<vscode.Uri>('simlab.newMacro', RECORDING);
    const options = { targets: ['python'], saveAs: uriOf('a.simlab.xml') };

    assert.deepEqual(await run('simlab.generateWrappers', untitled, options), [uriOf('a_simlab.py').path]);
    assert.deepEqual(await run('simlab.generateTree', uriOf('a.simlab.xml')), [uriOf('a_tree.py').path]);
  });
});
