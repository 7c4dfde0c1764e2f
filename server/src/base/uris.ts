import { URI } from 'vscode-uri';

export function isOnDisk(uri: string): boolean {
  return URI.parse(uri).scheme === 'file';
}

/** The URI must be one that `isOnDisk`. */
export function pathOf(uri: string): string {
  return URI.parse(uri).fsPath;
}

/** Stands in for the path of a document that has no file. */
export const UNTITLED = 'Untitled';

export function pathOrUntitled(uri: string): string {
  return isOnDisk(uri) ? pathOf(uri) : UNTITLED;
}

export function uriOf(path: string): string {
  return URI.file(path).toString();
}
