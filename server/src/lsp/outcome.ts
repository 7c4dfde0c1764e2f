/** Turns bad input into an answer that the client can show, with its place. */
import { isError } from '../base/problems';
import { isOnDisk, pathOf, pathOrUntitled, UNTITLED, uriOf } from '../base/uris';
import { FileError, FileErrors } from '../disk/file-error';
import type { MacroDocument } from '../features/document';
import type { Failure, Outcome } from '../protocol/request';
import type { OpenedMacroFile } from '../workspace/macro-file';

export class Refused extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }

  static about(uri: string, message: string): Refused {
    return new Refused({ uri, line: 1, column: 1, message });
  }
}

/** `untitled` is the URI for a failure in a document that has no file. */
export async function outcomeOf<Value>(
  work: () => Value | Promise<Value>,
  untitled?: string,
): Promise<Outcome<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (thrown) {
    if (thrown instanceof Refused) return { ok: false, failure: thrown.failure };
    if (!(thrown instanceof FileError)) throw thrown;
    return { ok: false, failure: failureIn(untitled, thrown) };
  }
}

export function failureOf(error: FileError): Failure {
  const { path, line, column, message } = error;
  const count = error instanceof FileErrors ? error.all.length : 1;
  return { uri: uriOf(path), line, column, message: message + andMore(count) };
}

export function failureIn(untitled: string | undefined, error: FileError): Failure {
  return { ...failureOf(error), ...(untitled !== undefined && error.path === UNTITLED && { uri: untitled }) };
}

/** Refuses a document with its first error, if it has one. */
export function requireSound(document: MacroDocument): OpenedMacroFile {
  const errors = document.file.problems.filter(isError);
  if (!errors[0]) return { path: pathOrUntitled(document.uri), file: document.file };
  const { line, character } = document.positionAt(errors[0].start);
  const place = { uri: document.uri, line: line + 1, column: character + 1 };
  throw new Refused({ ...place, message: errors[0].message + andMore(errors.length), isInText: true });
}

function andMore(count: number): string {
  return count > 1 ? ` (and ${count - 1} more)` : '';
}

export function requirePath(uri: string): string {
  if (!isOnDisk(uri)) throw Refused.about(uri, 'This document is not a file on disk. Save it first.');
  return pathOf(uri);
}
