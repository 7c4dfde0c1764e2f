/** Tells what became of a play. The launcher's exit code says little, so the log decides. */
import * as vscode from 'vscode';
import type { LoggedPlay, PlayEnd } from '../../../server/src/protocol/play';
import { nameOf } from '../documents';
import { asPlainMessage } from '../failures';
import { offerAnotherLauncher } from './launcher';

export interface EndedPlay extends PlayEnd {
  readonly script: vscode.Uri;
  readonly launcher: string;
  /** Undefined if this play wrote no log. */
  readonly logged: LoggedPlay | undefined;
}

export async function reportPlay(play: EndedPlay, again: () => unknown): Promise<void> {
  const { script, launcher, exitCode, launcherProblem, logged } = play;
  const name = nameOf(script);
  const code = exitCode ? ` with exit code ${exitCode}` : '';
  if (launcherProblem !== undefined) return offerAnotherLauncher(launcherProblem, again);
  if (!logged) {
    const problem = `${launcher} ended${code} while playing ${name}, and has written no log, so the outcome is unknown. The terminal shows what it printed.`;
    return offerAnotherLauncher(problem, again);
  }

  const { hasPassed, failures, warnings, log } = logged;
  const [first, ...others] = [...failures.map(({ text }) => text), ...warnings];
  const message = asPlainMessage(
    [
      hasPassed ? `SimLab played ${name}, and its log shows no failed step.` : `${name} did not pass.`,
      first,
      others.length > 0 && `(and ${others.length} more)`,
      code && `The launcher ended${code}.`,
    ]
      .filter(Boolean)
      .join(' '),
  );
  const labels = first === undefined ? ['Open Log'] : ['Show Problems', 'Open Log'];
  const choice = await (hasPassed
    ? vscode.window.showInformationMessage(message, ...labels)
    : vscode.window.showErrorMessage(message, ...labels));
  if (choice === 'Open Log') await vscode.window.showTextDocument(vscode.Uri.parse(log));
  else if (choice) await vscode.commands.executeCommand('workbench.actions.view.problems');
}
