/** Checking, importing and converting Python scripts. */
export { importFile, importShown, NeedsConvert } from '../workspace/scripts/import-file';
export { planConversion, type ConversionPlan } from '../workspace/scripts/plan';
export {
  inspectScript,
  scriptActions,
  scriptDiagnostics,
  xmlOfPaste,
} from '../workspace/scripts/shown-script';
export { checkPlay } from '../workspace/play-check';
