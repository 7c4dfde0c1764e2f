import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { folderWith, open, until } from './support';

const MESH = `<!-- @param size Of one element. -->
<Mesh UUID="1">
  <AverageSize Value="{{size=8 mm}}"/>
  <MinimumSize Value="{{size*0.1}}"/>
  <MaximumSize Value="16 mm"/>
</Mesh>
`;

const run = <Result>(command: string, ...args: unknown[]) =>
  vscode.commands.executeCommand<Result>(`vscode.${command}`, ...args);

/** Opens a macro file, once the server answers for it. */
async function openMacro(text: string, others: Record<string, string> = {}) {
  const uriOf = await folderWith({ 'a.simlab.xml': text, ...others });
  const document = await open(uriOf('a.simlab.xml'));
  const { uri } = document;
  await until(async () => (await run<vscode.CodeLens[]>('executeCodeLensProvider', uri)).length > 0);
  const after = (part: string) => document.positionAt(document.getText().indexOf(part) + part.length);
  return { document, uri, uriOf, after };
}

async function applyAction(uri: vscode.Uri, at: vscode.Position, title: string) {
  const actions = await run<vscode.CodeAction[]>('executeCodeActionProvider', uri, new vscode.Range(at, at));
  const action = actions.find((each) => each.title === title);
  assert.ok(action, `${title} is not among ${actions.map((each) => each.title).join(', ')}`);
  await vscode.workspace.applyEdit(action.edit!);
}

describe('language features', () => {
  afterEach(() => vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor'));

  it('rename a parameter with its documentation, and refuse a bad name', async () => {
    const { document, uri, after } = await openMacro(MESH);
    const renameTo = async (name: string) =>
      run<vscode.WorkspaceEdit>('executeDocumentRenameProvider', uri, after('{{si'), name);

    await assert.rejects(renameTo('1st'), /not a valid name/);
    await vscode.workspace.applyEdit(await renameTo('edge'));

    assert.equal(document.getText(), MESH.replaceAll('size', 'edge'));
  });

  it('rename a bare command by wrapping it, in a file with CRLF', async () => {
    const { document, uri, after } = await openMacro('<Mesh UUID="1">\r\n</Mesh>\r\n');

    const { placeholder } = await run<{ placeholder: string }>('prepareRename', uri, after('<M'));
    await vscode.workspace.applyEdit(await run('executeDocumentRenameProvider', uri, after('<M'), 'fine'));

    assert.equal(placeholder, 'mesh');
    assert.equal(document.getText(), '<Macro name="fine">\r\n<Mesh UUID="1">\r\n</Mesh>\r\n</Macro>\r\n');
  });

  it('find the definition, references and highlights', async () => {
    const { uri, after } = await openMacro(MESH);
    const linesOf = async (command: string) =>
      (await run<{ range: vscode.Range }[]>(command, uri, after('size*'))).map(
        ({ range }) => range.start.line,
      );

    assert.deepEqual(await linesOf('executeDefinitionProvider'), [2]);
    assert.deepEqual(await linesOf('executeReferenceProvider'), [0, 2, 3]);
    assert.deepEqual(await linesOf('executeDocumentHighlights'), [0, 2, 3]);
  });

  it('complete names, types, expressions, closing tags and values from other files', async () => {
    const { uri, after } = await openMacro('<Weld A="{{gap=1}}" B="{{}}" C="{{c:}}" D="$" Kind=""></', {
      'other.simlab.xml': '<Weld Kind="Seam"/>',
    });

    for (const [place, label] of [
      ['B="{{', 'gap'],
      ['{{c:', 'integer'],
      ['"$', 'SQRT'],
      ['Kind="', 'Seam'],
      ['</', '</Weld>'],
    ]) {
      const { items } = await run<vscode.CompletionList>('executeCompletionItemProvider', uri, after(place));
      assert.ok(
        items.some((item) => item.label === label),
        label,
      );
    }
  });

  it('give the outline, folding and inlay hints', async () => {
    const { uri } = await openMacro(MESH);

    const [macro] = await run<vscode.DocumentSymbol[]>('executeDocumentSymbolProvider', uri);
    const [fold] = await run<vscode.FoldingRange[]>('executeFoldingRangeProvider', uri);
    const hints = await run<vscode.InlayHint[]>(
      'executeInlayHintProvider',
      uri,
      new vscode.Range(0, 0, 6, 0),
    );

    assert.deepEqual([macro.name, ...macro.children.map(({ name }) => name)], ['mesh', 'size']);
    assert.deepEqual([fold.start, fold.end], [1, 4]);
    assert.deepEqual(
      hints.map(({ label }) => label),
      [':number', '→ 0.8 mm'],
    );
  });

  it('find a macro in a file that is not open', async () => {
    const { uriOf } = await openMacro(MESH, { 'deep/b.simlab.xml': '<ZigZagWeld UUID="1"/>' });

    const [symbol] = await run<vscode.SymbolInformation[]>('executeWorkspaceSymbolProvider', 'zig_zag');

    assert.equal(symbol.location.uri.path, uriOf('deep/b.simlab.xml').path);
  });

  it("generate with the lens's command, and then call the wrappers current", async () => {
    const { uri } = await openMacro(MESH);
    const commands = async () =>
      (await run<vscode.CodeLens[]>('executeCodeLensProvider', uri)).map((lens) => lens.command!);

    const [count, status] = await commands();
    await vscode.commands.executeCommand(status.command, ...status.arguments!, { targets: ['python'] });

    assert.deepEqual([count.title, status.title], ['1 parameter', 'No wrappers yet']);
    assert.equal((await commands())[1].title, 'Wrappers are current');
  });

  it('tie, retype, make required and turn into a choice', async () => {
    const { document, uri, after } = await openMacro(
      '<A UUID="1" K="{{kind=Tri6}}" N="{{n=3}}" S="{{size=8 mm}}" M="16 mm"/>',
    );

    await applyAction(uri, after('"16'), 'Tie to "size": {{size*2}}');
    await applyAction(uri, after('{{n'), 'Change the type of "n" to integer');
    await applyAction(uri, after('{{size'), 'Make "size" required');
    await applyAction(uri, after('{{kind'), 'Turn "kind" into a choice');

    assert.equal(
      document.getText(),
      '<A UUID="1" K="{{kind:Tri6|Other=Tri6}}" N="{{n:integer=3}}" S="{{size:number}} mm" M="{{size*2}} mm"/>',
    );
  });

  it('wrap pasted commands, which ends their error', async () => {
    const { document, uri, after } = await openMacro('<A UUID="1"/>\n<B UUID="2"/>');
    await until(() => vscode.languages.getDiagnostics(uri).length === 1);

    await applyAction(uri, after('<B'), 'Wrap 2 commands in a <Macro>');

    assert.equal(document.getText(), '<Macro name="a_and_b">\n<A UUID="1"/>\n<B UUID="2"/>\n</Macro>');
    await until(() => vscode.languages.getDiagnostics(uri).length === 0);
  });
});
