/** Brings a folder that format 3 wrote up to today's form. Nothing that is in it is changed or deleted. */
import { constants, readFileSync, statSync } from 'node:fs';
import { copyFile, mkdir } from 'node:fs/promises';
import { dirname, join, parse, posix, resolve } from 'node:path';
import { errorCode } from '../../disk/file-error';
import type { Macro } from '../../macro/model';
import type { RunBasis } from '../../study/description';
import { idIn } from '../../study/folder-name';
import { format3IdOf, recordInFormat3Script } from '../../study/format-3';
import { RUN_SCRIPT } from '../../study/run-layout';
import type { RunNotes } from '../../study/run-script';
import { filesAmong, type StoredRun } from '../../study/stored-run';
import { withSlashes } from '../../study/table/paths';
import { namesInSync, unlessMissing } from './sync-reading';

/** Copying a study can give its files times that lie this far apart. */
const SLACK_MILLISECONDS = 5000;
/** Where a copy has not kept the files' times, they only show that it was made in one go. */
const LONGEST_COPYING_MILLISECONDS = 3_600_000;

interface PlacedExport {
  readonly file: string;
  /** Absent if a later run has claimed the place. */
  readonly claimedAt?: number;
}

export function recordOfFormat3(folder: string): StoredRun | undefined {
  const script = unlessMissing(() => readFileSync(join(folder, RUN_SCRIPT), 'latin1'));
  return script === undefined ? undefined : recordInFormat3Script(script);
}

/**
 * Copies the run's placed exports into its folder, and gives its times as far as the log's file shows them.
 * An export that was written after the run had ended is somebody else's, and is given as `changed`.
 */
export async function completeFormat3Folder(
  folder: string,
  { exports, format3Id = '' }: StoredRun,
  log = folder,
): Promise<RunNotes> {
  const endedAt = timeOf(log);
  const changed: string[] = [];
  for (const { path, place, isFolder } of exports) {
    const placed = place === undefined || isFolder ? undefined : placedExportOf(folder, place, format3Id);
    if (!placed) continue;
    // A run claimed its place before it was played. So if its own claim is newer than its log, both are copies.
    const { file, claimedAt = 0 } = placed;
    const isCopied = claimedAt > endedAt + SLACK_MILLISECONDS;
    if (timeOf(file) > (isCopied ? claimedAt + LONGEST_COPYING_MILLISECONDS : endedAt + SLACK_MILLISECONDS)) {
      changed.push(file);
      continue;
    }
    const copy = join(folder, posix.dirname(path), parse(path).name + parse(file).ext);
    await mkdir(dirname(copy), { recursive: true });
    await copyFile(file, copy, constants.COPYFILE_EXCL).catch((thrown: unknown) => {
      if (errorCode(thrown) !== 'EEXIST') throw thrown;
    });
  }
  return { endedAt: endedAt / 1000, changed };
}

/**
 * `.simlab-runs` beside an export named the run that had the place. An earlier run's out/tip.csv had become
 * out/tip.STUDY-RUN.csv. The study may have moved since, so the place is also looked for from where it is now.
 */
function placedExportOf(runFolder: string, place: string, id: string): PlacedExport | undefined {
  const { name, ext, base } = parse(place);
  const parts = posix.dirname(place).split('/');
  const starts = ['../..', '../../..', '../../../..'].map((way) => resolve(runFolder, way));
  const nearby = starts.flatMap((start) =>
    [...parts.keys(), parts.length].map((at) => join(start, ...parts.slice(at))),
  );
  for (const folder of [...nearby, dirname(place)]) {
    const claim = join(folder, '.simlab-runs', `${base}.claims`, 'run');
    const owner = unlessMissing(() => readFileSync(claim, 'utf8'));
    if (owner === undefined) continue;
    const names = namesInSync(folder);
    const kept = names.find((each) => each.startsWith(`${name}.`) && each.endsWith(`-${id}${ext}`));
    const atPlace = names.find((each) => each === base || (ext === '' && parse(each).name === base));
    if (kept !== undefined) return { file: join(folder, kept) };
    if (atPlace !== undefined && owner.endsWith(`-${id}`))
      return { file: join(folder, atPlace), claimedAt: timeOf(claim) };
  }
  return undefined;
}

/** Gives the folder of format 3 that holds this very run, if the id in its name proves that. */
export function format3Finder(
  macro: Macro,
  { macroPath, runsFolder }: { macroPath: string; runsFolder: string },
  unproved: ReadonlyMap<string, StoredRun>,
): (run: RunBasis) => string | undefined {
  // After a move, the second line of `.home` led to the folder from which the ids counted paths.
  const way = unlessMissing(() => readFileSync(join(runsFolder, '.home'), 'utf8'))?.split(/\r?\n/)[1] ?? '';
  const formerFolders = [...unproved.values()].map(({ studyFolder }) => studyFolder).filter(Boolean);
  const homes = new Set(
    [resolve(dirname(macroPath), way), dirname(macroPath), ...formerFolders].map(withSlashes),
  );
  // To have a run played again, a user took the id off the end of its folder's name.
  const counting = [...unproved].filter(([folder, { format3Id }]) => idIn(folder) === format3Id);
  const folders = new Map(counting.map(([folder, { format3Id }]) => [format3Id, folder]));
  return (run) => {
    const folder = [...homes].map((home) => folders.get(format3IdOf(macro, run, home))).find(Boolean);
    return folder === undefined || hasNewerMembers(run, folder) ? undefined : folder;
  };
}

/** The id left out the parts of an assembly and the files of a folder, so only their times can speak for them. */
function hasNewerMembers({ inputs }: RunBasis, folder: string): boolean {
  const named = new Set(inputs.map(({ path }) => path));
  const playedAt = timeOf(join(folder, RUN_SCRIPT));
  return filesAmong(inputs).some(
    ([path]) => !named.has(path) && timeOf(path) > playedAt + SLACK_MILLISECONDS,
  );
}

function timeOf(path: string): number {
  return unlessMissing(() => statSync(path).mtimeMs) ?? 0;
}
