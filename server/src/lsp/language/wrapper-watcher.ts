/** Has the client ask for its code lenses again when a wrapper is written, edited or removed. */
import { dirname } from 'node:path';
import {
  CodeLensRefreshRequest,
  DidChangeWatchedFilesNotification,
  type GlobPattern,
} from 'vscode-languageserver/node';
import { TARGET_NAMES, wrapperName } from '../../emit/generate';
import type { Session } from '../session';
import { pathOf, uriOf } from '../uris';

const ANY_WRAPPER = `{${TARGET_NAMES.map((target) => wrapperName('x.simlab.xml', target).replace('x', '*')).join()}}`;

export class WrapperWatcher {
  private readonly patterns = new Set<string>();

  constructor(private readonly session: Session) {
    const refresh = (): void => {
      this.refresh();
    };
    session.connection.onDidChangeWatchedFiles(refresh);
    // For a client that watches nothing, a save is the best sign that wrappers may have changed.
    session.documents.onDidSave(refresh);
  }

  watchBeside(uri: string): void {
    const { codeLens, didChangeWatchedFiles: watching } = this.session.client.workspace ?? {};
    if (!codeLens?.refreshSupport || !watching?.dynamicRegistration) return;
    // Only a relative pattern reaches a folder outside the workspace.
    const globPattern: GlobPattern = watching.relativePatternSupport
      ? { baseUri: uriOf(dirname(pathOf(uri))), pattern: ANY_WRAPPER }
      : `**/${ANY_WRAPPER}`;
    const key = JSON.stringify(globPattern);
    if (this.patterns.has(key)) return;
    this.patterns.add(key);
    const { client } = this.session.connection;
    this.inBackground(
      client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern }] }),
    );
  }

  private refresh(): void {
    const { client, connection } = this.session;
    if (client.workspace?.codeLens?.refreshSupport)
      this.inBackground(connection.sendRequest(CodeLensRefreshRequest.type));
  }

  private inBackground(request: Promise<unknown>): void {
    request.catch((thrown: unknown) => {
      this.session.connection.console.warn(`Code lenses may be out of date: ${String(thrown)}`);
    });
  }
}
