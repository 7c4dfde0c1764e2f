/** The clock that dates a folder's files. On a network drive it is the file server's, which can differ from ours. */
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../../base/collections';
import { errorCode } from '../../disk/file-error';

const VALID_MILLISECONDS = 60_000;
const leads = new Map<string, number>();

/** How long ago the file in this folder, or below it, was last written. */
export function ageOf(modifiedAt: number, folder: string): number {
  return Date.now() + cached(leads, folder, () => leadOf(folder)) - modifiedAt;
}

function leadOf(folder: string): number {
  setTimeout(() => leads.delete(folder), VALID_MILLISECONDS).unref();
  const probe = join(folder, `.clock-${process.pid}`);
  try {
    writeFileSync(probe, ' ');
    const lead = statSync(probe).mtimeMs - Date.now();
    rmSync(probe);
    return lead;
  } catch (thrown) {
    // Whoever cannot write here cannot start a run either, so a wrong age does no harm.
    if (errorCode(thrown) === undefined) throw thrown;
    return 0;
  }
}
