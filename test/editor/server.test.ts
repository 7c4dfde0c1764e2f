import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as vscode from 'vscode';
import { folderWith, open, replaceText, until } from './support';

const messagesOf = ({ uri }: vscode.TextDocument) =>
  vscode.languages.getDiagnostics(uri).map(({ message }) => message);

describe('the language server', () => {
  it('reports problems as you type, at their place after emoji and CJK', async () => {
    const document = await open(
      (await folderWith({ 'a.simlab.xml': '<A UUID="1"><B v="🔩支 x"/></A>' }))('a.simlab.xml'),
    );

    await replaceText(document, 'x', '{{size}}');
    const diagnostic = await until(() => vscode.languages.getDiagnostics(document.uri)[0]);
    assert.equal(document.getText(diagnostic.range), 'size');

    await replaceText(document, 'size', 'size=5');
    await until(() => messagesOf(document).length === 0);
    await document.save();
  });

  it('is brought back when it is killed', async function () {
    if (process.platform === 'win32') this.skip();
    const document = await open(
      (await folderWith({ 'a.simlab.xml': '<A UUID="1" v="{{before}}"/>' }))('a.simlab.xml'),
    );
    await until(() => messagesOf(document).length > 0);
    // The server is a child of this very extension host.
    const serverId = () =>
      execFileSync('pgrep', ['-P', String(process.pid), '-f', 'dist/server.js'])
        .toString()
        .trim();
    const killed = serverId();

    process.kill(Number(killed), 'SIGKILL');
    await replaceText(document, 'before', 'after');

    await until(() => messagesOf(document)[0]?.includes('"after"'));
    assert.notEqual(serverId(), killed);
    await document.save();
  });
});
