import * as vscode from 'vscode';
import type { ConversionReport } from '../../../server/src/protocol/scripts';

const SHOW_UNCONVERTED = 'Show What Was Left';

/** The summary of a conversion, with the calls that it left one click away. */
export class ReportView implements vscode.Disposable {
  private channel: vscode.OutputChannel | undefined;

  async show({ summary, advice, unconverted }: ConversionReport): Promise<void> {
    if (
      !(await vscode.window.showInformationMessage(
        [`${summary}.`, ...advice].join(' '),
        ...(unconverted.length > 0 ? [SHOW_UNCONVERTED] : []),
      ))
    )
      return;
    const lines = unconverted.map(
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
