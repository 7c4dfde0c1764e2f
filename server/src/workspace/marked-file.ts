import { MAX_FILE_BYTES, MAX_FILE_MEGABYTES } from '../base/limits';
import { FileError } from '../disk/file-error';

/** A file that was read can outgrow the limit by its marks, and "too large" alone would not say why. */
export function requireRoomForMarks(path: string, markedBytes: number): void {
  if (markedBytes <= MAX_FILE_BYTES) return;
  throw new FileError(
    path,
    `The marks would push this file past the limit of ${MAX_FILE_MEGABYTES} MB, so nothing was changed. Mark fewer values, or split the file.`,
  );
}
