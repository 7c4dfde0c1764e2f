/** Diagnostics, quick fixes and offers to convert, in the Python files that use SimLab. */
import * as vscode from 'vscode';
import {
  InspectScript,
  mayUseSimLab,
  type OffsetRange,
  type ScriptCommand,
  type ScriptProblem,
  type ScriptReport,
} from '../../../server/src/protocol/scripts';
import { forEachOpenDocument } from '../documents';
import { inTrueEncoding } from '../encoding';
import { withLinkToManual } from '../manual/links';
import { snapshotOf, type Server } from '../server';
import { CONVERT_SCRIPT } from './convert';

const SAVED = { language: 'python', scheme: 'file' };
const UNTITLED = { language: 'python', scheme: 'untitled' };
const NOTHING: ScriptReport = { problems: [], commands: [] };
const PAUSE_MILLISECONDS = 150;

const SEVERITIES = { error: 'Error', warning: 'Warning', note: 'Information' } as const;

export class ScriptHelp implements vscode.CodeLensProvider, vscode.CodeActionProvider, vscode.Disposable {
  private readonly diagnostics = vscode.languages.createDiagnosticCollection('simlab-scripts');
  private readonly reports = new WeakMap<
    vscode.TextDocument,
    { version: number; report: Promise<ScriptReport> }
  >();
  private readonly timers = new WeakMap<vscode.TextDocument, NodeJS.Timeout>();
  private readonly subscriptions: { dispose(): unknown }[] = [this.diagnostics];
  private isProviding = false;

  constructor(private readonly server: Server) {
    this.subscriptions.push(
      forEachOpenDocument((document) => void this.open(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (!isScript(document)) return;
        clearTimeout(this.timers.get(document));
        this.timers.set(
          document,
          setTimeout(() => void this.publish(document), PAUSE_MILLISECONDS),
        );
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        this.diagnostics.delete(uri);
      }),
    );
  }

  async provideCodeLenses(document: vscode.TextDocument): Promise<vscode.CodeLens[]> {
    const { commands } = await this.reportOn(document);
    const lenses = commands.flatMap((command, index) =>
      command.obstacle
        ? []
        : [new vscode.CodeLens(rangeIn(document, command), convert('Convert to a call', document, index))],
    );
    const [first, second] = lenses;
    if (!first || !second) return lenses;
    return [
      new vscode.CodeLens(first.range, convert(`Convert all ${lenses.length} commands`, document)),
      ...lenses,
    ];
  }

  async provideCodeActions(document: vscode.TextDocument, range: vscode.Range): Promise<vscode.CodeAction[]> {
    const { problems, commands } = await this.reportOn(document);
    const atCursor = problems.filter((problem) => rangeIn(document, problem).intersection(range));
    return [
      ...atCursor.flatMap((problem) => quickFixesOf(document, problem)),
      ...conversionAt(document, commands, range.start),
    ];
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private async open(document: vscode.TextDocument): Promise<void> {
    if (!isScript(document)) return;
    // Where the editor cannot be made to read the file right, help with what it shows is still of use.
    if (mayUseSimLab(document.getText()) && document.getText().includes('\uFFFD'))
      await inTrueEncoding(this.server, document).catch(() => undefined);
    await this.publish(document);
  }

  private async publish(document: vscode.TextDocument): Promise<void> {
    const { version } = document;
    const { problems, commands } = await this.reportOn(document);
    if (document.isClosed || document.version !== version) return;
    this.diagnostics.set(
      document.uri,
      problems.map((problem) => diagnosticIn(document, problem)),
    );
    if (commands.length + problems.length > 0) this.startProviding();
  }

  /** Other projects' Python files are spared our providers: they start with the first script that has a use for them. */
  private startProviding(): void {
    if (this.isProviding) return;
    this.isProviding = true;
    this.subscriptions.push(
      vscode.languages.registerCodeLensProvider(SAVED, this),
      vscode.languages.registerCodeActionsProvider([SAVED, UNTITLED], this, {
        providedCodeActionKinds: [vscode.CodeActionKind.QuickFix, vscode.CodeActionKind.RefactorRewrite],
      }),
    );
  }

  private reportOn(document: vscode.TextDocument): Promise<ScriptReport> {
    const { version } = document;
    let entry = this.reports.get(document);
    if (entry?.version !== version) {
      const report = mayUseSimLab(document.getText())
        ? this.server.request(InspectScript, snapshotOf(document))
        : Promise.resolve(NOTHING);
      this.reports.set(document, (entry = { version, report }));
    }
    return entry.report;
  }
}

function isScript({ languageId, uri }: vscode.TextDocument): boolean {
  return languageId === 'python' && (uri.scheme === 'file' || uri.scheme === 'untitled');
}

function quickFixesOf(document: vscode.TextDocument, problem: ScriptProblem): vscode.CodeAction[] {
  return problem.fixes.map(({ title, edits }, index) => {
    const edit = new vscode.WorkspaceEdit();
    for (const each of edits) edit.replace(document.uri, rangeIn(document, each), each.text);
    const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
    return Object.assign(action, {
      edit,
      diagnostics: [diagnosticIn(document, problem)],
      isPreferred: index === 0,
    });
  });
}

function conversionAt(
  document: vscode.TextDocument,
  commands: readonly ScriptCommand[],
  position: vscode.Position,
): vscode.CodeAction[] {
  const index = commands.findIndex((command) => rangeIn(document, command).contains(position));
  const command = commands[index];
  if (!command) return [];
  const action = new vscode.CodeAction(
    'Convert this SimLab command to a call',
    vscode.CodeActionKind.RefactorRewrite,
  );
  action.command = convert(action.title, document, index);
  const reason = document.isUntitled
    ? 'Save the script first. Its library goes beside it.'
    : command.obstacle;
  if (reason) action.disabled = { reason };
  return [action];
}

function convert(title: string, { uri }: vscode.TextDocument, command?: number): vscode.Command {
  return { title, command: CONVERT_SCRIPT, arguments: [uri, { command }] };
}

function rangeIn(document: vscode.TextDocument, { start, end }: OffsetRange): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

function diagnosticIn(document: vscode.TextDocument, problem: ScriptProblem): vscode.Diagnostic {
  const severity = vscode.DiagnosticSeverity[SEVERITIES[problem.severity]];
  const diagnostic = new vscode.Diagnostic(rangeIn(document, problem), problem.message, severity);
  return withLinkToManual(Object.assign(diagnostic, { code: problem.code, source: 'SimLab' }));
}
