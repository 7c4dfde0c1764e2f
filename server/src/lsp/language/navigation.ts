import { definition, highlights, references } from '../../features/navigation';
import { whileWanted } from '../cancellation';
import type { Registration } from '../session';

export const registerNavigation: Registration = (session) => {
  const { connection } = session;
  connection.onDefinition((params) =>
    session.withMacro(params, (document) => definition(document, params.position)),
  );
  connection.onReferences((params) =>
    session.withMacro(params, (document) =>
      references(document, params.position, params.context.includeDeclaration),
    ),
  );
  connection.onDocumentHighlight(
    whileWanted(session, (params) =>
      session.withMacro(params, (document) => highlights(document, params.position)),
    ),
  );
  return { definitionProvider: true, referencesProvider: true, documentHighlightProvider: true };
};
