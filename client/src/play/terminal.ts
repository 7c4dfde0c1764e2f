/** Shows what SimLab's launcher prints. A task would too, but VS Code saves every open file before it runs one. */
import * as vscode from 'vscode';

const CTRL_C = '\x03';

export class PlayTerminal {
  private readonly output = new vscode.EventEmitter<string>();
  private readonly cancelling = new vscode.CancellationTokenSource();
  private readonly terminal: vscode.Terminal;
  /** What is written before VS Code has opened the terminal would be lost. */
  private backlog: string | undefined = '';

  constructor(name: string) {
    const pty: vscode.Pseudoterminal = {
      onDidWrite: this.output.event,
      open: () => {
        this.output.fire(this.backlog ?? '');
        this.backlog = undefined;
      },
      close: () => {
        this.cancelling.cancel();
      },
      handleInput: (keys) => {
        if (keys === CTRL_C) this.cancelling.cancel();
      },
    };
    this.terminal = vscode.window.createTerminal({
      name,
      pty,
      iconPath: new vscode.ThemeIcon('play'),
      isTransient: true,
    });
    this.terminal.show(true);
  }

  /** Cancelled by the terminal's bin icon, or by Ctrl+C in it. */
  get cancellation(): vscode.CancellationToken {
    return this.cancelling.token;
  }

  write(text: string): void {
    const lines = text.replace(/\r?\n/g, '\r\n');
    if (this.backlog === undefined) this.output.fire(lines);
    else this.backlog += lines;
  }

  dispose(): void {
    this.terminal.dispose();
  }
}
