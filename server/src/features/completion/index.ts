import type { CompletionItem, Position } from 'vscode-languageserver';
import type { MacroDocument } from '../document';
import type { FileSummary } from '../workspace/summary';
import { closingTag } from './closing-tag';
import { predefinedNames } from './expressions';
import { knownValues, takesKnownValues } from './known-values';
import { namesInDocumentation, namesInMark } from './parameter-names';
import { siteAt } from './site';
import { itemsOf, type Suggestion } from './suggestion';
import { typeWords } from './types';

export const TRIGGER_CHARACTERS = ['{', ':', '|', '=', '$', '/', '"'];

type OtherFiles = () => Promise<readonly FileSummary[]>;

/** `otherFiles` reads the workspace, so it is called only where a value can be completed. */
export async function completions(
  document: MacroDocument,
  position: Position,
  otherFiles: OtherFiles,
): Promise<CompletionItem[]> {
  return itemsOf(document, await suggestionsAt(document, document.offsetAt(position), otherFiles));
}

async function suggestionsAt(
  document: MacroDocument,
  offset: number,
  otherFiles: OtherFiles,
): Promise<Suggestion[]> {
  const site = siteAt(document, offset);
  if (!site) return [...closingTag(document, offset), ...namesInDocumentation(document, offset)];
  if (site.part === 'name') return namesInMark(site);
  if (site.part === 'type') return typeWords(site);
  const known = takesKnownValues(site) ? knownValues(site, await otherFiles()) : [];
  return [...known, ...predefinedNames(site)];
}
