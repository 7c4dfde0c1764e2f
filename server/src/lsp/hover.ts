import { MarkupKind } from 'vscode-languageserver/node';
import { hover } from '../features/hover';
import { whileWanted } from './cancellation';
import type { Registration } from './session';

export const registerHover: Registration = (session) => {
  // A client lists the formats that it prefers first, and may know some that we do not.
  const formats = session.client.textDocument?.hover?.contentFormat ?? [];
  const kind = formats.find(MarkupKind.is) ?? MarkupKind.PlainText;
  session.connection.onHover(
    whileWanted(session, (params) =>
      session.withMacro(params, (document) => hover(document, params.position, kind)),
    ),
  );
  return { hoverProvider: true };
};
