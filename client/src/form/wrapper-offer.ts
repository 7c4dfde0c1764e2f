/** A copied call runs the wrapper on disk, which need not be what the form has shown. */
import * as vscode from 'vscode';
import type { Language } from '../../../server/src/protocol/form';
import { FindWrappers, PlanWrappers } from '../../../server/src/protocol/wrappers';
import { isMacroFile, fileNameOf } from '../documents';
import { asPlainMessage } from '../failures';
import { snapshotOf, type Server } from '../server';

const COMPLAINTS = {
  missing: 'does not exist yet',
  stale: 'is older than the macro',
  edited: 'was edited by hand, and may send something else',
  foreign: 'was not generated from this macro',
};

/** Offers to generate the wrapper if it is not current, and tells whether that was done. */
export async function offerWrapper(
  server: Server,
  document: vscode.TextDocument,
  language: Language,
): Promise<boolean> {
  const complaint = await complaintAbout(server, document, language);
  if (complaint === undefined) return false;
  const message = asPlainMessage(`The call was copied, but ${complaint}.`);
  if (!(await vscode.window.showWarningMessage(message, 'Generate Wrappers'))) return false;

  const { uri } = document;
  const existing = isMacroFile(uri) ? await server.demand(FindWrappers, { uri: uri.toString() }) : [];
  const targets = [...new Set([language, ...existing.map(({ target }) => target)])];
  const written = await vscode.commands.executeCommand<vscode.Uri[]>('simlab.generateWrappers', uri, {
    targets,
  });
  return written.length > 0;
}

async function complaintAbout(
  server: Server,
  document: vscode.TextDocument,
  language: Language,
): Promise<string | undefined> {
  if (!isMacroFile(document.uri)) return 'it has nothing to import until the macro is saved and generated';
  const [wrapper] = await server.demand(PlanWrappers, {
    ...snapshotOf(document),
    edits: [],
    targets: [language],
  });
  if (!wrapper || wrapper.state === 'current') return undefined;
  return `${fileNameOf(wrapper.uri)} ${COMPLAINTS[wrapper.state]}`;
}
