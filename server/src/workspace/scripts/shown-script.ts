/** The editor's features for Python. Each loads the parser first, and only for text that uses SimLab. */
import type { CodeAction, Diagnostic, Range } from 'vscode-languageserver';
import { diagnosticOf } from '../../features/diagnostics';
import type { SourceDocument } from '../../features/document';
import { inspect } from '../../features/scripts/inspect';
import { scriptProblems, scriptQuickFixes } from '../../features/scripts/problems';
import type { StrippedText } from '../../protocol/scripts';
import { stripPython } from '../../script/paste';
import { isWorthChecking } from '../../script/read';
import { parseScript, pythonParser } from './parser';

export async function inspectScript(text: string): Promise<ReturnType<typeof inspect>> {
  return isWorthChecking(text) ? inspect(await parseScript(text)) : { problems: [], commands: [] };
}

export async function scriptDiagnostics(document: SourceDocument): Promise<Diagnostic[]> {
  if (!isWorthChecking(document.text)) return [];
  return scriptProblems(await parseScript(document.text)).map((problem) => diagnosticOf(document, problem));
}

export async function scriptActions(document: SourceDocument, range: Range): Promise<CodeAction[]> {
  if (!isWorthChecking(document.text)) return [];
  return scriptQuickFixes(document, await parseScript(document.text), range);
}

/** The XML for recorder text that is pasted after `before` in a macro file. */
export async function xmlOfPaste(pasted: string, before: string): Promise<StrippedText> {
  return stripPython(await pythonParser(), pasted, before);
}
