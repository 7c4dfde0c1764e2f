import type { Problem } from '../base/problems';
import { FileError, FileErrors } from '../disk/file-error';

const EXIT_BAD_INPUT = 1;
export const EXIT_WRONG_USAGE = 2;

export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** Indented, in columns. */
export function table(rows: readonly string[][]): string {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  return rows
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd())
    .join('\n');
}

/** Prints an error as `file:line:column: error: message`, and sets the exit code. */
export function reportError(error: FileError): void {
  for (const each of error instanceof FileErrors ? error.all : [error]) printProblem(each, 'error');
  fail();
}

export function fail(): void {
  process.exitCode = EXIT_BAD_INPUT;
}

/** Reports a file's failure instead of throwing it, so that one bad file does not stop the others. */
export async function attempt(work: () => Promise<void>, path?: string): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    if (thrown instanceof FileError) reportError(thrown);
    else if (path === undefined) throw thrown;
    else
      reportError(
        new FileError(path, `SimLab Macros has a fault that this file brings out: ${String(thrown)}`),
      );
  }
}

export function printProblem(
  { path, line, column, message }: Pick<FileError, 'path' | 'line' | 'column' | 'message'>,
  severity: Problem['severity'],
): void {
  // A message can quote the user's text, and must stay on one line all the same.
  process.stderr.write(
    `${path}:${String(line)}:${String(column)}: ${severity}: ${message.replace(/[\r\n]+/g, ' ')}\n`,
  );
}
