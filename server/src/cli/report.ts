import { TextDocument } from 'vscode-languageserver-textdocument';
import { FileError } from '../disk/file-error';
import { isError, type Problem } from '../xml/problems';

export const EXIT_BAD_INPUT = 1;
export const EXIT_WRONG_USAGE = 2;

export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** Prints problems as `file:line:column: severity: message`. An error also sets the exit code. */
export function reportProblems(
  { path, text }: { path: string; text: string },
  problems: readonly Problem[],
): void {
  const document = TextDocument.create(path, '', 0, text);
  for (const problem of problems) {
    const { line, character } = document.positionAt(problem.start);
    printProblem(new FileError(path, problem.message, line + 1, character + 1), problem.severity);
  }
  if (problems.some(isError)) fail();
}

export function reportError(error: FileError): void {
  printProblem(error, 'error');
  fail();
}

export function fail(): void {
  process.exitCode = EXIT_BAD_INPUT;
}

/** Reports a file's failure instead of throwing it, so that one bad file does not stop the others. */
export async function attempt(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    reportError(thrown);
  }
}

export function printProblem(
  { path, line, column, message }: FileError,
  severity: Problem['severity'] | 'note',
): void {
  // A message can quote the user's text, and must stay on one line all the same.
  process.stderr.write(
    `${path}:${String(line)}:${String(column)}: ${severity}: ${message.replace(/[\r\n]+/g, ' ')}\n`,
  );
}
