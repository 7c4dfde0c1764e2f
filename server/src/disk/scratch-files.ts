/** The hidden files that a write keeps beside its targets while it lasts. Each is named after its process. */
import { createHash, randomUUID } from 'node:crypto';
import { readdir, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { errorCode } from './file-error';

/** A `tmp` file becomes its target. A `turn` file says that its process is writing in the folder. */
type Purpose = 'tmp' | 'turn';

const COMPUTER = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
const SCRATCH_NAME = /^\.simlab-(?:(?<computer>[\da-f]{8})-(?<pid>\d+)-)?[\da-f-]{36}\.(?:tmp|turn)$/;

/** Whether a process on another computer is alive cannot be asked, so its files are given this long. */
const LONGEST_WRITE_MILLISECONDS = 60_000;

export function newScratchPath(folder: string, purpose: Purpose): string {
  return join(folder, `.simlab-${COMPUTER}-${process.pid}-${randomUUID()}.${purpose}`);
}

/** Deletes what killed processes left in the folder, and gives the paths of the files that are in use. */
export async function sweepScratchFiles(folder: string): Promise<string[]> {
  const inUse: string[] = [];
  for (const name of await readdir(folder).catch((): string[] => [])) {
    const owner = SCRATCH_NAME.exec(name)?.groups;
    if (!owner) continue;
    const path = join(folder, name);
    const hasEnded = owner.computer === COMPUTER && !isAlive(Number(owner.pid));
    if (hasEnded || (await isOld(path))) await rm(path, { force: true }).catch(() => undefined);
    else inUse.push(path);
  }
  return inUse;
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    // The process of another user exists, although we may not signal it.
    return errorCode(thrown) === 'EPERM';
  }
}

async function isOld(path: string): Promise<boolean> {
  const written = (await stat(path).catch(() => undefined))?.mtimeMs ?? 0;
  return Date.now() - written > LONGEST_WRITE_MILLISECONDS;
}
