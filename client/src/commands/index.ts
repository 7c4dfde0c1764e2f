import * as vscode from 'vscode';
import { showingRefusals } from '../failures';
import type { Server } from '../server';
import { isTable, runFromTable } from '../tables';
import { addRecording } from './add-recording';
import { addTypeStubs } from './add-type-stubs';
import { compareWithRecording, extractParameters } from './extract-parameters';
import { generateCommand } from './generate-wrappers';
import { readInvocation, type CommandOptions } from './invocation';
import { newMacro } from './new-macro';
import { updateFromRecording } from './update-from-recording';

type FileCommand = (server: Server, uri: vscode.Uri, options: CommandOptions) => Promise<vscode.Uri[]>;

const FILE_COMMANDS: Record<string, FileCommand> = {
  'simlab.extractParameters': extractParameters,
  'simlab.compareWithRecording': compareWithRecording,
  'simlab.updateFromRecording': updateFromRecording,
  'simlab.addRecording': addRecording,
  'simlab.generateWrappers': generateCommand,
  'simlab.generateTree': (server, uri, options) =>
    generateCommand(server, uri, { ...options, targets: ['python-tree'] }),
  'simlab.generateBatch': (server, uri, options) =>
    generateCommand(server, uri, { ...options, targets: ['python-batch'] }),
};

export function registerCommands(server: Server): vscode.Disposable[] {
  return [
    ...Object.entries(FILE_COMMANDS).map(([id, command]) =>
      vscode.commands.registerCommand(id, (...args: unknown[]) => runOnFiles(server, command, args)),
    ),
    vscode.commands.registerCommand('simlab.addTypeStubs', (...args: unknown[]) =>
      showingRefusals(() => addTypeStubs(server, args)),
    ),
    vscode.commands.registerCommand('simlab.newMacro', (text: unknown) =>
      showingRefusals(() => newMacro(server, typeof text === 'string' ? text : undefined)),
    ),
  ];
}

/** Returns the wrappers that are now current. One bad file does not stop the others. */
async function runOnFiles(
  server: Server,
  command: FileCommand,
  args: readonly unknown[],
): Promise<vscode.Uri[]> {
  const wrappers: vscode.Uri[] = [];
  await showingRefusals(async () => {
    const { uris, options } = readInvocation(args);
    const run = (macro: vscode.Uri): Promise<vscode.Uri[]> => command(server, macro, options);
    for (const uri of uris) {
      const written = await showingRefusals(() => (isTable(uri) ? runFromTable(server, uri, run) : run(uri)));
      wrappers.push(...(written ?? []));
    }
  });
  return wrappers;
}
