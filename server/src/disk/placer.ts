import { FileError } from './file-error';
import { SourceDocument } from '../features/document';
import type { Problem } from '../xml/problems';

/** Gives problems in a file's text their line and column. */
export function placer({ path, text }: { path: string; text: string }): (problem: Problem) => FileError {
  const document = new SourceDocument(path, text);
  return ({ start, message }) => {
    const { line, character } = document.positionAt(start);
    return new FileError(path, message, line + 1, character + 1);
  };
}
