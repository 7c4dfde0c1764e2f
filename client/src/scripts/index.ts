import * as vscode from 'vscode';
import { showingRefusals } from '../failures';
import type { Server } from '../server';
import { CONVERT_SCRIPT, convertScripts } from './convert';
import { ScriptHelp } from './help';
import { stripPythonOnPaste } from './paste';
import { RefactorPreview } from './preview';
import { ReportView } from './report';

export { extractFromScript } from './import';
export { macroTextFrom } from './paste';

export function activateScripts(server: Server): vscode.Disposable[] {
  const views = { preview: new RefactorPreview(), report: new ReportView() };
  return [
    vscode.Disposable.from(views.preview, views.report, new ScriptHelp(server)),
    stripPythonOnPaste(server),
    vscode.commands.registerCommand(CONVERT_SCRIPT, (...args: unknown[]) =>
      showingRefusals(() => convertScripts(server, views, args)),
    ),
  ];
}
