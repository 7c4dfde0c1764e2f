/** The manual and the examples that are shipped inside the extension. */
import * as vscode from 'vscode';
import { namedUriIn } from '../commands/invocation';
import { Refusal, showingRefusals } from '../failures';
import { exists } from '../wrappers/destination';
import { openExample } from './example';
import { OPEN_MANUAL } from './links';

/** The README with its links, which the extension's own page in VS Code cannot follow. */
const CONTENTS = 'manual.md';

export function activateManual({ extensionUri }: vscode.ExtensionContext): vscode.Disposable[] {
  return [
    vscode.commands.registerCommand(OPEN_MANUAL, (page: unknown) =>
      showingRefusals(() => openManual(extensionUri, page)),
    ),
    vscode.commands.registerCommand('simlab.openExample', (...args: unknown[]) =>
      showingRefusals(() => openExample(vscode.Uri.joinPath(extensionUri, 'examples'), namedUriIn(args))),
    ),
  ];
}

/** `page` is like "diagnostics.md#bad-mark". Without one, the contents are opened. */
async function openManual(extensionUri: vscode.Uri, page: unknown): Promise<vscode.Uri> {
  const [name = '', fragment] = typeof page === 'string' ? page.split('#') : [];
  const uri = vscode.Uri.joinPath(extensionUri, name === '' ? CONTENTS : `docs/${name}`);
  if (!/^(?:[\w-]+\.md)?$/.test(name) || !(await exists(uri)))
    throw new Refusal(`The manual has no page "${name}".`);
  // A page that is asked for by name explains what the user is looking at, and so must not cover it.
  if (name === '') await vscode.commands.executeCommand('markdown.showPreview', uri);
  else await showBesideWork(uri.with({ fragment }));
  return uri;
}

/** "To the side" counts from the active column, and after the first page that column is the manual's own. */
async function showBesideWork(page: vscode.Uri): Promise<void> {
  const { activeTab, viewColumn } = vscode.window.tabGroups.activeTabGroup;
  const isPreview =
    activeTab?.input instanceof vscode.TabInputWebview &&
    activeTab.input.viewType.endsWith('markdown.preview');
  if (isPreview && viewColumn !== vscode.ViewColumn.One)
    await vscode.commands.executeCommand('workbench.action.focusPreviousGroup');
  await vscode.commands.executeCommand('markdown.showPreviewToSide', page);
}
