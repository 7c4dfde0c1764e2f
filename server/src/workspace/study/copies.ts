/** Where a row gives an export a place, a copy goes there once its run has passed. */
import { randomUUID } from 'node:crypto';
import { constants, statSync, type Stats } from 'node:fs';
import { copyFile, mkdir, rename, rm, utimes } from 'node:fs/promises';
import { dirname, join, posix, sep } from 'node:path';
import { explain, FileError } from '../../disk/file-error';
import { whenUnlocked } from '../../disk/locks';
import { RESERVED_NAMES } from '../../study/run-layout';
import type { Export } from '../../study/stored-run';
import { attemptFoldersIn } from './earlier-attempts';
import { notesIn } from './evidence';
import { digestOf } from './inputs';
import type { Run } from './open';
import { IS_WINDOWS } from './processes';
import { foldersIn } from './run-folders';
import { readState } from './run-state';
import { namesInSync, unlessMissing } from './sync-reading';

const BIG_FILE_BYTES = 10_000_000;
const CLOCK_TICK_SECONDS = 0.02;

/** `D:/out` is no place on Linux. */
export function placedExportsOf({ description }: Run): (Export & { readonly place: string })[] {
  return description.exports.flatMap((exported) => {
    const { place } = exported;
    return place !== undefined && (IS_WINDOWS || place.startsWith(sep)) ? { ...exported, place } : [];
  });
}

/** The run must have passed. Gives a sentence for each copy that could not be made. */
export async function placeCopies(run: Run): Promise<string[]> {
  const problems: string[] = [];
  for (const exported of placedExportsOf(run))
    for (const [path, place] of await filesOf(run, exported))
      await placeCopy(run.folder, path, place).catch((thrown: unknown) => {
        const { message } = explain(thrown, place, 'It cannot be written');
        const where = statOf(join(run.folder, path)) ? 'is in' : 'was deleted from';
        problems.push(
          `${place} is not the export of row ${run.row}. ${message} The export ${where} ${run.folder}.`,
        );
      });
  return problems;
}

/** Each file's path from the run's folder, with its place. A solver's a.h3d goes along with the a.fem that a step names. */
async function filesOf(
  run: Run,
  { path, place, isFolder }: Export & { place: string },
): Promise<[string, string][]> {
  if (isFolder) {
    const { glob } = await import('tinyglobby');
    const names = await glob('**', { cwd: join(run.folder, path), dot: true });
    return names.map((name) => [posix.join(path, name), `${place}/${name}`]);
  }
  const { dir, base, name: stem } = posix.parse(path);
  const named = new Set([...RESERVED_NAMES, ...run.locations.map(({ inRun }) => inRun)]);
  return [...new Set([base, ...namesInSync(join(run.folder, dir))])]
    .filter((name) => name === base || (name.startsWith(`${stem}.`) && !named.has(posix.join(dir, name))))
    .map((name) => [posix.join(dir, name), `${posix.dirname(place)}/${name}`]);
}

async function placeCopy(runFolder: string, path: string, place: string): Promise<void> {
  const source = join(runFolder, path);
  const [own, present] = [statOf(source), statOf(place)];
  if (
    !own &&
    present &&
    !isDatedInRun(present, runFolder) &&
    (await isCopyOfAnyRun(place, dirname(runFolder), path))
  )
    throw new FileError(place, "It is the copy of another run's export. Rename or delete it.");
  if (!own?.isFile() || (present && (await isCopy(place, source)))) return;
  if (present && !(await isCopyOfAnyRun(place, dirname(runFolder), path)))
    throw new FileError(
      place,
      'No run of this study has the same file, so it was left as it is. Rename or delete it, and ask for the results again.',
    );
  await mkdir(dirname(place), { recursive: true });
  const temporary = `${place}.${randomUUID().slice(0, 8)}.part`;
  try {
    await copyFile(source, temporary, constants.COPYFILE_FICLONE);
    await utimes(temporary, own.atime, own.mtime).catch(() => undefined);
    await whenUnlocked(() => rename(temporary, place));
  } finally {
    await rm(temporary, { force: true });
  }
}

/** A copy has its original's time. One from while the run was played is its own, so no other run need be searched. */
function isDatedInRun({ mtimeMs }: Stats, runFolder: string): boolean {
  const { startedAt = NaN, endedAt = NaN } = notesIn(runFolder) ?? {};
  // A file's time comes from a coarser clock.
  return startedAt - CLOCK_TICK_SECONDS <= mtimeMs / 1000 && mtimeMs / 1000 <= endedAt;
}

/** The run still has the original, so replacing the copy loses nothing. */
async function isCopyOfAnyRun(place: string, runsFolder: string, path: string): Promise<boolean> {
  for (const folder of await foldersIn(runsFolder)) {
    // A folder of format 3 gets its placed exports only when it is first read.
    await readState(folder);
    for (const each of [folder, ...attemptFoldersIn(folder)])
      if (await isCopy(place, join(each, path))) return true;
  }
  return false;
}

async function isCopy(place: string, original: string): Promise<boolean> {
  const [copy, source] = [statOf(place), statOf(original)];
  if (!copy?.isFile() || copy.size !== source?.size) return false;
  // A copy gets its original's time, which spares reading a big model twice each time that results are asked for.
  const isBig = copy.size > BIG_FILE_BYTES;
  return (
    (isBig && Math.abs(copy.mtimeMs - source.mtimeMs) < 1) ||
    (await digestOf(place)) === (await digestOf(original))
  );
}

function statOf(path: string): Stats | undefined {
  return unlessMissing(() => statSync(path, { throwIfNoEntry: false }));
}
