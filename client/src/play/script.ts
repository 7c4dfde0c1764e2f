/** Which script is played, and whether it is fit to be. */
import * as vscode from 'vscode';
import { CheckPlay, type PlayCheck } from '../../../server/src/protocol/play';
import { FindWrappers } from '../../../server/src/protocol/wrappers';
import { fileNameOf } from '../documents';
import { Refusal } from '../failures';
import type { Server } from '../server';
import { isTable } from '../tables';
import { exists } from '../wrappers/destination';
import { regenerated } from '../wrappers/on-save';
import { saveChangesTo, showObstacles } from './preparation';

const ANYWAY = 'Play Anyway';

/** A Python script is played itself, and a table through its batch script. */
export async function scriptFor(server: Server, uri: vscode.Uri): Promise<vscode.Uri> {
  if (uri.scheme !== 'file') throw new Refusal('Save the script first. SimLab plays it from the disk.');
  const script = isTable(uri) ? await batchScriptOf(server, uri) : uri;
  if (!script || !/\.py$/i.test(script.path))
    throw new Refusal(
      `${fileNameOf(uri)} is neither a Python script nor the table of a batch script. For a macro or its table, use "SimLab: Run Study".`,
    );
  await saveChangesTo([script.toString()]);
  if (!(await exists(script))) throw new Refusal(`${fileNameOf(script)} does not exist.`);
  return script;
}

async function batchScriptOf(server: Server, table: vscode.Uri): Promise<vscode.Uri | undefined> {
  const macroFile = table.with({ path: table.path.replace(/\.\w+$/, '.simlab.xml') });
  const wrappers = await server.demand(FindWrappers, { uri: macroFile.toString() });
  const batch = wrappers.find(({ target }) => target === 'python-batch');
  return batch && vscode.Uri.parse(batch.uri);
}

/** Saves the files that the script depends on, and no others, and checks the result. */
export async function saveAndCheck(server: Server, script: vscode.Uri): Promise<PlayCheck> {
  await regenerated();
  const check = await server.request(CheckPlay, { uri: script.toString() });
  // A module that has just been saved may import another.
  return (await saveChangesTo(check.sources)) ? saveAndCheck(server, script) : check;
}

export async function isSoundOrWanted(
  script: vscode.Uri,
  { sendsNothing, errors, outdated }: PlayCheck,
): Promise<boolean> {
  const name = fileNameOf(script);
  if (sendsNothing)
    throw new Refusal(
      `${name} only defines functions, so SimLab would do nothing. Play a script that calls them, or open the macro and use "SimLab: Run Study".`,
    );
  const count = errors.length === 1 ? 'an error' : `${errors.length} errors`;
  if (errors.length > 0 && !(await showObstacles(`${name} has ${count}.`, errors, ANYWAY))) return false;
  return outdated.length === 0 || showObstacles(`${name} would send an outdated wrapper.`, outdated, ANYWAY);
}
