import { LSPErrorCodes, ResponseError, type WorkspaceEdit } from 'vscode-languageserver/node';
import { isOnDisk, pathOf } from '../../base/uris';
import {
  parameterToRename,
  prepareRename,
  rename,
  type RenamedParameter,
  type RenameRefusal,
} from '../../features/rename';
import { renameColumns } from '../../workspace/table/follow-macro';
import type { Registration, Session } from '../session';

export const registerRename: Registration = (session) => {
  session.connection.onPrepareRename((params) =>
    session.withMacro(params, (document) => orError(prepareRename(document, params.position))),
  );
  session.connection.onRenameRequest((params) =>
    session.withMacro(params, async (document) => {
      const { position, newName } = params;
      const edit = rename(document, position, newName);
      if ('refusal' in edit) return errorFor(edit);
      const renamed = parameterToRename(document, position, newName);
      if (!renamed || !isOnDisk(document.uri) || document.file.macros.length > 1) return edit;
      return withColumns(session, edit, pathOf(document.uri), renamed);
    }),
  );
  return {
    renameProvider: session.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
};

function orError<Result extends object>(result: Result | RenameRefusal): Result | ResponseError {
  return 'refusal' in result ? errorFor(result) : result;
}

/** Editors show the message of a failed rename at the cursor. */
function errorFor({ refusal }: RenameRefusal): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, refusal);
}

/** One edit for the macro and its tables is one Undo. */
async function withColumns(
  session: Session,
  edit: WorkspaceEdit,
  macroPath: string,
  renamed: RenamedParameter,
): Promise<WorkspaceEdit> {
  const { changes, leftAlone } = await renameColumns(macroPath, renamed, (path) => session.shownText(path));
  if (leftAlone.length > 0) {
    session.connection.window.showWarningMessage(
      `If ${leftAlone.join(' or ')} has a column ${renamed.oldName}, rename it to ${renamed.newName} there. Only a CSV file in Unicode is edited for you.`,
    );
  }
  return { changes: { ...edit.changes, ...changes } };
}
