/** Turns bad input into an answer that the client can show, with its place. */
import { isError, type Problem } from '../base/problems';
import { isOnDisk, pathOf, uriOf } from '../base/uris';
import type { MacroDocument, SourceDocument } from '../facade/editor';
import { FileError } from '../facade/files';
import type { Failure, Outcome } from '../protocol/request';

export class Refused extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }

  static about(uri: string, message: string): Refused {
    return new Refused({ uri, line: 1, column: 1, message });
  }
}

export async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (thrown) {
    if (thrown instanceof Refused) return { ok: false, failure: thrown.failure };
    if (!(thrown instanceof FileError)) throw thrown;
    return { ok: false, failure: failureOf(thrown) };
  }
}

export function failureOf({ path, line, column, message }: FileError): Failure {
  return { uri: uriOf(path), line, column, message };
}

/** Throws the first error among the problems, if there is one. */
export function refuseErrors(document: SourceDocument, problems: readonly Problem[], isInText = false): void {
  const [first, ...others] = problems.filter(isError);
  if (!first) return;
  const { line, character } = document.positionAt(first.start);
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  const place = { uri: document.uri, line: line + 1, column: character + 1 };
  throw new Refused({ ...place, message: first.message + more, isInText });
}

export function requireSound(document: MacroDocument): MacroDocument {
  refuseErrors(document, document.file.problems, true);
  return document;
}

export function requirePath(uri: string): string {
  if (!isOnDisk(uri)) throw Refused.about(uri, 'This document is not a file on disk. Save it first.');
  return pathOf(uri);
}
