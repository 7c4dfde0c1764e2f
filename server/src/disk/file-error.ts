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

/** Several failures that are reported together. It reads as the first of them. */
export class FileErrors extends FileError {
  constructor(readonly all: readonly [FileError, ...FileError[]]) {
    super(all[0].path, all[0].message, all[0].line, all[0].column);
  }
}

export function throwAny([first, ...others]: readonly FileError[]): void {
  if (first) throw new FileErrors([first, ...others]);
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

/** The same for problems that are all known. Counting the lines of a huge file would take longer than refusing it. */
export function placeProblems(
  { path, text }: { path: string; text: string },
  problems: readonly Problem[],
): (problem: Problem) => FileError {
  const last = Math.max(0, ...problems.map(({ start }) => start));
  return fileErrorsIn({ path, text: text.slice(0, last + 1) });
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
