/** Shows an update as a diff, and asks above it. A dialog would keep the user from scrolling through the diff. */
import * as vscode from 'vscode';
import type { PlannedUpdate } from '../../../server/src/protocol/recordings';
import { fileNameOf } from '../documents';
import { asPlainItem } from '../failures';

const SCHEME = 'simlab-update';
/** As many words as fit in a row of the list. */
const ROW = /\S.{0,79}(?=\s|$)|\S{1,80}/gu;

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
    path: `/${fileNameOf(document.uri)}`,
    query: String(++reviews),
  });
  const provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: () => update.text,
  });
  try {
    const title = `${fileNameOf(document.uri)} ↔ updated from ${fileNameOf(recording)}`;
    await vscode.commands.executeCommand('vscode.diff', document.uri, updated, title, { preview: false });
    return await ask(`Update from ${fileNameOf(recording)}`, itemsFor(update));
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

function itemsFor({ lost, guesses, changes }: PlannedUpdate): Item[] {
  const moved = new Set(guesses.flatMap(({ names }) => names));
  const risks = [
    ...(lost.length > 0 ? [`, and drop ${lost.join(', ')}`] : []),
    ...(moved.size > 0 ? [`, and move ${[...moved].join(', ')}`] : []),
  ];
  const update = { label: `$(check) Update${risks.join('')}`, answer: true };
  const cancel = { label: '$(close) Cancel', answer: false };
  return [
    // Enter alone must not break anyone's calls, or change what they mean.
    ...(risks.length > 0 ? [cancel, update] : [update, cancel]),
    // A separator's own label would cover the end of the row below it.
    { label: '', kind: vscode.QuickPickItemKind.Separator },
    { label: 'What changes' },
    ...lost.flatMap((name) =>
      rowsFor('warning', `${name} has no place in the new recording, so a call that passes it would break.`),
    ),
    ...guesses.flatMap(({ message }) => rowsFor('warning', message)),
    ...changes.flatMap((change) => rowsFor('info', change)),
  ];
}

/** The list cuts off what does not fit in a row, so a long sentence takes several. */
function rowsFor(icon: string, sentence: string): Item[] {
  const lines = sentence.match(ROW) ?? [];
  return lines.map((line, index) => ({ label: `$(${index === 0 ? icon : 'blank'}) ${asPlainItem(line)}` }));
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
