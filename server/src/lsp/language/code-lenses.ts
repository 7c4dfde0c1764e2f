import { basename } from 'node:path';
import { isOnDisk, pathOf } from '../../base/uris';
import { codeLenses, type MacroDocument, type WrapperReport } from '../../facade/editor';
import { FileError } from '../../facade/files';
import { compareWrappers, existingWrappers, generate, type TargetName } from '../../facade/wrappers';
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
    return codeLenses(document, await reportsOn(document));
  });

  connection.onCodeLens(async ({ textDocument }) => {
    const document = documents.get(textDocument.uri);
    if (!document) return null;
    return (await Promise.all(providers.codeLenses.map(async (provide) => provide(document)))).flat();
  });
  return { codeLensProvider: { resolveProvider: false } };
};

async function reportsOn(document: MacroDocument): Promise<WrapperReport[]> {
  const existing = await existingWrappers(pathOf(document.uri)).catch(ignoreFileError);
  return Promise.all(
    (existing ?? []).map(async ({ target, path, isIntact }) => ({
      name: basename(path),
      state: isIntact ? await stateOf(document, target) : 'edited',
    })),
  );
}

async function stateOf({ uri, file }: MacroDocument, target: TargetName): Promise<WrapperReport['state']> {
  const path = pathOf(uri);
  const generation = generate(file, basename(path), [target]);
  if (!generation.ok) return 'blocked';
  const compared = await compareWrappers(path, generation.files).catch(ignoreFileError);
  return compared?.find((wrapper) => wrapper.target === target && !wrapper.isStarter)?.state ?? 'blocked';
}

/** A lens has no room for the reason. A click on it generates, which gives the reason in full. */
function ignoreFileError(thrown: unknown): undefined {
  if (!(thrown instanceof FileError)) throw thrown;
  return undefined;
}
