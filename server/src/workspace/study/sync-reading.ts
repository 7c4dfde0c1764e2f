/** A study reads thousands of small files, which is several times faster when done synchronously. */
import { readdirSync, statSync } from 'node:fs';
import { errorCode } from '../../disk/file-error';

/** None for a folder that is yet to be made. Asking first saves the cost of an error. */
export function namesInSync(folder: string): string[] {
  return unlessMissing(() => statSync(folder, { throwIfNoEntry: false }) && readdirSync(folder)) ?? [];
}

export function unlessMissing<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (thrown) {
    if (errorCode(thrown) === 'ENOENT' || errorCode(thrown) === 'ENOTDIR') return undefined;
    throw thrown;
  }
}
