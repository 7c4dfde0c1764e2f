/** What Play and Run Study both do before they start SimLab, which is slow and takes a licence. */
import * as vscode from 'vscode';
import type { Failure } from '../../../server/src/protocol/request';
import { fileNameOf, isMacroFile } from '../documents';
import { canReveal, failureText, Refusal, revealFailure } from '../failures';
import { regenerated } from '../wrappers/on-save';

const MOST_LINES_SHOWN = 5;

/** SimLab reads from the disk. Tells whether any of these files had changes to save. */
export async function saveChangesTo(uris: readonly string[]): Promise<boolean> {
  const changed = vscode.workspace.textDocuments.filter(
    ({ isDirty, uri }) => isDirty && uris.includes(uri.toString()),
  );
  // Saving a macro can edit its table, so the macro comes first and is waited for.
  for (const document of changed.sort((a, b) => Number(isMacroFile(b.uri)) - Number(isMacroFile(a.uri)))) {
    await regenerated();
    if (!(await document.save()))
      throw new Refusal(`${fileNameOf(document.uri)} could not be saved, so nothing was played.`);
  }
  await regenerated();
  return changed.length > 0;
}

/** Lists the failures in a dialog, which can show the first. Tells whether the user chose `override` instead. */
export async function showObstacles(
  message: string,
  failures: readonly Failure[],
  override?: string,
): Promise<boolean> {
  const detail = firstFewOf(failures.map(failureText)).join('\n\n');
  const first = failures.find(canReveal);
  const labels = [first && 'Show', override].filter((label) => label !== undefined);
  const choice = await vscode.window.showWarningMessage(message, { modal: true, detail }, ...labels);
  if (choice === 'Show' && first) await revealFailure(first);
  return choice !== undefined && choice !== 'Show';
}

/** A dialog cannot scroll on every system. */
export function firstFewOf(lines: readonly string[]): string[] {
  const more = lines.length - MOST_LINES_SHOWN;
  return more > 1 ? [...lines.slice(0, MOST_LINES_SHOWN), `And ${more} more.`] : [...lines];
}
