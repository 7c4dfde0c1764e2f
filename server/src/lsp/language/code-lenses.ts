import { isOnDisk, pathOf } from '../../base/uris';
import { codeLenses } from '../../features/code-lenses';
import { reportWrappers } from '../../workspace/generation';
import { whileWanted } from '../cancellation';
import type { Registration } from '../session';
import { WrapperWatcher } from './wrapper-watcher';

export const registerCodeLenses: Registration = (session) => {
  const { connection, documents, providers } = session;
  const watcher = new WrapperWatcher(session);
  providers.codeLenses.push(async ({ uri }) => {
    const document = session.macroAt(uri);
    if (!document) return [];
    if (!isOnDisk(uri)) return codeLenses(document, []);
    watcher.watchBeside(uri);
    return codeLenses(document, await reportWrappers({ path: pathOf(uri), file: document.file }));
  });

  connection.onCodeLens(
    whileWanted(session, async ({ textDocument }) => {
      const document = documents.get(textDocument.uri);
      if (!document) return null;
      return (await Promise.all(providers.codeLenses.map(async (provide) => provide(document)))).flat();
    }),
  );
  return { codeLensProvider: { resolveProvider: false } };
};
