import { getHeapStatistics } from 'node:v8';
import { MAX_FILE_BYTES, MAX_FILE_MEGABYTES, MAX_LISTED_VALUES } from '../base/limits';
import { FileError } from '../disk/file-error';
import { linksOf } from '../guess/links';
import type { MacroFile } from '../macro/model';

/** Measured on a million empty elements, and on 20 MB of meshing commands, whose values repeat and so share links. */
const HEAP_BYTES = { forValue: 900, forLink: 1800 };
const YOUNG_HEAP_BYTES = 48 * 2 ** 20;

/** Naming a value takes several times the memory of reading it, and Node.js cannot recover from a full heap. */
export function requireListable(path: string, { macros }: MacroFile): void {
  const values = macros.reduce((sum, macro) => sum + macro.values.length, 0);
  if (values > MAX_LISTED_VALUES)
    throw new FileError(
      path,
      `This file is over the limit of ${MAX_LISTED_VALUES / 1_000_000} million values for listing them. Split it into smaller files.`,
    );
  const heap = getHeapStatistics().heap_size_limit - YOUNG_HEAP_BYTES;
  const left = heap - values * HEAP_BYTES.forValue;
  const links = (): number => macros.reduce((sum, macro) => sum + linksOf(macro).length, 0);
  if (left > values * HEAP_BYTES.forLink || (left > 0 && left > links() * HEAP_BYTES.forLink)) return;
  throw new FileError(
    path,
    `Listing the ${values} values of this file needs more than the ${Math.round(heap / 2 ** 20)} MB of heap that Node.js has here. Split it into smaller files, or raise --max-old-space-size.`,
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
