import * as vscode from 'vscode';
import type { Failure } from '../../server/src/protocol/request';
import { fileNameOf } from './documents';

/** Bad input, or a state that a command cannot go on from. It is shown to the user, and is no bug. */
export class Refusal extends Error {
  constructor(readonly reason: Failure | string) {
    super(typeof reason === 'string' ? reason : failureText(reason));
  }
}

/** Runs `work`, and shows a refusal in place of a result. */
export async function showingRefusals<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    void show(thrown);
    return undefined;
  }
}

/** A notification turns `[text](command:…)` into a link, which a user's text must never become. */
export function asPlainMessage(text: string): string {
  return text.replaceAll('](', ']\u200B(');
}

/** A list turns `$(name)` into an icon, unless it is escaped. */
export function asPlainItem(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, '\\$&');
}

export function failureText({ uri, line, column, message }: Failure): string {
  return `${fileNameOf(uri)}${line + column > 2 ? `:${line}:${column}` : ''}: ${message}`;
}

async function show({ message, reason }: Refusal): Promise<void> {
  const place =
    typeof reason === 'object' && reason.line + reason.column > 2 && canReveal(reason) ? reason : undefined;
  const choice = await vscode.window.showErrorMessage(asPlainMessage(message), ...(place ? ['Show'] : []));
  if (place && choice) await revealFailure(place);
}

/** VS Code cannot show a workbook. The message of a mistake in one names its sheet and cell. */
export function canReveal({ uri }: Failure): boolean {
  return !/\.xlsx$/i.test(uri);
}

export async function revealFailure({ uri, line, column }: Failure): Promise<void> {
  const position = new vscode.Position(line - 1, column - 1);
  await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
    selection: new vscode.Range(position, position),
  });
}
