/** The contents of the files that runs read, which are part of each run's identity. */
import { createHash } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { basename, dirname, posix } from 'node:path';
import { cached } from '../../base/collections';
import { errorCode, explain, FileError } from '../../disk/file-error';
import { whenUnlocked } from '../../disk/locks';
import { fileKeyOf } from '../../disk/names';
import {
  isAssemblyByName,
  isBelow,
  memberPattern,
  MOST_MEMBERS,
  referenceTestFor,
  SKIPPED_FOLDERS,
} from '../../study/members';
import { FOLDER, MISSING, type Input, type Members } from '../../study/stored-run';
import { withSlashes } from '../../study/table/paths';

interface StudyPaths {
  readonly macroPath: string;
  readonly tablePath: string;
}

interface Contents {
  readonly digest: string;
  readonly refersToOthers: boolean;
}

const LONGEST_SEARCH_MILLISECONDS = 10_000;
/** A reference can lie across the end of a block. */
const OVERLAP = 300;

/** By path. The editor opens a study again and again, and a CAD file can have gigabytes. */
const known = new Map<string, { readonly stamp: string; readonly contents: Contents }>();

/** Gives each input as it is when it is first asked for. Paths are full paths with `/`. */
export function inputReader({ macroPath, tablePath }: StudyPaths): (path: string) => Promise<Input> {
  const inputs = new Map<string, Promise<Input>>();
  const folders = new Map<string, Promise<Members>>();
  const membersFor = async (path: string, isFolder: boolean): Promise<Members> => {
    const folder = isFolder ? path : posix.dirname(path);
    const pattern = memberPattern(path, isFolder, {
      hasMacro: await holds(folder, dirname(macroPath)),
      tableName: (await holds(folder, dirname(tablePath))) ? basename(tablePath) : undefined,
    });
    return cached(folders, `${folder}\0${pattern}`, () => membersOf(path, folder, pattern));
  };
  return (path) =>
    cached(inputs, path, async () => {
      if (stampOf(path) === FOLDER) return { path, digest: FOLDER, members: await membersFor(path, true) };
      const { digest, refersToOthers } = await contentsOf(path);
      return refersToOthers ? { path, digest, members: await membersFor(path, false) } : { path, digest };
    });
}

export async function digestOf(path: string): Promise<string> {
  return (await contentsOf(path)).digest;
}

/** Also through a link. */
async function holds(outer: string, inner: string): Promise<boolean> {
  const keyOf = async (path: string): Promise<string> => withSlashes(await fileKeyOf(path).catch(() => path));
  return isBelow(await keyOf(inner), await keyOf(outer));
}

async function membersOf(input: string, folder: string, pattern: string): Promise<Members> {
  const { glob } = await import('tinyglobby');
  const signal = AbortSignal.timeout(LONGEST_SEARCH_MILLISECONDS);
  const counts = new RegExp(pattern, 'i');
  const names = (await glob('**', { cwd: folder, ignore: SKIPPED_FOLDERS, signal }))
    .filter((name) => counts.test(posix.basename(name)))
    .sort();
  if (signal.aborted || names.length > MOST_MEMBERS)
    throw new FileError(
      input,
      `This input counts with the files in ${folder}, and they are too many to check: the limit is ${MOST_MEMBERS}. Put the files that the run needs into a folder of their own.`,
    );
  const digests: [string, string][] = [];
  for (const name of names) digests.push([name, await digestOf(`${folder}/${name}`)]);
  return { folder, pattern, digests: Object.fromEntries(digests) };
}

async function contentsOf(path: string): Promise<Contents> {
  const stamp = stampOf(path);
  if (stamp === MISSING || stamp === FOLDER) return { digest: MISSING, refersToOthers: false };
  const earlier = known.get(path);
  if (earlier?.stamp === stamp) return earlier.contents;
  const contents = await whenUnlocked(
    () => scan(path),
    (thrown) => errorCode(thrown) === 'EBUSY',
  ).catch((thrown: unknown) => {
    throw explain(thrown, path, 'Cannot read this file, which a run needs');
  });
  known.set(path, { stamp, contents });
  return contents;
}

/** Changes whenever the file may have. */
function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return FOLDER;
    return stats?.isFile() ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : MISSING;
  } catch {
    return MISSING;
  }
}

async function scan(path: string): Promise<Contents> {
  const hash = createHash('sha256');
  const showsReference = referenceTestFor(path);
  let [refersToOthers, text] = [isAssemblyByName(path), ''];
  for await (const block of createReadStream(path, { highWaterMark: 1 << 20 }) as AsyncIterable<Buffer>) {
    hash.update(block);
    if (refersToOthers || !showsReference) continue;
    text = text.slice(-OVERLAP) + block.toString('latin1');
    refersToOthers = showsReference(text);
  }
  return { digest: hash.digest('hex'), refersToOthers };
}
