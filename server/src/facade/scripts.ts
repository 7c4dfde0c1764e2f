/** Checking, importing and converting Python scripts. */
export { importFile, importShown, NeedsConvert } from '../workspace/scripts/import-file';
export {
  applyConversion,
  planConversion,
  type FileChange,
  type ConversionPlan,
} from '../workspace/scripts/plan';
export type { ReportOnFiles } from '../workspace/scripts/report';
export {
  inspectScript,
  scriptActions,
  scriptDiagnostics,
  xmlOfPaste,
} from '../workspace/scripts/shown-script';
