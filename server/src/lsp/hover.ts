import { hover } from '../facade/editor';
import type { Registration } from './session';

export const registerHover: Registration = (session) => {
  const kind = session.client.textDocument?.hover?.contentFormat?.includes('markdown')
    ? 'markdown'
    : 'plaintext';
  session.connection.onHover((params) =>
    session.withMacro(params, (document) => hover(document, params.position, kind)),
  );
  return { hoverProvider: true };
};
