/** Has the client ask for its code lenses again when a wrapper is written, edited or removed. */
import { dirname } from 'node:path';
import {
  CodeLensRefreshRequest,
  DidChangeWatchedFilesNotification,
  type Disposable,
  type GlobPattern,
} from 'vscode-languageserver/node';
import { pathOf, uriOf } from '../../base/uris';
import { WRAPPER_PATTERNS } from '../../workspace/wrappers';
import type { Session } from '../session';

const ANY_WRAPPER = `{${WRAPPER_PATTERNS.join()}}`;

export class WrapperWatcher {
  /** By the URI of an open macro file. */
  private readonly watches = new Map<string, Promise<Disposable | undefined>>();

  constructor(private readonly session: Session) {
    const { client, connection, documents } = session;
    const refresh = (): void => {
      if (client.workspace?.codeLens?.refreshSupport)
        connection.sendRequest(CodeLensRefreshRequest.type).catch(this.warn);
    };
    connection.onDidChangeWatchedFiles(refresh);
    // For a client that watches nothing, a save is the best sign that wrappers may have changed.
    documents.onDidSave(refresh);
    documents.onDidClose(({ document: { uri } }) => {
      void this.watches.get(uri)?.then((watch) => watch?.dispose());
      this.watches.delete(uri);
    });
  }

  /** Watches until the document is closed. */
  watchBeside(uri: string): void {
    const { client, connection } = this.session;
    const { codeLens, didChangeWatchedFiles: watching } = client.workspace ?? {};
    if (!codeLens?.refreshSupport || !watching?.dynamicRegistration || this.watches.has(uri)) return;
    // Only a relative pattern reaches a folder outside the workspace.
    const globPattern: GlobPattern = watching.relativePatternSupport
      ? { baseUri: uriOf(dirname(pathOf(uri))), pattern: ANY_WRAPPER }
      : `**/${ANY_WRAPPER}`;
    const options = { watchers: [{ globPattern }] };
    this.watches.set(
      uri,
      connection.client.register(DidChangeWatchedFilesNotification.type, options).catch(this.warn),
    );
  }

  private readonly warn = (thrown: unknown): undefined => {
    this.session.connection.console.warn(`Code lenses may be out of date: ${String(thrown)}`);
  };
}
