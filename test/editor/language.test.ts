import assert from 'node:assert/strict';
import * as vscode from 'vscode';

describe('the language of a file', () => {
  for (const [name, languageId] of [
    ['x.simlab.xml', 'simlab-xml'],
    ['upper/X.SIMLAB.XML', 'simlab-xml'],
    ['x.xml', 'xml'],
  ]) {
    it(`is ${languageId} for ${name}`, async () => {
      const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, 'language', name);
      await vscode.workspace.fs.writeFile(uri, Buffer.from('<Output UUID="1"/>'));

      const document = await vscode.workspace.openTextDocument(uri);

      assert.equal(document.languageId, languageId);
    });
  }
});
