/** The features that show a document's structure: outline, folding, tag pairs and inlay hints. */
import { foldingRanges } from '../../features/folding';
import { inlayHints } from '../../features/inlay-hints';
import { linkedTagNames } from '../../features/linked-editing';
import { flatOutline, outline } from '../../features/outline';
import { whileWanted } from '../cancellation';
import type { Registration } from '../session';

export const registerStructure: Registration = (session) => {
  const { connection } = session;
  const { documentSymbol, foldingRange } = session.client.textDocument ?? {};
  connection.onDocumentSymbol(
    whileWanted(session, (params) =>
      session.withMacro(params, (document) =>
        documentSymbol?.hierarchicalDocumentSymbolSupport ? outline(document) : flatOutline(document),
      ),
    ),
  );
  connection.onFoldingRanges(
    whileWanted(session, (params) =>
      session.withMacro(params, (document) => foldingRanges(document, foldingRange?.rangeLimit)),
    ),
  );
  connection.languages.onLinkedEditingRange(
    whileWanted(session, (params) =>
      session.withMacro(params, (document) => linkedTagNames(document, params.position)),
    ),
  );
  session.providers.inlayHints.push(({ uri }, range) => {
    const document = session.macroAt(uri);
    return document ? inlayHints(document, range) : [];
  });
  connection.languages.inlayHint.on(
    whileWanted(session, async ({ textDocument, range }) => {
      const document = session.documents.get(textDocument.uri);
      if (!document) return null;
      return (
        await Promise.all(session.providers.inlayHints.map(async (provide) => provide(document, range)))
      ).flat();
    }),
  );
  return {
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    linkedEditingRangeProvider: true,
    inlayHintProvider: true,
  };
};
