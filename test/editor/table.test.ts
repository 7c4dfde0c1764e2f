import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { folderWith, open, read, replaceText, until } from './support';

const run = vscode.commands.executeCommand;
const MACRO = '<Mesh UUID="1"><Size Value="{{size=4 mm}}"/><Layers Value="3"/></Mesh>';

describe('a table', () => {
  it('has a mistake underlined as it is typed, and a quick fix ends it', async () => {
    const uriOf = await folderWith({ 'a.simlab.xml': MACRO, 'a.csv': '\uFEFFsize\r\n3\r\n' });
    const table = await open(uriOf('a.csv'));

    await replaceText(table, '3', '2,500');
    const { range } = await until(() => vscode.languages.getDiagnostics(table.uri)[0]);
    assert.equal(table.getText(range), '2,500');
    const actions = await run<vscode.CodeAction[]>('vscode.executeCodeActionProvider', table.uri, range);
    await vscode.workspace.applyEdit(actions.find(({ title }) => title === 'Write 2500')!.edit!);

    await until(() => vscode.languages.getDiagnostics(table.uri).length === 0);
    assert.equal(table.getText(), 'size\r\n2500\r\n');
    await table.save();
  });

  it('gets a column for a parameter that is extracted from it', async () => {
    const uriOf = await folderWith({ 'a.simlab.xml': MACRO, 'a.csv': 'size\n2\n' });
    const table = await open(uriOf('a.csv'));

    await run('simlab.extractParameters', { values: 'all', targets: ['python'] });

    assert.match(await read(uriOf('a.simlab.xml')), /\{\{layers/);
    assert.equal(table.getText(), 'size,layers\n2,as recorded (3)\n');
    await table.save();
  });
});
