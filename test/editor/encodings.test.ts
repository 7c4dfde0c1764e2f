import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import * as vscode from 'vscode';
import { folderWith, namesIn, open, read, until } from './support';

const OPTIONS = { values: 'all', targets: ['python'] };
const textOf = (encoding: string, value: string) =>
  `<?xml version="1.0" encoding="${encoding}"?>\r\n<A UUID="1"><Name Value="${value}"/></A>`;
const bytesOf = async (uri: vscode.Uri) => Buffer.from(await vscode.workspace.fs.readFile(uri));

describe('a file in another encoding', () => {
  for (const [encoding, name, addBOM] of [
    ['UTF-8', '支持🔩', true],
    ['UTF-16LE', '支持🔩', true],
    ['UTF-16BE', '支持🔩', true],
    ['Shift_JIS', 'ソ表支持', false],
    ['windows-1252', 'Gehäuse €', false],
    ['GBK', '支架', false],
    ['EUC-KR', '지지대', false],
  ] as const) {
    it(`gives its true names, and stays ${encoding}`, async () => {
      const uriOf = await folderWith({
        'a.simlab.xml': iconv.encode(textOf(encoding, name), encoding, { addBOM }),
      });

      await vscode.commands.executeCommand('simlab.extractParameters', uriOf('a.simlab.xml'), OPTIONS);

      assert.ok((await read(uriOf('a_simlab.py'))).includes(`name: str = "${name}"`));
      assert.deepEqual(
        await bytesOf(uriOf('a.simlab.xml')),
        iconv.encode(textOf(encoding, `{{name=${name}}}`), encoding, { addBOM }),
      );
    });
  }

  it('is imported as Python reads it, where the editor shows another character', async () => {
    const waveDash = '\x81\x60';
    const script = `# coding: shift_jis\nfrom hwx import simlab\nsimlab.execute('<A UUID="1"><Name Value="1${waveDash}5"/></A>')\n`;
    const uriOf = await folderWith({ 'a.py': Buffer.from(script, 'latin1') });

    await vscode.commands.executeCommand('simlab.extractParameters', uriOf('a.py'), OPTIONS);

    assert.ok((await read(uriOf('a_simlab.py'))).includes('name: str = "1\u301C5"'));
    assert.equal((await bytesOf(uriOf('a.py'))).toString('latin1'), script);
  });

  it('is shown in its declared encoding as soon as it opens', async () => {
    const uriOf = await folderWith({
      'a.simlab.xml': iconv.encode(textOf('Shift_JIS', '支持'), 'Shift_JIS'),
    });

    const document = await open(uriOf('a.simlab.xml'));

    await until(() => !document.getText().includes('\uFFFD'));
    assert.equal(document.getText(), textOf('Shift_JIS', '支持'));
  });

  it('gets an error where its encoding is unknown, and is never written', async () => {
    const bytes = iconv.encode('<A UUID="1">\n<Name Value="Gehäuse"/></A>', 'windows-1252');
    const uriOf = await folderWith({ 'a.simlab.xml': bytes });
    const { uri } = await open(uriOf('a.simlab.xml'));

    const diagnostic = await until(() => vscode.languages.getDiagnostics(uri)[0]);
    await vscode.commands.executeCommand('simlab.extractParameters', OPTIONS);

    assert.match(diagnostic.message, /not UTF-8/);
    assert.deepEqual([diagnostic.range.start.line, diagnostic.range.start.character], [1, 16]);
    assert.deepEqual(await bytesOf(uri), bytes);
    assert.deepEqual(await namesIn(uriOf('')), ['a.simlab.xml']);
  });
});
