/** An editor decodes files by its own settings, and ignores what they declare. These checks catch a misreading. */
import { DiagnosticSeverity, Range, type Diagnostic } from 'vscode-languageserver/node';
import { isOnDisk } from '../base/uris';
import { isEncoding } from '../disk/encoding';
import {
  AskEncoding,
  CreateMacroFile,
  ListTableTexts,
  ReadEncoding,
  SaveTableAsUtf8,
  type FileEncoding,
} from '../protocol/encoding';
import type { Snapshot } from '../protocol/request';
import { compareWithShown, looksGarbled, saveAs } from '../workspace/editor-files';
import { saveTableAsUtf8, textsOfTable } from '../workspace/table/text';
import { outcomeOf, Refused, requirePath } from './outcome';
import type { Registration, Session } from './session';

export const registerEncoding: Registration = (session) => {
  session.onRequest(ReadEncoding, (snapshot) => outcomeOf(() => readEncoding(snapshot)));
  session.onRequest(CreateMacroFile, ({ uri, text }) =>
    outcomeOf(async () => {
      await saveAs(requirePath(uri), text);
      return null;
    }),
  );
  session.onRequest(ListTableTexts, ({ uri }) => outcomeOf(() => textsOfTable(requirePath(uri))));
  session.onRequest(SaveTableAsUtf8, ({ uri, encoding }) =>
    outcomeOf(async () => {
      await saveTableAsUtf8(requirePath(uri), encoding);
      return null;
    }),
  );
  session.providers.diagnostics.push(async ({ uri }) => {
    const document = session.macroAt(uri);
    return document && isOnDisk(uri) && looksGarbled(document.text) ? garbling(document) : [];
  });
  return {};
};

/** The editor's `--encoding`. Other editors than VS Code do not answer, and their tables are UTF-8. */
export async function encodingInEditor({ connection }: Session, uri: string): Promise<string | undefined> {
  const id = await connection.sendRequest<unknown>(AskEncoding.method, { uri }).catch(() => undefined);
  // iconv-lite knows all of VS Code's ids but utf8bom.
  return typeof id === 'string' && isEncoding(id) ? id : undefined;
}

/** Wrappers must come from the text that the command line would read. */
export async function requireSavedAsShown(snapshot: Snapshot): Promise<void> {
  const { id, isSameText } = await readEncoding(snapshot);
  if (isSameText) return;
  const message = `The file on disk, read as ${id}, is not the text in the editor. Save it again in that encoding, or correct the encoding that it declares.`;
  throw Refused.about(snapshot.uri, message);
}

function readEncoding({ uri, text }: Snapshot): Promise<FileEncoding> {
  return compareWithShown(requirePath(uri), text);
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
