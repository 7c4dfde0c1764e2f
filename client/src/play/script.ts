/** Which script is played, and whether it is fit to be. */
import * as vscode from 'vscode';
import { FindScriptErrors } from '../../../server/src/protocol/play';
import { FindWrappers } from '../../../server/src/protocol/wrappers';
import { nameOf } from '../documents';
import { describeFailure, Refusal, revealFailure } from '../failures';
import type { Server } from '../server';
import { exists } from '../wrappers/destination';

const MOST_ERRORS_SHOWN = 5;

/** A Python script is played itself, and a table through its batch script. Either is saved first. */
export async function savedScriptFor(server: Server, uri: vscode.Uri): Promise<vscode.Uri> {
  if (uri.scheme !== 'file') throw new Refusal('Save the script first. SimLab plays it from the disk.');
  const script = /\.csv$/i.test(uri.path) ? await batchScriptOf(server, uri) : uri;
  if (!script || !/\.py$/i.test(script.path))
    throw new Refusal(`${nameOf(uri)} is neither a Python script nor the table of a batch script.`);
  const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  if (open?.isDirty && !(await open.save())) throw new Refusal(`${nameOf(uri)} could not be saved.`);
  if (!(await exists(script))) throw new Refusal(`${nameOf(script)} does not exist.`);
  return script;
}

async function batchScriptOf(server: Server, table: vscode.Uri): Promise<vscode.Uri | undefined> {
  const macroFile = table.with({ path: table.path.replace(/\.csv$/i, '.simlab.xml') });
  const wrappers = await server.demand(FindWrappers, { uri: macroFile.toString() });
  const batch = wrappers.find(({ target }) => target === 'python-batch');
  return batch && vscode.Uri.parse(batch.uri);
}

/** SimLab is slow to start and takes a licence, so a script with errors is played only on request. */
export async function isSoundOrWanted(server: Server, script: vscode.Uri): Promise<boolean> {
  const errors = await server.request(FindScriptErrors, { uri: script.toString() });
  const [first] = errors;
  if (!first) return true;
  const choice = await vscode.window.showWarningMessage(
    `${nameOf(script)} has ${errors.length === 1 ? 'an error' : `${errors.length} errors`}.`,
    { modal: true, detail: errors.slice(0, MOST_ERRORS_SHOWN).map(describeFailure).join('\n') },
    'Show',
    'Play Anyway',
  );
  if (choice === 'Show') await revealFailure(first);
  return choice === 'Play Anyway';
}
