import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { codeOf, folderWith, namesIn, open, read, replaceText, until } from './support';

const block = (name: string) =>
  `X=''' <A UUID="1">\n  <Name Value="${name}"/>\n </A>''';\nsimlab.execute(X);\n`;
const script = (...names: string[]) => `from hwx import simlab\n${names.map(block).join('')}`;
const run = <Result>(command: string, ...args: unknown[]) =>
  vscode.commands.executeCommand<Result>(command, ...args);

/** Runs Convert, and answers its preview as soon as that is there to be answered. */
async function convert(answer: 'apply' | 'discard', args: unknown[], duringPreview?: () => Promise<void>) {
  let isShown = false;
  const listener = vscode.workspace.onDidOpenTextDocument(
    ({ uri }) => (isShown ||= uri.scheme === 'simlab-preview'),
  );
  let outcome: { summary: string | undefined } | undefined;
  void run<string | undefined>('simlab.convertScript', ...args).then((summary) => (outcome = { summary }));
  await until(() => isShown);
  listener.dispose();
  await duringPreview?.();
  return (await until(async () => outcome ?? void (await run(`refactorPreview.${answer}`)))).summary;
}

describe('Python scripts', () => {
  it('shows mistakes in the XML where they stand, and follows edits', async () => {
    const uri = (await folderWith({ 'a.py': script('😀 R&D') }))('a.py');
    const document = await open(uri);
    const { range } = await until(() => vscode.languages.getDiagnostics(uri)[0]);
    assert.equal(document.getText(range), '&');
    await replaceText(document, '&', '&amp;');
    await until(() => vscode.languages.getDiagnostics(uri).length === 0);
    await document.save();
  });

  for (const [written, title, fixed] of [
    ['D:\\temp\\new.stp', 'Write / for each \\', 'D:/temp/new.stp'],
    ['C:\\Users\\me.stp', 'Write \\\\ for each \\', 'C:\\\\Users\\\\me.stp'],
    ['😀 R&D', '&amp;', '😀 R&amp;D'],
  ]) {
    it(`mends ${written} with a quick fix`, async () => {
      const withCrlf = (value: string) => script('first', value).replaceAll('\n', '\r\n');
      const document = await open((await folderWith({ 'a.py': withCrlf(written) }))('a.py'));
      const { range } = await until(() => vscode.languages.getDiagnostics(document.uri)[0]);
      const { edit } = await until(async () => {
        const actions = await run<vscode.CodeAction[]>(
          'vscode.executeCodeActionProvider',
          document.uri,
          range,
        );
        return actions.find((action) => action.title.includes(title));
      });

      await vscode.workspace.applyEdit(edit!);

      assert.equal(document.getText(), withCrlf(fixed));
      await until(() => vscode.languages.getDiagnostics(document.uri).length === 0);
      await document.save();
    });
  }

  it('says that it cannot read a script, and helps again once it can', async () => {
    const document = await open((await folderWith({ 'a.py': `${script('R&D')}x = = 1\n` }))('a.py'));
    const first = () => vscode.languages.getDiagnostics(document.uri)[0];

    const { message, severity, range } = await until(first);
    assert.match(message, /^SimLab Macros cannot read the Python here/);
    assert.deepEqual([severity, range.start.line], [vscode.DiagnosticSeverity.Information, 5]);

    await replaceText(document, 'x = = 1', 'if x:\n    print(f"{x:=^40}" +\n x)');
    await until(() => codeOf(first()) === 'bare-ampersand');
    await document.save();
  });

  it('converts one command from its code action', async () => {
    const uri = (await folderWith({ 'a.py': script('first', 'second') }))('a.py');
    await open(uri);
    const { command } = await until(async () => {
      const actions = await run<vscode.CodeAction[]>(
        'vscode.executeCodeActionProvider',
        uri,
        new vscode.Range(6, 0, 6, 0),
      );
      return actions.find(({ title }) => title.includes('SimLab'));
    });
    assert.match((await convert('apply', [uri, command!.arguments![1]]))!, /^1 call converted/);
    assert.ok((await read(uri)).endsWith(`${block('first')}commands_simlab.a(name="second")\n`));
  });

  it('converts a folder', async () => {
    const uriOf = await folderWith({ 'a.py': script('a'), 'sub/b.py': script('b') });
    assert.match((await convert('apply', [uriOf('')]))!, /^2 calls converted, 1 function made/);
    assert.match(await read(uriOf('sub/b.py')), /commands_simlab\.a\(name="b"\)/);
  });

  it('changes nothing when the preview is discarded', async () => {
    const uriOf = await folderWith({ 'a.py': script('a') });
    assert.equal(await convert('discard', [uriOf('a.py')]), undefined);
    assert.deepEqual(await namesIn(uriOf('')), ['a.py']);
    assert.equal(await read(uriOf('a.py')), script('a'));
  });

  it('changes nothing when the script is edited during the preview', async () => {
    const uriOf = await folderWith({ 'a.py': script('a') });
    const document = await open(uriOf('a.py'));
    const edit = async () => {
      await replaceText(document, '"a"', '"edited"');
      await document.save();
    };
    assert.equal(await convert('apply', [document.uri], edit), undefined);
    assert.deepEqual(await namesIn(uriOf('')), ['a.py']);
    assert.equal(await read(document.uri), script('edited'));
  });

  it('strips the Python from a recording that is pasted into a macro file', async () => {
    const document = await open(
      (await folderWith({ 'a.simlab.xml': '<Macro name="m">\n HERE</Macro>' }))('a.simlab.xml'),
    );
    await replaceText(document, 'HERE', block('a'));
    await until(() => !document.getText().includes('execute'));
    assert.equal(document.getText(), '<Macro name="m">\n <A UUID="1">\n  <Name Value="a"/>\n </A>\n</Macro>');
    await document.save();
  });

  it('offers quick fixes in a script that has never been saved', async () => {
    const document = await vscode.workspace.openTextDocument({ language: 'python', content: script('R&D') });
    await vscode.window.showTextDocument(document);
    const { range } = await until(() => vscode.languages.getDiagnostics(document.uri)[0]);
    const actions = await run<vscode.CodeAction[]>('vscode.executeCodeActionProvider', document.uri, range);
    await vscode.workspace.applyEdit(actions.find(({ title }) => title.includes('&amp;'))!.edit!);
    assert.equal(document.getText(), script('R&amp;D'));
    await run('workbench.action.revertAndCloseActiveEditor');
  });

  it('keeps the commands for New Macro when one copied line is no step', async () => {
    const uri = await run<vscode.Uri>('simlab.newMacro', `${script('a')}time.sleep(2)\n`);
    const document = await vscode.workspace.openTextDocument(uri);
    assert.match(document.getText(), /<\/A>\n<!-- Left out: time.sleep\(2\) -->\n$/);
    await run('workbench.action.revertAndCloseActiveEditor');
  });

  it('strips the Python for New Macro too', async () => {
    const document = await vscode.workspace.openTextDocument(
      await run<vscode.Uri>('simlab.newMacro', script('a')),
    );
    assert.equal(document.getText(), '<A UUID="1">\n  <Name Value="a"/>\n </A>\n');
    await run('workbench.action.revertAndCloseActiveEditor');
  });
});
