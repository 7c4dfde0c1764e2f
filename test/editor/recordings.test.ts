import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { folderWith, namesIn, open, read, write } from './support';

const mesh = (size: string, more = '') =>
  `<Mesh UUID="1">\r\n <Size Value="${size}"/>\r\n <Grade Value="2"/>${more}\r\n</Mesh>`;
const scriptOf = (xml: string) => `from hwx import simlab\nsimlab.execute('''${xml}''')\n`;

afterEach(() => vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor'));

describe('Compare with Recording', () => {
  it('starts from a script, and marks what differs in another', async () => {
    const uriOf = await folderWith({ 'a.py': scriptOf(mesh('4 mm')), 'b.py': scriptOf(mesh('2 mm')) });

    const options = { recording: uriOf('b.py'), values: 'suggested', targets: ['python'] };
    await vscode.commands.executeCommand('simlab.compareWithRecording', uriOf('a.py'), options);

    assert.match(await read(uriOf('a_simlab.py')), /def a\(\*, size: float \| str = 4\)/);
  });

  it('goes on with the macro that a script has already, as Extract Parameters does', async () => {
    const uriOf = await folderWith({
      'a.py': scriptOf(mesh('4 mm')),
      'a.simlab.xml': mesh('4 mm').replace('"2"', '"{{my_grade=2}}"'),
      'b.py': scriptOf(mesh('2 mm')),
    });
    const options = { values: [], targets: ['python'] };

    await vscode.commands.executeCommand('simlab.extractParameters', uriOf('a.py'), options);
    assert.match(await read(uriOf('a_simlab.py')), /def mesh\(\*, my_grade: /);

    const compared = { recording: uriOf('b.py'), values: 'suggested' };
    await vscode.commands.executeCommand('simlab.compareWithRecording', uriOf('a.py'), compared);
    assert.match(await read(uriOf('a.simlab.xml')), /{{size=4 mm}}[^]*{{my_grade=2}}/);
  });
});

describe('Update from Recording', () => {
  const NEW_FIELD = '\r\n <New Value="0"/>';

  it('regenerates the wrappers, and one Undo takes the update back', async () => {
    const before = mesh('{{h=4 mm}}');
    const uriOf = await folderWith({ 'a.simlab.xml': before, 'b.py': scriptOf(mesh('2 mm', NEW_FIELD)) });
    const document = await open(uriOf('a.simlab.xml'));
    await vscode.commands.executeCommand('simlab.generateWrappers', { targets: ['python'] });

    await vscode.commands.executeCommand('simlab.updateFromRecording', {
      recording: uriOf('b.py'),
      force: true,
    });

    assert.equal(await read(document.uri), mesh('{{h=2 mm}}', NEW_FIELD));
    assert.match(await read(uriOf('a_simlab.py')), /h: float \| str = 2/);
    await vscode.commands.executeCommand('undo');
    assert.equal(document.getText(), before);
  });

  it('finishes an update that was interrupted before the wrappers were written', async () => {
    const uriOf = await folderWith({ 'a.simlab.xml': mesh('{{h=4 mm}}'), 'b.simlab.xml': mesh('2 mm') });
    const document = await open(uriOf('a.simlab.xml'));
    await vscode.commands.executeCommand('simlab.generateWrappers', { targets: ['python'] });
    const oldWrapper = await read(uriOf('a_simlab.py'));
    const options = { recording: uriOf('b.simlab.xml'), force: true };
    await vscode.commands.executeCommand('simlab.updateFromRecording', document.uri, options);
    await write(uriOf('a_simlab.py'), oldWrapper);

    await vscode.commands.executeCommand('simlab.updateFromRecording', document.uri, options);

    assert.match(await read(uriOf('a_simlab.py')), /h: float \| str = 2/);
  });

  it('makes no wrapper for a macro that has none', async () => {
    const uriOf = await folderWith({ 'a.simlab.xml': mesh('{{h=4 mm}}'), 'b.simlab.xml': mesh('2 mm') });
    const document = await open(uriOf('a.simlab.xml'));

    await vscode.commands.executeCommand('simlab.updateFromRecording', {
      recording: uriOf('b.simlab.xml'),
      force: true,
    });

    assert.equal(document.getText(), mesh('{{h=2 mm}}'));
    assert.deepEqual(await namesIn(uriOf('')), ['a.simlab.xml', 'b.simlab.xml']);
  });
});
