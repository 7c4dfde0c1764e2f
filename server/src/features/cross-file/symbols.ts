import { SymbolKind, type SymbolInformation } from 'vscode-languageserver';
import type { FileSummary } from './summary';

export const MOST_MATCHES = 1000;

/** The macros whose names hold the query's letters in order, so that `renameBody` finds `rename_body`. */
export function workspaceSymbols(files: readonly FileSummary[], query: string): SymbolInformation[] {
  const wanted = simplified(query);
  const matches = files.flatMap(({ uri, macros }) =>
    macros
      .filter(({ name }) => holdsInOrder(simplified(name), wanted))
      .map(({ name, range }) => ({ name, kind: SymbolKind.Function, location: { uri, range } })),
  );
  // The shortest names are the closest matches, and must survive the cut.
  return matches.sort((a, b) => a.name.length - b.name.length).slice(0, MOST_MATCHES);
}

function simplified(name: string): string {
  return name.toLowerCase().replace(/[\s_]/g, '');
}

function holdsInOrder(name: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) {
    from = name.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}
