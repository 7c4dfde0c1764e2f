/** Checking, importing and converting Python scripts. */
export { inspect } from '../features/scripts/inspect';
export { scriptProblems, scriptQuickFixes } from '../features/scripts/problems';
export { diagnose } from '../script/diagnose';
export { macroOf, NEEDS_CONVERT, readRecording } from '../script/import';
export { stripPython } from '../script/paste';
export { isWorthChecking } from '../script/read';
export { readScriptFile, requireScriptName } from '../workspace/scripts/gather';
export { findImported, writeImported } from '../workspace/scripts/import-file';
export { parseScript, pythonParser } from '../workspace/scripts/parser';
export { scriptStem } from '../workspace/scripts/paths';
export {
  applyConversion,
  planConversion,
  type FileChange,
  type ConversionPlan,
} from '../workspace/scripts/plan';
export type { ReportOnFiles } from '../workspace/scripts/report';
