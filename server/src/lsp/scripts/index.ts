import { isScriptName } from '../../disk/source';
import { diagnosticOf } from '../../features/diagnostics';
import { SourceDocument } from '../../features/document';
import { inspect } from '../../features/scripts/inspect';
import type { Failure, Snapshot } from '../../protocol/request';
import { ImportScript, InspectScript, StripPython, type Imported } from '../../protocol/scripts';
import { diagnose } from '../../script/diagnose';
import { macroOf, NEEDS_CONVERT, readRecording } from '../../script/import';
import { stripPython } from '../../script/paste';
import { maySendCommands } from '../../script/read';
import type { Problem } from '../../xml/problems';
import { outcomeOf, Refused } from '../outcome';
import type { Registration } from '../session';
import { isOnDisk, pathOf, uriOf } from '../uris';
import { registerConversion } from './conversion';
import { findImported, writeImported } from '../../disk/scripts/import-file';
import { parseScript, pythonParser } from '../../disk/scripts/parser';
import { scriptStem } from '../../disk/scripts/paths';
import { placer } from '../../disk/placer';

export const registerScripts: Registration = (session) => {
  session.onRequest(InspectScript, async ({ text }) =>
    maySendCommands(text) ? inspect(await parseScript(text)) : { problems: [], commands: [] },
  );
  session.onRequest(ImportScript, (snapshot) => outcomeOf(() => importSnapshot(snapshot)));
  session.onRequest(
    StripPython,
    async ({ pasted, before }) => stripPython(await pythonParser(), pasted, before) ?? null,
  );
  registerConversion(session);

  // For editors that sync their Python files. VS Code asks with InspectScript instead.
  session.providers.diagnostics.push(async (open) => {
    const text = open.getText();
    if (!(open.languageId === 'python' || isScriptName(open.uri)) || !maySendCommands(text)) return [];
    const document = new SourceDocument(open.uri, text);
    return diagnose(await parseScript(text)).map((problem) => diagnosticOf(document, problem));
  });
  return {};
};

async function importSnapshot({ uri, text }: Snapshot): Promise<Imported> {
  const path = isOnDisk(uri) ? pathOf(uri) : undefined;
  const failureOf = (problem: Problem): Failure => {
    const { line, column, message } = placer({ path: uri, text })(problem);
    return { uri, line, column, message };
  };
  const recording = readRecording(await parseScript(text));
  if (!recording.ok) {
    const reason = failureOf(recording.problem);
    if (recording.problem.code === NEEDS_CONVERT) return { kind: 'needs-convert', reason };
    throw new Refused(reason);
  }
  const macro = macroOf(recording.steps, scriptStem(path ?? ''));
  // Someone who left the list of values with Escape can start again from the script.
  const written = path && uriOf((await findImported(path, macro)) ?? (await writeImported(path, macro)));
  return { kind: 'macro', text: macro, uri: written, notes: recording.notes.map(failureOf) };
}
