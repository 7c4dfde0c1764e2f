/** The contents of the files that runs read, which are part of each run's identity. */
import { createHash } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { errorCode, explain } from '../../disk/file-error';
import { whenUnlocked } from '../../disk/locks';

export interface InputState {
  /** Changes whenever the file may have. Undefined where there is no such file. */
  readonly stamp: string | undefined;
  readonly digest: string;
}

/** The digest of a file that does not exist. */
export const MISSING = 'missing';

/** The editor opens a study again and again, and a CAD file can have gigabytes. */
const known = new Map<string, InputState>();

export async function readInput(path: string): Promise<InputState> {
  const stamp = stampOf(path);
  if (stamp === undefined) return { stamp, digest: MISSING };
  const earlier = known.get(path);
  if (earlier?.stamp === stamp) return earlier;
  const state = { stamp, digest: await digestOf(path) };
  known.set(path, state);
  return state;
}

function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : undefined;
  } catch {
    return undefined;
  }
}

async function digestOf(path: string): Promise<string> {
  const read = async (): Promise<string> => {
    const hash = createHash('sha256');
    await pipeline(createReadStream(path), hash);
    return hash.digest('hex');
  };
  return whenUnlocked(read, (thrown) => errorCode(thrown) === 'EBUSY').catch((thrown: unknown) => {
    throw explain(thrown, path, 'Cannot read this file, which a run imports');
  });
}
