import type { TextDocument } from 'vscode-languageserver-textdocument';
import { LARGE_DOCUMENT } from '../base/limits';
import { diagnostics } from '../features/diagnostics';
import type { Registration } from './session';

const PAUSE_MILLISECONDS = 250;

export const registerDiagnostics: Registration = (session) => {
  const { connection, documents, providers } = session;
  const timers = new Map<string, NodeJS.Timeout>();
  providers.diagnostics.push((textDocument) => session.withMacro({ textDocument }, diagnostics) ?? []);

  const publish = async (document: TextDocument): Promise<void> => {
    const { uri, version } = document;
    const found = await Promise.all(providers.diagnostics.map(async (provide) => provide(document)));
    if (documents.get(uri)?.version === version)
      await connection.sendDiagnostics({ uri, version, diagnostics: found.flat() });
  };
  const logFailure = (thrown: unknown): void => {
    connection.console.error(thrown instanceof Error ? (thrown.stack ?? thrown.message) : String(thrown));
  };

  documents.onDidChangeContent(({ document }) => {
    clearTimeout(timers.get(document.uri));
    const pause = document.getText().length > LARGE_DOCUMENT ? PAUSE_MILLISECONDS : 0;
    timers.set(
      document.uri,
      setTimeout(() => void publish(document).catch(logFailure), pause),
    );
  });
  session.diagnosticsOutdated.event((document) => void publish(document).catch(logFailure));
  documents.onDidClose(({ document: { uri } }) => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    connection.sendDiagnostics({ uri, diagnostics: [] }).catch(logFailure);
  });
  return {};
};
