import { basename, dirname } from 'node:path';
import { LSPErrorCodes, ResponseError, type WorkspaceEdit } from 'vscode-languageserver/node';
import { isOnDisk, pathOf, uriOf } from '../../base/uris';
import {
  parameterToRename,
  prepareRename,
  rename,
  type RenamedParameter,
  type RenameRefusal,
} from '../../features/rename';
import { callersPassing } from '../../workspace/callers';
import { renameColumns } from '../../workspace/table/follow-macro';
import type { Registration, Session } from '../session';
import { folderPathsOf } from './workspace';

const MOST_CALLERS_NAMED = 8;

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
      if (!renamed || !isOnDisk(document.uri)) return edit;
      const path = pathOf(document.uri);
      tellOfCallers(session, path, renamed).catch((thrown: unknown) => {
        session.connection.console.error(`The scripts could not be searched: ${String(thrown)}`);
      });
      return document.file.macros.length === 1 ? withColumns(session, edit, path, renamed) : edit;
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

async function tellOfCallers(session: Session, macroPath: string, renamed: RenamedParameter): Promise<void> {
  const { window } = session.connection;
  const passed = { macroPath, macroName: renamed.macro.name, parameter: renamed.oldName };
  const callers = await callersPassing(passed, [dirname(macroPath), ...(await folderPathsOf(session))]);
  if (callers.length === 0) return;
  const named = callers.slice(0, MOST_CALLERS_NAMED);
  const places = named.map(({ path, line }) => `${basename(path)} (line ${line})`);
  if (callers.length > named.length) places.push(`${callers.length - named.length} more`);
  const message = `${new Intl.ListFormat('en-GB').format(places)} still ${callers.length > 1 ? 'pass' : 'passes'} ${renamed.oldName}, and will fail until that is changed to ${renamed.newName}.`;
  const buttons = session.client.window?.showDocument?.support ? [{ title: 'Open' }] : [];
  if (!(await window.showWarningMessage(message, ...buttons))) return;
  for (const { path, line } of named.toReversed()) {
    const start = { line: line - 1, character: 0 };
    await window.showDocument({ uri: uriOf(path), takeFocus: true, selection: { start, end: start } });
  }
}
