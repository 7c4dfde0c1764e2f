/** Finds the folder that holds each run. */
import { readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { errorCode, explain, FileError } from '../../disk/file-error';
import type { Macro } from '../../macro/model';
import type { RunBasis } from '../../study/description';
import { idIn } from '../../study/folder-name';
import type { RunDescription, StoredRun } from '../../study/stored-run';
import { withSlashes } from '../../study/table/paths';
import { format3Finder } from './format-3';
import { readRecord, updateRecord } from './record-file';

export interface DescribedRun extends RunBasis {
  /** Without its warnings, which are costly to find. */
  readonly description: RunDescription;
  readonly warnings: () => string[];
}

/** In the order of their names. */
export async function foldersIn(runsFolder: string): Promise<string[]> {
  const entries = await readdir(runsFolder, { withFileTypes: true }).catch((thrown: unknown) => {
    if (errorCode(thrown) === 'ENOENT') return [];
    throw explain(thrown, runsFolder, 'Cannot read this folder');
  });
  return entries.flatMap((entry) => (entry.isFile() ? [] : join(runsFolder, entry.name))).sort();
}

/** By id, for those of the runs that have a folder. */
export async function foldersOf(
  runs: readonly DescribedRun[],
  study: { readonly macro: Macro; readonly macroPath: string; readonly runsFolder: string },
): Promise<Map<string, string>> {
  const wanted = new Map(runs.map((run) => [run.description.id, run]));
  const found = new Map<string, string>();
  const others: string[] = [];
  for (const folder of await foldersIn(study.runsFolder)) {
    const id = idIn(folder) ?? '';
    if (wanted.has(id) && !found.has(id)) found.set(id, folder);
    else others.push(folder);
  }
  if (found.size === wanted.size) return found;

  // A folder that was renamed, or that format 3 wrote, has its run's id only in its record.
  const unproved = new Map<string, StoredRun>();
  for (const folder of others) {
    const stored = recordIfReadable(folder);
    if (stored?.id === '') unproved.set(folder, stored);
    else if (stored && wanted.has(stored.id) && !found.has(stored.id)) found.set(stored.id, folder);
  }
  const find = format3Finder(study.macro, study, unproved);
  for (const [id, run] of unproved.size > 0 ? wanted : []) {
    const folder = found.has(id) ? undefined : find(run);
    const stored = folder === undefined ? undefined : unproved.get(folder);
    if (folder === undefined || !stored) continue;
    found.set(id, folder);
    const studyFolder = withSlashes(dirname(study.runsFolder));
    await updateRecord(folder, stored, {
      ...stored,
      ...run.description,
      warnings: run.warnings(),
      exports: stored.exports,
      studyFolder,
    });
  }
  return found;
}

/** `results --all` says why a record cannot be read. */
export function recordIfReadable(folder: string): StoredRun | undefined {
  try {
    return readRecord(folder);
  } catch (thrown) {
    if (thrown instanceof FileError || errorCode(thrown) !== undefined) return undefined;
    throw thrown;
  }
}
