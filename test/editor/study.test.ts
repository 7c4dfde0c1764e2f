import assert from 'node:assert/strict';
import { chmodSync } from 'node:fs';
import * as vscode from 'vscode';
import type { RunRecord } from '../../server/src/protocol/run-records';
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

  it('follows its macro on save, and so does the table', async () => {
    const { uriOf, saveWith, holds } = await macroWithBatch();
    const before = await read(uriOf('a_batch.py'));
    await saveWith('1111', '2222');
    await until(async () => (await read(uriOf('a_batch.py'))) !== before);
    assert.ok((await holds('a_simlab.py', '2222')) && (await holds('a.csv', 'as recorded (2222)')));
    assert.equal((await run<vscode.Uri[]>('simlab.generateWrappers', uriOf('a.simlab.xml'))).length, 3);
  });

  it('follows its table on save', async () => {
    const { uriOf, holds } = await macroWithBatch();
    const table = await open(uriOf('a.csv'));
    await replaceText(table, 'as recorded (1111)', '3333');
    await table.save();
    await until(() => holds('a_batch.py', 'size="3333")  # row 2'));
  });

  it('waits while the wrapper that it imports has unsaved changes', async () => {
    const { uriOf, saveWith, holds } = await macroWithBatch();
    await run('simlab.generateTree', uriOf('a.simlab.xml'));
    await replaceText(await open(uriOf('a_simlab.py')), 'def ', '# mine\ndef ');
    const batch = await read(uriOf('a_batch.py'));

    await saveWith('1111', '2222');

    await until(() => holds('a_tree.py', '2222'));
    assert.ok((await holds('a_simlab.py', '1111')) && (await holds('a_batch.py', batch)));
    await open(uriOf('a_simlab.py'));
    await run('workbench.action.revertAndCloseActiveEditor');
  });
});

describe("a script's log", () => {
  const SCRIPT = `from hwx import simlab\nsimlab.execute('<Force UUID="1"/>')\nsimlab.execute('<Fixed UUID="2"/>')\n`;
  const logOf = (...lines: string[]) =>
    [
      '--------Run Project Through Command Mode---------',
      ...lines,
      '--------Run Project Through Command Mode Completed---------',
    ].join('\n');
  const entry = (name: string, status: string) => `${name.padEnd(50, '-')} ${status}`;
  const failuresIn = (uri: vscode.Uri) =>
    vscode.languages.getDiagnostics(uri).filter(({ source }) => source === "SimLab's log");

  it('underlines a failed step, however it was played, and lists under the log what has no certain place', async () => {
    const uriOf = await folderWith({
      'a.py': SCRIPT,
      'b.py': 'from hwx import simlab\nimport helpers\nhelpers.solve()\n',
    });
    const log = logOf(entry('Force', 'Passed'), entry('Fixed', 'Failed'), ' No faces.');
    for (const name of ['a', 'b']) await write(uriOf(`${name}_LogFile.txt`), log);

    const document = await open(uriOf('a.py'));
    const { range, message } = await until(() => failuresIn(uriOf('a.py'))[0]);
    assert.deepEqual([document.getText(range), message], [SCRIPT.split('\n')[2], 'Step 2, Fixed: No faces.']);

    await open(uriOf('b.py'));
    assert.equal((await until(() => failuresIn(uriOf('b_LogFile.txt'))[0])).message, 'Fixed: No faces.');
    assert.deepEqual(failuresIn(uriOf('b.py')), []);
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

  it('by Run Study, which follows the settings and gives the runs', async function () {
    if (process.platform === 'win32') this.skip();
    const uriOf = await folderWith({
      'a.simlab.xml': '<A UUID="1"><Size Value="{{size=4}}"/></A>',
      'a.csv': 'size\n1\n2\n',
      // It ends only once both runs have started.
      pair: '#!/bin/sh\ntouch started\nuntil [ $(ls ../*/started | wc -l) = 2 ]; do sleep 0.05; done\nexit 7',
      endless: '#!/bin/sh\nexec sleep 600',
    });
    const settings = vscode.workspace.getConfiguration('simlab.study');
    const reasonsWith = async (launcher: string, setting: string, value: number) => {
      chmodSync(uriOf(launcher).fsPath, 0o755);
      await settings.update(setting, value, true);
      const options = { launcher: uriOf(launcher).fsPath, force: true };
      const runs = await run<RunRecord[]>('simlab.runStudy', uriOf('a.csv'), options);
      return runs.map(({ status, failures }) => `${status}: ${failures[0].reason}`).join('\n');
    };

    assert.match(
      await reasonsWith('pair', 'jobs', 2),
      /^unfinished: .*exit code 7.*\nunfinished: .*exit code 7/,
    );
    assert.match(
      await reasonsWith('endless', 'timeoutMinutes', 0.001),
      /^unfinished: .*timed out.*\nunfinished: .*timed out/,
    );
    for (const setting of ['jobs', 'timeoutMinutes']) await settings.update(setting, undefined, true);
    await run('workbench.action.closeActiveEditor');
  });

  it('by Add Type Stubs', async () => {
    const uriOf = await folderWith({});
    await run('simlab.addTypeStubs', uriOf(''));
    assert.deepEqual(await namesIn(uriOf('typings')), ['hwx', 'simlab']);
  });
});
