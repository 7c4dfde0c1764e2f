/** An editor asks at each move of the cursor, and takes the question back at the next. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver/node';
import { LARGE_DOCUMENT } from '../base/limits';
import type { Session } from './session';

/** The connection reads one waiting message in each turn, and a cancellation can be several messages behind. */
const TURNS_TO_CATCH_UP = 32;

/** For a large document, skips a request that was cancelled or overtaken by an edit while it waited. */
export function whileWanted<Params extends { textDocument: { uri: string } }, Result>(
  { documents }: Session,
  answer: (params: Params) => Result | Promise<Result>,
): (params: Params, token: CancellationToken) => Promise<Result> {
  return async (params, token) => {
    const document = documents.get(params.textDocument.uri);
    if (!document || document.getText().length <= LARGE_DOCUMENT) return answer(params);
    const { version } = document;
    for (let turn = 0; turn < TURNS_TO_CATCH_UP; turn++) await nextTurn();
    if (token.isCancellationRequested)
      throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
    if (document.version !== version)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
    return answer(params);
  };
}
