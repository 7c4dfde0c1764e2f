/** Remembers the defaults that each open macro had when it was last saved, so that its tables can follow an edit. */
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { isError } from '../base/problems';
import { isOnDisk, pathOf, uriOf } from '../base/uris';
import type { Snapshot } from '../protocol/request';
import { FollowDefaults } from '../protocol/tables';
import { changedDefaults, type Defaults } from '../study/table/follow-update';
import type { OpenedMacroFile } from '../workspace/macro-file';
import { tablePathsOf } from '../workspace/table/find';
import { defaultsInWrappers, defaultsOf, keepRemindersTrue } from '../workspace/table/reminders';
import { encodingInEditor } from './encoding';
import { outcomeOf, requirePath, requireSound } from './outcome';
import type { Registration, Session } from './session';

/** The text that the tables agree with, and older defaults for the reminders that were left as they are. */
const remembered = new WeakMap<TextDocument, { readonly text: string; readonly held: Defaults }>();

/** For a macro whose tables agree with the snapshot from now on. */
export function rememberDefaults(
  session: Session,
  { uri, text }: Snapshot,
  held: Defaults = new Map(),
): void {
  const open = session.documents.get(uri);
  if (open) remembered.set(open, { text, held });
}

export const registerReminders: Registration = (session) => {
  session.documents.onDidOpen(({ document }) => {
    rememberDefaults(session, { uri: document.uri, text: document.getText() });
  });

  const formerDefaults = async (
    uri: string,
    own: OpenedMacroFile,
    renewsWrappers: boolean,
  ): Promise<Defaults> => {
    if ((await tablePathsOf(own.path)).length === 0) return new Map();
    const open = session.documents.get(uri);
    const { text = '', held = [] } = (open && remembered.get(open)) ?? {};
    const saved = session.macroOf({ uri, text }).file;
    const former = new Map([
      ...(saved.problems.some(isError) ? [] : defaultsOf(saved)),
      // The wrappers know better where another program has changed the macro.
      ...(renewsWrappers ? await defaultsInWrappers(own) : []),
      // Auto-save catches a default that is half typed, such as 5 on the way from 4 mm to 5 mm.
      ...held,
    ]);
    return changedDefaults(former, defaultsOf(own.file));
  };

  session.onRequest(FollowDefaults, ({ unsavedTables, renewsWrappers, ...snapshot }) =>
    outcomeOf(async () => {
      const own = { path: requirePath(snapshot.uri), file: requireSound(session.macroOf(snapshot)).file };
      const former = await formerDefaults(snapshot.uri, own, renewsWrappers);
      const { changes, warnings, unsavedEdits, held } = await keepRemindersTrue(own, former, {
        encodingOf: (path) => encodingInEditor(session, uriOf(path)),
        unsavedText: (path) => unsavedTables.find((table) => isAt(table, path))?.text,
      });
      rememberDefaults(session, snapshot, new Map([...former].filter(([name]) => held.has(name))));
      const tableEdits = [...unsavedEdits].flatMap(([path, edits]) =>
        unsavedTables.filter((table) => isAt(table, path)).map((table) => ({ ...table, edits })),
      );
      return { changes, warnings, tableEdits };
    }),
  );
  return {};
};

function isAt({ uri }: Snapshot, path: string): boolean {
  return isOnDisk(uri) && pathOf(uri) === path;
}
