import * as vscode from 'vscode';
import type { ConversionReport } from '../../../server/src/protocol/scripts';

const SHOW_LEFT = 'Show What Was Left';

/** The summary of a conversion, with the calls that it left one click away. */
export class ReportView implements vscode.Disposable {
  private channel: vscode.OutputChannel | undefined;

  async show({ summary, left }: ConversionReport): Promise<void> {
    if (!(await vscode.window.showInformationMessage(`${summary}.`, ...(left.length > 0 ? [SHOW_LEFT] : []))))
      return;
    const lines = left.map(
      ({ uri, line, column, message }) => `${vscode.Uri.parse(uri).fsPath}:${line}:${column}: ${message}\n`,
    );
    this.channel ??= vscode.window.createOutputChannel('SimLab Convert');
    this.channel.replace(lines.join(''));
    this.channel.show();
  }

  dispose(): void {
    this.channel?.dispose();
  }
}
