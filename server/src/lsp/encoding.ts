/** An editor decodes files by its own settings, and ignores what they declare. These checks catch a misreading. */
import { DiagnosticSeverity, Range, type Diagnostic } from 'vscode-languageserver/node';
import { isOnDisk } from '../base/uris';
import { newBytes, normalize, readSource, writeAll, type Source } from '../facade/files';
import { CreateMacroFile, ReadEncoding, type FileEncoding } from '../protocol/encoding';
import type { Snapshot } from '../protocol/request';
import { outcomeOf, Refused, requirePath } from './outcome';
import type { Registration } from './session';

const GARBLED = /[\uFFFD\0]/;

/** VS Code's ids, where they are not simply the name without its punctuation. */
const EDITOR_IDS: readonly (readonly [RegExp, string])[] = [
  [/^(?:(?:cs)?s(?:hift)?jis|(?:cp|ms|windows)?932|windows31j|mskanji)$/, 'shiftjis'],
  [/^(?:(?:cp|ms|windows)?949|ksc5601\d*)$/, 'euckr'],
  [/^(?:cp|ms|windows)?936$/, 'gbk'],
  [/^big5$/, 'cp950'],
  [/^(?:latin1|l1)$/, 'iso88591'],
  [/^(?:us)?ascii$/, 'utf8'],
  [/^(?:cp|win)(125\d|874)$/, 'windows$1'],
];

export const registerEncoding: Registration = (session) => {
  session.onRequest(ReadEncoding, (snapshot) => outcomeOf(() => readEncoding(snapshot)));
  session.onRequest(CreateMacroFile, ({ uri, text }) =>
    outcomeOf(async () => {
      const path = requirePath(uri);
      await writeAll([{ path, content: newBytes(path, text) }]);
      return null;
    }),
  );
  session.providers.diagnostics.push(async ({ uri }) => {
    const document = session.macroAt(uri);
    return document && isOnDisk(uri) && GARBLED.test(document.text) ? garbling(document) : [];
  });
  return {};
};

/** Wrappers must come from the text that the command line would read. */
export async function requireSavedAsShown(snapshot: Snapshot): Promise<void> {
  const { id, isSameText } = await readEncoding(snapshot);
  if (isSameText) return;
  const message = `The file on disk, read as ${id}, is not the text in the editor. Save it again in that encoding, or correct the encoding that it declares.`;
  throw Refused.about(snapshot.uri, message);
}

async function readEncoding({ uri, text }: Snapshot): Promise<FileEncoding> {
  const source = await readSource(requirePath(uri));
  return {
    id: editorIdOf(source),
    isSameText: normalize(source.text) === normalize(text),
    isGarbled: GARBLED.test(text) && !GARBLED.test(source.text),
  };
}

function editorIdOf({ codec, bomLength }: Source): string {
  const name = codec.name.toLowerCase().replace(/[^a-z\d]/g, '');
  if (name === 'utf8' && bomLength > 0) return 'utf8bom';
  const [pattern, id] = EDITOR_IDS.find(([candidate]) => candidate.test(name)) ?? [name, name];
  return name.replace(pattern, id);
}

async function garbling(snapshot: Snapshot): Promise<Diagnostic[]> {
  const outcome = await outcomeOf(() => readEncoding(snapshot));
  if (outcome.ok && !outcome.value.isGarbled) return [];
  const { line, column, message } = outcome.ok
    ? {
        line: 1,
        column: 1,
        message: `The editor has misread this file. Reopen it with the encoding ${outcome.value.id} before you save it.`,
      }
    : outcome.failure;
  const range = Range.create(line - 1, column - 1, line - 1, column);
  return [{ range, severity: DiagnosticSeverity.Error, code: 'encoding', source: 'SimLab', message }];
}
