import {
  CodeActionKind,
  type CodeAction,
  type Command,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { codeActions } from '../features/actions';
import { whileWanted } from './cancellation';
import type { Registration } from './session';

/** A client without code action literals takes only commands, so its edits come back through this one. */
const APPLY_EDIT = 'simlab.applyEdit';

export const registerCodeActions: Registration = (session) => {
  const { connection, documents, providers } = session;
  const takesLiterals = session.client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  providers.codeActions.push(
    (textDocument, range) => session.withMacro({ textDocument }, (macro) => codeActions(macro, range)) ?? [],
  );

  connection.onCodeAction(
    whileWanted(session, async ({ textDocument, range, context: { only } }) => {
      const document = documents.get(textDocument.uri);
      if (!document) return null;
      const offered = await Promise.all(
        providers.codeActions.map(async (provide) => provide(document, range)),
      );
      const wanted = offered
        .flat()
        .filter(({ kind = '' }) => only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? true);
      return takesLiterals ? wanted : wanted.flatMap(asCommand);
    }),
  );
  if (takesLiterals)
    return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Refactor] } };

  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_EDIT) await connection.workspace.applyEdit(edit as WorkspaceEdit);
  });
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } };
};

function asCommand({ title, edit }: CodeAction): Command[] {
  return edit ? [{ title, command: APPLY_EDIT, arguments: [edit] }] : [];
}
