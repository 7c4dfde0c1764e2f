/** Reads and writes a folder's run.json. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../disk/atomic';
import { errorCode, FileError } from '../../disk/file-error';
import { RUN_RECORD, RUN_SCRIPT } from '../../study/run-layout';
import { parseStoredRun, type StoredRun } from '../../study/stored-run';
import { isHeld, latestClaim } from './claims';
import { recordOfFormat3 } from './format-3';
import { unlessMissing } from './sync-reading';

/** Undefined for a folder that holds no run. Throws if its record cannot be read. */
export function readRecord(folder: string): StoredRun | undefined {
  const text = textOfRecord(folder);
  if (text === undefined) return recordOfFormat3(folder);
  const stored = parseStoredRun(text);
  if (stored) return stored;
  throw new FileError(
    join(folder, RUN_RECORD),
    `${RUN_RECORD} is damaged, or a later release wrote it. To play the run again, rename or delete its folder.`,
  );
}

export function recordText(stored: StoredRun): string {
  // One line for each fact keeps the file readable, and a third of the size that full indentation gives.
  const lines = Object.entries(stored).flatMap(([name, value]) =>
    value === undefined ? [] : `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`,
  );
  return `{\n${lines.join(',\n')}\n}\n`;
}

/**
 * Replaces the record that was read as `before`, unless another process has been at the folder meanwhile. The folder
 * may also be read-only. Nothing is lost then, since the next reader works out the same record.
 */
export async function updateRecord(folder: string, before: StoredRun, after: StoredRun): Promise<void> {
  const requireUntouched = (): Promise<void> => {
    const text = textOfRecord(folder);
    // A folder of format 3 has no record until we write its first.
    const isSame =
      text === undefined
        ? before.format3Id !== undefined && existsSync(join(folder, RUN_SCRIPT))
        : JSON.stringify(parseStoredRun(text)) === JSON.stringify(before);
    const isUntouched = isSame && !isHeld(latestClaim(folder));
    return isUntouched ? Promise.resolve() : Promise.reject(new FileError(folder, 'The run has changed.'));
  };
  await writeAtomically(join(folder, RUN_RECORD), recordText(after), requireUntouched).catch(
    (thrown: unknown) => {
      if (!(thrown instanceof FileError) && errorCode(thrown) === undefined) throw thrown;
    },
  );
}

function textOfRecord(folder: string): string | undefined {
  return unlessMissing(() => readFileSync(join(folder, RUN_RECORD), 'utf8'));
}
