import { LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import { prepareRename, rename, type RenameRefusal } from '../../facade/editor';
import type { Registration } from '../session';

export const registerRename: Registration = (session) => {
  session.connection.onPrepareRename((params) =>
    session.withMacro(params, (document) => orError(prepareRename(document, params.position))),
  );
  session.connection.onRenameRequest((params) =>
    session.withMacro(params, (document) => orError(rename(document, params.position, params.newName))),
  );
  return {
    renameProvider: session.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
};

/** Editors show the message of a failed rename at the cursor. */
function orError<Result extends object>(result: Result | RenameRefusal): Result | ResponseError {
  return 'refusal' in result ? new ResponseError(LSPErrorCodes.RequestFailed, result.refusal) : result;
}
