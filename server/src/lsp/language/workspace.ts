/** The features that look beyond one document: completion and workspace symbols. */
import { isOnDisk, pathOf } from '../../base/uris';
import { completions, TRIGGER_CHARACTERS } from '../../features/completion';
import { fileSummaryOf, type FileSummary } from '../../features/cross-file/summary';
import { workspaceSymbols } from '../../features/cross-file/symbols';
import { MacroIndex } from '../../workspace/macro-index';
import type { Registration, Session } from '../session';

export const registerWorkspaceFeatures: Registration = (session) => {
  const { connection, documents } = session;
  const index = new MacroIndex();

  /** An open document counts as the editor has it, saved or not. */
  const summaries = async (except?: string): Promise<FileSummary[]> => {
    const open = documents.keys().flatMap((uri) => session.macroAt(uri) ?? []);
    const openPaths = new Set(pathsOf(open.map(({ uri }) => uri)));
    const onDisk = await index.summaries(await folderPathsOf(session), openPaths);
    return [...open.filter(({ uri }) => uri !== except).map(fileSummaryOf), ...onDisk];
  };

  connection.onCompletion((params) => {
    const document = session.macroAt(params.textDocument.uri);
    return document ? completions(document, params.position, () => summaries(document.uri)) : null;
  });
  connection.onWorkspaceSymbol(async ({ query }) => workspaceSymbols(await summaries(), query));
  return { completionProvider: { triggerCharacters: TRIGGER_CHARACTERS }, workspaceSymbolProvider: true };
};

/** Asked for each time, because folders can be added to a workspace. */
export async function folderPathsOf({ client, connection, initialization }: Session): Promise<string[]> {
  const folders = client.workspace?.workspaceFolders
    ? await connection.workspace.getWorkspaceFolders().catch(() => initialization.workspaceFolders)
    : initialization.workspaceFolders;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Simple clients send nothing else.
  const { rootUri } = initialization;
  return pathsOf(folders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
}

function pathsOf(uris: readonly string[]): string[] {
  return uris.filter(isOnDisk).map(pathOf);
}
