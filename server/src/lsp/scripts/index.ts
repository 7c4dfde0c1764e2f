import type { TextDocument } from 'vscode-languageserver-textdocument';
import { isPythonName } from '../../base/file-names';
import { pathOrUntitled, uriOf } from '../../base/uris';
import { SourceDocument } from '../../features/document';
import type { Snapshot } from '../../protocol/request';
import {
  ImportScript,
  InspectScript,
  PlanJoin,
  StripPython,
  type Imported,
  type JoinRequest,
  type PlannedJoin,
} from '../../protocol/scripts';
import { importShown, NeedsConvert } from '../../workspace/scripts/import-file';
import { planJoin } from '../../workspace/scripts/join';
import {
  inspectScript,
  scriptActions,
  scriptDiagnostics,
  xmlOfPaste,
} from '../../workspace/scripts/shown-script';
import { failureIn, outcomeOf, requirePath } from '../outcome';
import type { Registration } from '../session';
import { registerConversion } from './conversion';

export const registerScripts: Registration = (session) => {
  session.onRequest(InspectScript, ({ text }) => inspectScript(text));
  session.onRequest(ImportScript, (snapshot) => outcomeOf(() => importSnapshot(snapshot), snapshot.uri));
  session.onRequest(PlanJoin, (request) => outcomeOf(() => joinToSnapshot(request), request.uri));
  session.onRequest(StripPython, ({ pasted, before }) => xmlOfPaste(pasted, before));
  registerConversion(session);

  // For editors that sync their Python files. VS Code asks with InspectScript instead.
  session.providers.diagnostics.push((open) => (isPython(open) ? scriptDiagnostics(asItIsNow(open)) : []));
  session.providers.codeActions.push((open, range) =>
    isPython(open) ? scriptActions(asItIsNow(open), range) : [],
  );
  return {};
};

function isPython({ languageId, uri }: TextDocument): boolean {
  return languageId === 'python' || isPythonName(uri);
}

function asItIsNow(open: TextDocument): SourceDocument {
  return new SourceDocument(open.uri, open.getText());
}

async function joinToSnapshot({ uri, text, recording, place }: JoinRequest): Promise<PlannedJoin> {
  const additions = [{ recording: requirePath(recording), place }];
  const { edits, summary, notes } = await planJoin({ path: pathOrUntitled(uri), text }, additions);
  return { edits, summary: summary.join(' '), notes: notes.map((note) => failureIn(uri, note)) };
}

async function importSnapshot({ uri, text: shown }: Snapshot): Promise<Imported> {
  try {
    const { text, path, notes, isOutdated = false } = await importShown(pathOrUntitled(uri), shown);
    return {
      kind: 'macro',
      text,
      uri: path && uriOf(path),
      notes: notes.map((note) => failureIn(uri, note)),
      isOutdated,
    };
  } catch (thrown) {
    if (thrown instanceof NeedsConvert) return { kind: 'needs-convert', reason: failureIn(uri, thrown) };
    throw thrown;
  }
}
