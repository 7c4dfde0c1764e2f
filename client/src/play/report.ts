/** Tells what became of a play. The launcher's exit code says little, so the log decides. */
import * as vscode from 'vscode';
import type { LoggedPlay, PlayEnd } from '../../../server/src/protocol/play';
import { fileNameOf } from '../documents';
import { asPlainMessage } from '../failures';
import type { Server } from '../server';
import { offerAnotherLauncher } from './launcher';

export interface EndedPlay extends PlayEnd {
  readonly script: vscode.Uri;
  readonly launcher: string;
  /** Undefined if this play wrote no log. */
  readonly logged: LoggedPlay | undefined;
}

export async function reportPlay(server: Server, play: EndedPlay, again: () => unknown): Promise<void> {
  const { script, launcher, exitCode, launcherProblem, logged } = play;
  const name = fileNameOf(script);
  const code = exitCode ? ` with exit code ${exitCode}` : '';
  if (launcherProblem !== undefined)
    return offerAnotherLauncher(server, launcherProblem, again, { offersCheck: false });
  if (!logged) {
    const problem = `${launcher} ended${code} while playing ${name}, and has written no log, so the outcome is unknown. The terminal shows what it printed.`;
    return offerAnotherLauncher(server, problem, again);
  }

  const { isStale, failures, warnings, log } = logged;
  const [first, ...others] = [...failures.map(({ text }) => text), ...warnings];
  const more = others.length > 0 && `(and ${others.length} more)`;
  const sentences = [verdictOn(name, logged), first, more, code && `The launcher ended${code}.`];
  const message = asPlainMessage(sentences.filter(Boolean).join(' '));
  const labels = first === undefined || isStale ? ['Open Log'] : ['Show Problems', 'Open Log'];
  const choice = await (failures.length > 0
    ? vscode.window.showErrorMessage(message, ...labels)
    : vscode.window.showInformationMessage(message, ...labels));
  if (choice === 'Open Log') await vscode.window.showTextDocument(vscode.Uri.parse(log));
  else if (choice) await vscode.commands.executeCommand('workbench.actions.view.problems');
}

function verdictOn(name: string, { isStale, hasPassed, failures }: LoggedPlay): string {
  if (isStale) return `${name} has changed since it was played, so its log is that of the earlier version.`;
  if (hasPassed) return `SimLab played ${name} to its end, and its log shows no failed step.`;
  return failures.length > 0
    ? `${name} did not pass.`
    : `It is not known whether ${name} was played to its end.`;
}
