/** Shows an update as a diff, and asks above it. A dialog would keep the user from scrolling through the diff. */
import * as vscode from 'vscode';
import type { PlannedUpdate } from '../../../server/src/protocol/recordings';
import { nameOf } from '../documents';
import { asPlainItem } from '../failures';

const SCHEME = 'simlab-update';

type Item = vscode.QuickPickItem & { readonly answer?: boolean };

/** Each review has a URI of its own, because the editor keeps the text that it was given for one. */
let reviews = 0;

/** Whether the user consents. */
export async function reviewUpdate(
  document: vscode.TextDocument,
  recording: vscode.Uri,
  update: PlannedUpdate,
): Promise<boolean> {
  const updated = vscode.Uri.from({
    scheme: SCHEME,
    path: `/${nameOf(document.uri)}`,
    query: String(++reviews),
  });
  const provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: () => update.text,
  });
  try {
    const title = `${nameOf(document.uri)} ↔ updated from ${nameOf(recording)}`;
    await vscode.commands.executeCommand('vscode.diff', document.uri, updated, title, { preview: false });
    return await ask(`Update from ${nameOf(recording)}`, itemsFor(update));
  } finally {
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    await vscode.window.tabGroups.close(
      tabs.filter(
        ({ input }) => input instanceof vscode.TabInputTextDiff && input.modified.scheme === SCHEME,
      ),
    );
    provider.dispose();
  }
}

function itemsFor({ lost, changes }: PlannedUpdate): Item[] {
  const cancel = { label: '$(close) Cancel', answer: false };
  const consequences = [
    ...lost.map(
      (name) => `$(warning) ${name} has no place in the new recording, so a call that passes it would break.`,
    ),
    ...changes.map((change) => `$(info) ${asPlainItem(change)}`),
  ];
  return [
    // Enter alone must not break anyone's calls.
    ...(lost.length > 0
      ? [cancel, { label: `$(check) Update, and drop ${lost.join(', ')}`, answer: true }]
      : [{ label: '$(check) Update', answer: true }, cancel]),
    { label: 'What changes', kind: vscode.QuickPickItemKind.Separator },
    ...consequences.map((label) => ({ label })),
  ];
}

/** The items without an answer are only there to be read. */
function ask(title: string, items: readonly Item[]): Promise<boolean> {
  const list = vscode.window.createQuickPick<Item>();
  Object.assign(list, {
    title,
    items,
    ignoreFocusOut: true,
    placeholder: 'Read the diff, then choose. One Undo takes the update back.',
  });
  return new Promise<boolean>((resolve) => {
    list.onDidAccept(() => {
      const answer = list.selectedItems[0]?.answer;
      if (answer !== undefined) resolve(answer);
    });
    list.onDidHide(() => {
      resolve(false);
    });
    list.show();
  }).finally(() => {
    list.dispose();
  });
}
