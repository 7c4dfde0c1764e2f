/** The language features: a document in, values of the protocol out. */
export { codeActions } from '../features/actions';
export { codeLenses } from '../features/code-lenses';
export { completions, TRIGGER_CHARACTERS } from '../features/completion';
export { diagnostics } from '../features/diagnostics';
export { MacroDocument, SourceDocument } from '../features/document';
export { foldingRanges } from '../features/folding';
export { hover } from '../features/hover';
export { inlayHints } from '../features/inlay-hints';
export { linkedTagNames } from '../features/linked-editing';
export { definition, highlights, references } from '../features/navigation';
export { flatOutline, outline } from '../features/outline';
export {
  parameterToRename,
  prepareRename,
  rename,
  type RenamedParameter,
  type RenameRefusal,
} from '../features/rename';
export { fileSummaryOf, type FileSummary } from '../features/cross-file/summary';
export { workspaceSymbols } from '../features/cross-file/symbols';
export { MacroIndex } from '../workspace/macro-index';
export { callersPassing } from '../workspace/callers';
