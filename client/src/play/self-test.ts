/** "SimLab: Check SimLab": plays the self-test, and opens its report. */
import * as vscode from 'vscode';
import { RunSelfTest, type SelfTest } from '../../../server/src/protocol/self-test';
import type { Server } from '../server';
import { CHECK_SIMLAB, findLauncher, isTrusted } from './launcher';

/** Undefined if it was called off. */
export async function checkSimLab(server: Server, given: string | undefined): Promise<SelfTest | undefined> {
  if (!isTrusted('This check starts SimLab')) return undefined;
  const again = (): unknown => vscode.commands.executeCommand(CHECK_SIMLAB);
  const launcher = await findLauncher(server, given, again, { offersCheck: false });
  if (launcher === undefined) return undefined;
  const title = 'Checking SimLab. This takes as long as SimLab needs to start.';
  const test = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title, cancellable: true },
    async (_, cancellation) => {
      const outcome = await server.follow(RunSelfTest, { launcher }, cancellation, () => undefined);
      return cancellation.isCancellationRequested ? undefined : outcome;
    },
  );
  if (test)
    await vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument({ content: `${test.report}\n`, language: 'plaintext' }),
    );
  return test;
}
