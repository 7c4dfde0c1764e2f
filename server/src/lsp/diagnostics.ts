import type { TextDocument } from 'vscode-languageserver-textdocument';
import { LARGE_DOCUMENT } from '../base/limits';
import { afterPause } from './pause';
import type { Registration } from './session';

export const registerDiagnostics: Registration = (session) => {
  const { connection, documents, providers, logFailure } = session;
  /** A provider may wait for the disk, so an earlier search can end after a later search. */
  const latestSearch = new WeakMap<TextDocument, Promise<unknown>>();

  const publish = async (document: TextDocument): Promise<void> => {
    const { uri, version } = document;
    const search = Promise.all(providers.diagnostics.map(async (provide) => provide(document)));
    latestSearch.set(document, search);
    const found = await search;
    if (latestSearch.get(document) === search && document.version === version)
      await connection.sendDiagnostics({ uri, version, diagnostics: found.flat() });
  };
  const publishAfterPause = afterPause(session, publish);

  /** Of the edits that arrive together, only the last is worth checking. */
  const timers = new WeakMap<TextDocument, NodeJS.Timeout>();
  documents.onDidChangeContent(({ document }) => {
    clearTimeout(timers.get(document));
    if (document.getText().length > LARGE_DOCUMENT) publishAfterPause(document);
    else
      timers.set(
        document,
        setTimeout(() => void publish(document).catch(logFailure), 0),
      );
  });
  session.diagnosticsOutdated.event((document) => void publish(document).catch(logFailure));
  documents.onDidClose(({ document }) => {
    clearTimeout(timers.get(document));
    latestSearch.delete(document);
    connection.sendDiagnostics({ uri: document.uri, diagnostics: [] }).catch(logFailure);
  });
  return {};
};
