/** A study reads thousands of small files, which is several times faster when done synchronously. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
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

/** A file whose writer adds a line of JSON for each thing that it learns. A line that is cut short does not count. */
export function factsIn(path: string): object | undefined {
  const lines = unlessMissing(() => readFileSync(path, 'utf8'))?.split('\n');
  return lines?.slice(0, -1).reduce((facts, line) => {
    try {
      return Object.assign(facts, JSON.parse(line) as object);
    } catch {
      return facts;
    }
  }, {});
}
