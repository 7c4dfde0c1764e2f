import type { TextDocument } from 'vscode-languageserver-textdocument';
import { isPythonName } from '../../base/file-names';
import type { Problem } from '../../base/problems';
import { isOnDisk, pathOf, uriOf } from '../../base/uris';
import { diagnosticOf, SourceDocument } from '../../facade/editor';
import { fileErrorsIn, spelledAsOnDisk, textAsPythonReads } from '../../facade/files';
import {
  findImported,
  inspect,
  isWorthChecking,
  macroOf,
  NEEDS_CONVERT,
  parseScript,
  pythonParser,
  readRecording,
  scriptProblems,
  scriptQuickFixes,
  scriptStem,
  stripPython,
  writeImported,
} from '../../facade/scripts';
import type { Failure, Snapshot } from '../../protocol/request';
import { ImportScript, InspectScript, StripPython, type Imported } from '../../protocol/scripts';
import { outcomeOf, Refused } from '../outcome';
import type { Registration } from '../session';
import { registerConversion } from './conversion';

export const registerScripts: Registration = (session) => {
  session.onRequest(InspectScript, async ({ text }) =>
    isWorthChecking(text) ? inspect(await parseScript(text)) : { problems: [], commands: [] },
  );
  session.onRequest(ImportScript, (snapshot) => outcomeOf(() => importSnapshot(snapshot)));
  session.onRequest(
    StripPython,
    async ({ pasted, before }) => stripPython(await pythonParser(), pasted, before) ?? null,
  );
  registerConversion(session);

  // For editors that sync their Python files. VS Code asks with InspectScript instead.
  session.providers.diagnostics.push(async (open) => {
    const document = scriptIn(open);
    if (!document) return [];
    return scriptProblems(await parseScript(document.text)).map((problem) => diagnosticOf(document, problem));
  });
  session.providers.codeActions.push(async (open, range) => {
    const document = scriptIn(open);
    return document ? scriptQuickFixes(document, await parseScript(document.text), range) : [];
  });
  return {};
};

/** The document as it is now, if it is Python that uses SimLab. */
function scriptIn(open: TextDocument): SourceDocument | undefined {
  const text = open.getText();
  const isPython = open.languageId === 'python' || isPythonName(open.uri);
  return isPython && isWorthChecking(text) ? new SourceDocument(open.uri, text) : undefined;
}

async function importSnapshot({ uri, text: shown }: Snapshot): Promise<Imported> {
  const path = isOnDisk(uri) ? await spelledAsOnDisk(pathOf(uri)) : undefined;
  const text = path === undefined ? shown : await textAsPythonReads(path, shown);
  const failureOf = (problem: Problem): Failure => {
    const { line, column, message } = fileErrorsIn({ path: uri, text })(problem);
    return { uri, line, column, message };
  };
  const recording = readRecording(await parseScript(text));
  if (!recording.ok) {
    const reason = failureOf(recording.problem);
    if (recording.problem.code === NEEDS_CONVERT) return { kind: 'needs-convert', reason };
    throw new Refused(reason);
  }
  const macro = macroOf(recording.steps, path === undefined ? 'recording' : scriptStem(path));
  // Someone who left the list of values with Escape can start again from the script.
  const written = path && uriOf((await findImported(path, macro)) ?? (await writeImported(path, macro)));
  return { kind: 'macro', text: macro, uri: written, notes: recording.notes.map(failureOf) };
}
