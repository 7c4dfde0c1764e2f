import * as vscode from 'vscode';
import { FindWrappers, RenewBatchScript, WriteWrappers } from '../../../server/src/protocol/wrappers';
import { hasUnsavedChanges, isMacroFile, fileNameOf } from '../documents';
import { asPlainMessage, Refusal, showingRefusals } from '../failures';
import { snapshotOf, type Server } from '../server';
import { isTable, liesBesideMacro } from '../tables';
import { followDefaults } from './reminders';

const savedByCommand = new WeakSet<vscode.TextDocument>();
let queue: Promise<unknown> = Promise.resolve();

/** Settles when the tables and wrappers have followed every save so far. */
export async function regenerated(): Promise<void> {
  await Promise.allSettled([queue]);
}

/** For a command that saves a macro and then writes the wrappers itself. */
export async function withoutRegenerating<Result>(
  document: vscode.TextDocument,
  save: () => Thenable<Result>,
): Promise<Result> {
  savedByCommand.add(document);
  try {
    return await save();
  } finally {
    savedByCommand.delete(document);
  }
}

export function regenerateOnSave(server: Server): vscode.Disposable {
  return vscode.workspace.onDidSaveTextDocument((document) => {
    const isOn = vscode.workspace.getConfiguration('simlab', document).get<boolean>('generateOnSave', true);
    const { uri } = document;
    if (!(isMacroFile(uri) || (isOn && isTable(uri))) || savedByCommand.has(document)) return;
    const renewBatch = async (): Promise<unknown> =>
      (await liesBesideMacro(uri)) && server.request(RenewBatchScript, { uri: uri.toString() });
    const followMacro = (): Promise<void> =>
      isOn ? regenerate(server, document) : followDefaults(server, document, { renewsWrappers: false });
    // In turn, so that an earlier save cannot finish last.
    const next = (): Promise<unknown> => showingRefusals(() => (isTable(uri) ? renewBatch() : followMacro()));
    queue = queue.then(next, next);
  });
}

/** Brings the existing wrappers up to date, but never one that holds someone's work. */
export async function regenerate(server: Server, document: vscode.TextDocument): Promise<void> {
  const existing = await server.demand(FindWrappers, { uri: document.uri.toString() });
  const touched = existing.filter(({ uri, isIntact }) => !isIntact || hasUnsavedChanges(uri));
  // Generating a batch script also generates the wrapper that it imports.
  const free = existing.filter(
    (wrapper) => !touched.includes(wrapper) && !touched.some(({ target }) => target === wrapper.imports),
  );
  const kept = existing.filter((wrapper) => !free.includes(wrapper)).map(({ uri }) => fileNameOf(uri));
  if (kept.length > 0) void offerToGenerate(document.uri, kept);
  const { version } = document;
  await followDefaults(server, document, { renewsWrappers: touched.length === 0 });
  // Text that has changed again will be generated when it is saved.
  if (free.length === 0 || document.isDirty || document.version !== version) return;

  const outcome = await server.request(WriteWrappers, {
    ...snapshotOf(document),
    targets: free.map(({ target }) => target),
    consented: [],
  });
  if (outcome.ok || document.version !== version) return;
  // An error in the text is underlined already, and with auto-save a notification would follow each keystroke.
  if (!outcome.failure.isInText) throw new Refusal(outcome.failure);
  vscode.window.setStatusBarMessage(
    '$(error) SimLab: the macro has an error, so its wrappers were not updated',
    8000,
  );
}

async function offerToGenerate(uri: vscode.Uri, names: readonly string[]): Promise<void> {
  const message = `${names.join(' and ')} ${names.length > 1 ? 'were' : 'was'} not regenerated, to keep the changes made by hand.`;
  if (await vscode.window.showWarningMessage(asPlainMessage(message), 'Generate Wrappers')) {
    await vscode.commands.executeCommand('simlab.generateWrappers', uri);
  }
}
