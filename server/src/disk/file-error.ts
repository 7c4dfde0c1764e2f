import { getSystemErrorMap } from 'node:util';
import { Lines } from '../base/lines';
import type { Problem } from '../base/problems';

/** A failure that the user can act on, tied to a file. Line and column count from 1. */
export class FileError extends Error {
  constructor(
    readonly path: string,
    message: string,
    readonly line = 1,
    readonly column = 1,
  ) {
    super(message);
  }
}

/** Gives the line and column of each problem in one file's text. */
export function fileErrorsIn({
  path,
  text,
}: {
  path: string;
  text: string;
}): (problem: Pick<Problem, 'start' | 'message'>) => FileError {
  const lines = new Lines(text);
  return ({ start, message }) => {
    const { line, character } = lines.positionAt(start);
    return new FileError(path, message, line + 1, character + 1);
  };
}

export function errorCode(thrown: unknown): string | undefined {
  return thrown instanceof Error && 'code' in thrown ? String(thrown.code) : undefined;
}

/** Turns the system's error into one that says what could not be done, as in `Cannot write this file`. */
export function explain(thrown: unknown, path: string, failure: string): FileError {
  if (thrown instanceof FileError) return thrown;
  const code = errorCode(thrown);
  if (code === undefined) throw thrown;
  const reason = [...getSystemErrorMap().values()].find(([name]) => name === code)?.[1] ?? code;
  return new FileError(path, `${failure}: ${reason}.`);
}
