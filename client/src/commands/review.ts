/** Shows a change as a diff, and asks above it. A dialog would keep the user from scrolling through the diff. */
import * as vscode from 'vscode';
import { fileNameOf } from '../documents';
import { asPlainItem } from '../failures';

const SCHEME = 'simlab-update';
/** As many words as fit in a row of the list. */
const ROW = /\S.{0,79}(?=\s|$)|\S{1,80}/gu;

type Item = vscode.QuickPickItem & { readonly answer?: boolean };

export interface Review {
  readonly title: string;
  readonly placeholder: string;
  /** The document after the change, and what the diff calls that. */
  readonly text: string;
  readonly textTitle: string;
  /** Enter alone takes the first. */
  readonly answers: readonly Required<Pick<Item, 'label' | 'answer'>>[];
  /** A sentence each. */
  readonly warnings: readonly string[];
  readonly changes: readonly string[];
}

/** Each review has a URI of its own, because the editor keeps the text that it was given for one. */
let reviews = 0;

/** The user's answer, or undefined on Escape. */
export async function askAboveDiff(
  document: vscode.TextDocument,
  review: Review,
): Promise<boolean | undefined> {
  const changed = vscode.Uri.from({
    scheme: SCHEME,
    path: `/${fileNameOf(document.uri)}`,
    query: String(++reviews),
  });
  const provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: () => review.text,
  });
  try {
    const title = `${fileNameOf(document.uri)} ↔ ${review.textTitle}`;
    await vscode.commands.executeCommand('vscode.diff', document.uri, changed, title, { preview: false });
    return await ask(review);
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

function itemsFor({ answers, warnings, changes }: Review): Item[] {
  return [
    ...answers,
    // A separator's own label would cover the end of the row below it.
    { label: '', kind: vscode.QuickPickItemKind.Separator },
    { label: 'What changes' },
    ...warnings.flatMap((warning) => rowsFor('warning', warning)),
    ...changes.flatMap((change) => rowsFor('info', change)),
  ];
}

/** The list cuts off what does not fit in a row, so a long sentence takes several. */
function rowsFor(icon: string, sentence: string): Item[] {
  const lines = sentence.match(ROW) ?? [];
  return lines.map((line, index) => ({ label: `$(${index === 0 ? icon : 'blank'}) ${asPlainItem(line)}` }));
}

/** The items without an answer are only there to be read. */
function ask(review: Review): Promise<boolean | undefined> {
  const list = vscode.window.createQuickPick<Item>();
  const { title, placeholder } = review;
  Object.assign(list, { title, placeholder, items: itemsFor(review), ignoreFocusOut: true });
  return new Promise<boolean | undefined>((resolve) => {
    list.onDidAccept(() => {
      const answer = list.selectedItems[0]?.answer;
      if (answer !== undefined) resolve(answer);
    });
    list.onDidHide(() => {
      resolve(undefined);
    });
    list.show();
  }).finally(() => {
    list.dispose();
  });
}
