/** Underlines the steps of a script that SimLab's log says have failed. */
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { ReadScriptLog, type LoggedPlay } from '../../../server/src/protocol/play';
import { mayUseSimLab } from '../../../server/src/protocol/scripts';
import { forEachOpenDocument } from '../documents';
import type { Server } from '../server';
import { CoalescedTask } from '../coalesced-task';

const { Error: ERROR, Warning: WARNING } = vscode.DiagnosticSeverity;
const NO_PLACE = new vscode.Range(0, 0, 0, 0);

/** Follows the log of each SimLab script that is open or has been played. */
export class ScriptLogs implements vscode.Disposable {
  private readonly followed = new Map<string, FollowedLog>();
  private readonly played = new Set<string>();
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly server: Server) {
    const follow = (document: vscode.TextDocument): void => {
      const { uri, languageId } = document;
      if (languageId === 'python' && uri.scheme === 'file' && mayUseSimLab(document.getText()))
        this.logOf(uri).refresh.request();
    };
    this.subscriptions = vscode.Disposable.from(
      forEachOpenDocument(follow),
      vscode.workspace.onDidSaveTextDocument(follow),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        if (this.played.has(uri.toString())) return;
        this.followed.get(uri.toString())?.dispose();
        this.followed.delete(uri.toString());
      }),
    );
  }

  /** To be called before a play. The function that it gives reads the log, unless that is still an earlier play's. */
  async expectLog(script: vscode.Uri): Promise<() => Promise<LoggedPlay | undefined>> {
    this.played.add(script.toString());
    const log = this.logOf(script);
    const earlier = await stampOf(await log.read());
    return async () => {
      const play = await log.read();
      return (await stampOf(play)) === earlier ? undefined : play;
    };
  }

  dispose(): void {
    vscode.Disposable.from(this.subscriptions, ...this.followed.values()).dispose();
  }

  private logOf(script: vscode.Uri): FollowedLog {
    const log = this.followed.get(script.toString()) ?? new FollowedLog(this.server, script);
    this.followed.set(script.toString(), log);
    return log;
  }
}

class FollowedLog implements vscode.Disposable {
  readonly refresh = new CoalescedTask(() => this.read());
  private readonly diagnostics = vscode.languages.createDiagnosticCollection('simlab-log');
  private readonly watcher: vscode.FileSystemWatcher;
  private isDisposed = false;

  constructor(
    private readonly server: Server,
    private readonly script: vscode.Uri,
  ) {
    // The script's own name could be read as a pattern.
    const pattern = new vscode.RelativePattern(vscode.Uri.joinPath(script, '..'), '{*LogFile.txt,*.py}');
    this.watcher = vscode.workspace.createFileSystemWatcher(pattern);
    const { base, name } = posix.parse(script.path);
    const names = [base, `${name}_LogFile.txt`, 'ProjectLogFile.txt'];
    for (const event of [this.watcher.onDidCreate, this.watcher.onDidChange, this.watcher.onDidDelete])
      event(({ path }) => {
        if (names.includes(posix.basename(path))) this.refresh.request();
      });
  }

  async read(): Promise<LoggedPlay | undefined> {
    const outcome = await this.server.request(ReadScriptLog, { uri: this.script.toString() });
    const play = (outcome.ok ? outcome.value : undefined) ?? undefined;
    const isPlaced = play?.failures.some(({ line }) => line !== undefined);
    const document = isPlaced ? await vscode.workspace.openTextDocument(this.script) : undefined;
    if (this.isDisposed) return play;
    this.diagnostics.clear();
    if (play && !play.isStale) this.show(play, document?.isDirty ? undefined : document);
    return play;
  }

  dispose(): void {
    this.isDisposed = true;
    vscode.Disposable.from(this.diagnostics, this.watcher).dispose();
  }

  /** What has no certain place in the script is listed under the log, so that no sound line is underlined. */
  private show({ log, failures, warnings }: LoggedPlay, saved: vscode.TextDocument | undefined): void {
    const logUri = vscode.Uri.parse(log);
    const placed: vscode.Diagnostic[] = [];
    const unplaced: vscode.Diagnostic[] = [];
    for (const failure of failures) {
      const range = saved && rangeIn(saved, failure);
      const diagnostic = diagnosticOf(range ?? NO_PLACE, failure.text, ERROR);
      if (range) diagnostic.code = { value: 'open the log', target: logUri };
      (range ? placed : unplaced).push(diagnostic);
    }
    this.diagnostics.set(this.script, placed);
    this.diagnostics.set(logUri, [
      ...unplaced,
      ...warnings.map((text) => diagnosticOf(NO_PLACE, text, WARNING)),
    ]);
  }
}

function rangeIn(
  document: vscode.TextDocument,
  { line, span }: LoggedPlay['failures'][number],
): vscode.Range | undefined {
  if (line === undefined || line > document.lineCount) return undefined;
  const call = span && new vscode.Range(document.positionAt(span.start), document.positionAt(span.end));
  // The editor's offsets differ from the file's where that mixes its line ends.
  return call?.start.line === line - 1 ? call : document.lineAt(line - 1).range;
}

function diagnosticOf(
  range: vscode.Range,
  text: string,
  severity: vscode.DiagnosticSeverity,
): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(range, text, severity), { source: "SimLab's log" });
}

async function stampOf(play: LoggedPlay | undefined): Promise<number | undefined> {
  return (
    play &&
    vscode.workspace.fs.stat(vscode.Uri.parse(play.log)).then(
      ({ mtime }) => mtime,
      () => undefined,
    )
  );
}
