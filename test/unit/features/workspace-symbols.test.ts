import { describe, expect, it } from 'vitest';
import { Range, SymbolKind } from 'vscode-languageserver';
import { fileSummaryOf } from '../../../server/src/features/cross-file/summary';
import { MOST_MATCHES, workspaceSymbols } from '../../../server/src/features/cross-file/symbols';
import { fixture, URI } from '../../support/features';

const search = (text: string, query: string) =>
  workspaceSymbols([fileSummaryOf(fixture(text).document)], query);
const LIBRARY = '<Macros><RenameBody UUID="1"/><Macro name="mesh"/><Macro name=""/></Macros>';

describe('workspace symbols', () => {
  it.each(['rename_body', 'renameBody', 'RNB', 'rename body'])('find a macro by "%s"', (query) => {
    const location = { uri: URI, range: Range.create(0, 9, 0, 19) };
    expect(search(LIBRARY, query)).toEqual([{ name: 'rename_body', kind: SymbolKind.Function, location }]);
  });

  it('list every named macro for an empty query', () => {
    expect(search(LIBRARY, '').map(({ name }) => name)).toEqual(['mesh', 'rename_body']);
  });

  it('keep the exact match among too many', () => {
    const found = search(`<Macros>${'<MeshPart UUID="1"/>'.repeat(1500)}<Mesh UUID="1"/></Macros>`, 'mesh');
    expect(found).toHaveLength(MOST_MATCHES);
    expect(found[0].name).toBe('mesh');
  });
});
