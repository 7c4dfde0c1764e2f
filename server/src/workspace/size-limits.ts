import { MAX_FILE_BYTES, MAX_FILE_MEGABYTES, MAX_LISTED_VALUES } from '../base/limits';
import { FileError } from '../disk/file-error';
import type { MacroFile } from '../macro/model';

/** Naming a value takes several times the memory of reading it, and Node.js cannot recover from a full heap. */
export function requireListable(path: string, { macros }: MacroFile): void {
  const values = macros.reduce((sum, macro) => sum + macro.values.length, 0);
  if (values <= MAX_LISTED_VALUES) return;
  throw new FileError(
    path,
    `This file is over the limit of ${MAX_LISTED_VALUES / 1_000_000} million values for listing them. Split it into smaller files.`,
  );
}

/** A file that was read can outgrow the limit by its marks, and "too large" alone would not say why. */
export function requireRoomForMarks(path: string, markedBytes: number): void {
  if (markedBytes <= MAX_FILE_BYTES) return;
  throw new FileError(
    path,
    `The marks would push this file past the limit of ${MAX_FILE_MEGABYTES} MB, so nothing was changed. Mark fewer values, or split the file.`,
  );
}
