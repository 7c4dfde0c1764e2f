import assert from 'node:assert/strict';
import { chmodSync } from 'node:fs';
import * as vscode from 'vscode';
import { folderWith, namesIn, open, read, replaceText, until, write } from './support';

const run = vscode.commands.executeCommand;

async function macroWithBatch() {
  const uriOf = await folderWith({ 'a.simlab.xml': '<A UUID="1"><Size Value="{{size=1111}}"/></A>' });
  await run('simlab.generateBatch', uriOf('a.simlab.xml'));
  const saveWith = async (from: string, to: string) => {
    const document = await open(uriOf('a.simlab.xml'));
    await replaceText(document, from, to);
    await document.save();
  };
  const holds = async (name: string, text: string) => (await read(uriOf(name))).includes(text);
  return { uriOf, saveWith, holds };
}

describe('a batch script', () => {
  it('comes with its wrapper and its table, which is shown', async () => {
    const { uriOf } = await macroWithBatch();
    assert.deepEqual(await namesIn(uriOf('')), ['a.csv', 'a.simlab.xml', 'a_batch.py', 'a_simlab.py']);
    await until(() => vscode.window.activeTextEditor?.document.uri.path === uriOf('a.csv').path);
  });

  it('follows its macro on save, and the table stays', async () => {
    const { uriOf, saveWith, holds } = await macroWithBatch();
    await saveWith('1111', '2222');
    await until(() => holds('a_batch.py', '2222'));
    assert.ok((await holds('a_simlab.py', '2222')) && (await holds('a.csv', '1111')));
    assert.equal((await run<vscode.Uri[]>('simlab.generateWrappers', uriOf('a.simlab.xml'))).length, 3);
  });

  it('waits while the wrapper that it imports has unsaved changes', async () => {
    const { uriOf, saveWith, holds } = await macroWithBatch();
    await run('simlab.generateTree', uriOf('a.simlab.xml'));
    await replaceText(await open(uriOf('a_simlab.py')), 'def ', '# mine\ndef ');

    await saveWith('1111', '2222');

    await until(() => holds('a_tree.py', '2222'));
    assert.ok((await holds('a_simlab.py', '1111')) && (await holds('a_batch.py', '1111')));
    await open(uriOf('a_simlab.py'));
    await run('workbench.action.revertAndCloseActiveEditor');
  });
});

describe('with arguments, nothing is asked', () => {
  it('by Play in SimLab, which gives the exit code', async () => {
    const isWindows = process.platform === 'win32';
    const uriOf = await folderWith({ 'my script.py': 'import simlab\nsimlab.execute("<A>")\n' });
    const launcher = uriOf(isWindows ? 'Sim Lab.bat' : 'Sim Lab');
    await write(
      launcher,
      isWindows
        ? '@if "%~3"=="-nographics" exit /b 7'
        : '#!/bin/sh\n[ "$3" = -nographics ] && exit 7\nexit 0',
    );
    chmodSync(launcher.fsPath, 0o755);
    const options = { launcher: launcher.fsPath, graphics: false, force: true };

    assert.equal(await run('simlab.playInSimLab', uriOf('my script.py'), options), 7);
    assert.equal(await run('simlab.playInSimLab', uriOf('my script.py'), { ...options, graphics: true }), 0);
    await run('workbench.action.closePanel');
  });

  it('by Add Type Stubs', async () => {
    const uriOf = await folderWith({});
    await run('simlab.addTypeStubs', uriOf(''));
    assert.deepEqual(await namesIn(uriOf('typings')), ['hwx', 'simlab']);
  });
});
