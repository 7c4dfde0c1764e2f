/** Shows an update as a diff, and asks above it. A dialog would keep the user from scrolling through the diff. */
import * as vscode from 'vscode';
import type { PlannedUpdate, UpdateQuestion } from '../../../server/src/protocol/recordings';
import { fileNameOf } from '../documents';
import { asPlainItem } from '../failures';

const SCHEME = 'simlab-update';
/** As many words as fit in a row of the list. */
const ROW = /\S.{0,79}(?=\s|$)|\S{1,80}/gu;

const ACTIONS: Record<UpdateQuestion['kind'], string> = {
  drop: 'drop',
  unit: 'change the unit of',
  move: 'move',
};
/** More parameters than this are only counted in the row that accepts the update. */
const MOST_NAMED = 3;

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
    provideTextDocumentContent: () => update.shownText,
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

function itemsFor({ questions, changes }: PlannedUpdate): Item[] {
  const risks = Object.entries(ACTIONS).flatMap(([kind, action]) => {
    const names = [
      ...new Set(questions.flatMap((question) => (question.kind === kind ? question.names : []))),
    ];
    if (names.length === 0) return [];
    return `, and ${action} ${names.length > MOST_NAMED ? `${names.length} parameters` : names.join(', ')}`;
  });
  const update = { label: `$(check) Update${risks.join('')}`, answer: true };
  const cancel = { label: '$(close) Cancel', answer: false };
  return [
    // Enter alone must not break anyone's calls, or change what they mean.
    ...(risks.length > 0 ? [cancel, update] : [update, cancel]),
    // A separator's own label would cover the end of the row below it.
    { label: '', kind: vscode.QuickPickItemKind.Separator },
    { label: 'What changes' },
    ...questions.flatMap(({ message }) => rowsFor('warning', message)),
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
