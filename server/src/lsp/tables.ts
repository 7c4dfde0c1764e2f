import {
  CodeActionKind,
  CodeActionRequest,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  InlayHintRequest,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { basename } from 'node:path';
import { isOnDisk, uriOf } from '../base/uris';
import { SourceDocument } from '../features/document';
import { tableActions, tableDiagnostics, tableHints, type CheckedTable } from '../features/table';
import type { Snapshot } from '../protocol/request';
import { AddColumns, FindMacroOfTable, ListMissingColumns, RecheckTables } from '../protocol/tables';
import { editsToAddColumns, parametersWithoutColumn } from '../study/table/edits';
import { macroPathOfTable } from '../workspace/table/find';
import { checkShownTable } from '../workspace/table/shown-table';
import { outcomeOf, Refused, requirePath } from './outcome';
import type { Registration, Session } from './session';

/** Typing in a macro must not wait for its tables. */
const PAUSE_MILLISECONDS = 300;

export const registerTables: Registration = (session) => {
  const { documents, providers } = session;
  const check = ({ uri, text }: Snapshot): Promise<CheckedTable | undefined> =>
    checkShownTable(new SourceDocument(uri, text), (path) => session.shownText(path));

  /** A move of the cursor asks for code actions, which use what the diagnostics have found. */
  const checks = new WeakMap<TextDocument, { text: string; table: ReturnType<typeof check> }>();
  const checked = (open: TextDocument): ReturnType<typeof check> => {
    const text = open.getText();
    let last = checks.get(open);
    if (last?.text !== text) checks.set(open, (last = { text, table: check({ uri: open.uri, text }) }));
    return last.table;
  };
  providers.diagnostics.push(async (open) => {
    const table = isCsv(open) && (await checked(open));
    return table ? tableDiagnostics(table) : [];
  });
  providers.codeActions.push(async (open, range) => {
    const table = isCsv(open) && (await checked(open));
    return table ? tableActions(table, range) : [];
  });

  providers.inlayHints.push(async (open, range) => {
    const table = isCsv(open) && (await checked(open));
    return table ? tableHints(table, range) : [];
  });

  const recheck = (): null => {
    for (const open of documents.all().filter(isCsv)) {
      checks.delete(open);
      session.diagnosticsOutdated.fire(open);
    }
    return null;
  };
  let timer: NodeJS.Timeout | undefined;
  const recheckAfterPause = ({ document }: { document: TextDocument }): void => {
    if (isCsv(document)) return;
    clearTimeout(timer);
    timer = setTimeout(recheck, PAUSE_MILLISECONDS);
  };
  documents.onDidChangeContent(recheckAfterPause);
  documents.onDidClose(recheckAfterPause);
  session.onRequest(RecheckTables, recheck);

  session.onRequest(FindMacroOfTable, ({ uri }) => outcomeOf(() => macroUriOf(uri)));
  session.onRequest(ListMissingColumns, async (snapshot) => {
    const table = await check(snapshot);
    return table ? parametersWithoutColumn(table.macro, snapshot.text) : [];
  });
  session.onRequest(AddColumns, async ({ names, ...snapshot }) => {
    const table = await check(snapshot);
    return table ? editsToAddColumns(table.macro, snapshot.text, names) : [];
  });
  session.connection.onInitialized(() => {
    askForCsvFiles(session);
  });
  return {};
};

function isCsv({ uri }: TextDocument): boolean {
  return /\.csv$/i.test(uri) && isOnDisk(uri);
}

async function macroUriOf(tableUri: string): Promise<string> {
  const table = requirePath(tableUri);
  const macro = await macroPathOfTable(table);
  if (macro !== undefined) return uriOf(macro);
  throw Refused.about(
    tableUri,
    `${basename(table)} is a table, and no macro of that name lies beside it. Open a recording or a .simlab.xml file first.`,
  );
}

/** In the client's own selector, CSV files would also get Rename, Go to Definition and the rest. */
function askForCsvFiles({ client, connection }: Session): void {
  const { synchronization, codeAction, inlayHint } = client.textDocument ?? {};
  if (!synchronization?.dynamicRegistration || !codeAction?.dynamicRegistration) return;
  const documentSelector = [{ scheme: 'file', pattern: '**/*.{csv,CSV}' }];
  Promise.all([
    connection.client.register(DidOpenTextDocumentNotification.type, { documentSelector }),
    connection.client.register(DidChangeTextDocumentNotification.type, {
      documentSelector,
      syncKind: TextDocumentSyncKind.Incremental,
    }),
    connection.client.register(DidCloseTextDocumentNotification.type, { documentSelector }),
    connection.client.register(CodeActionRequest.type, {
      documentSelector,
      codeActionKinds: [CodeActionKind.QuickFix],
    }),
    inlayHint?.dynamicRegistration && connection.client.register(InlayHintRequest.type, { documentSelector }),
  ]).catch((thrown: unknown) => {
    connection.console.warn(`Tables will not be checked: ${String(thrown)}`);
  });
}
