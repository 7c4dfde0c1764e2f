/** Reads a macro's table from disk. Paths are full paths, and the macro must be free of errors. */
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, extname, isAbsolute, join } from 'node:path';
import { cached } from '../../base/collections';
import { stemOf } from '../../base/file-names';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../../base/limits';
import { errorCode, explain } from '../../disk/file-error';
import { readUnlocked } from '../../disk/locks';
import { fileKeyOf, inAnyCase } from '../../disk/names';
import type { Macro } from '../../macro/model';
import { readSettingsAsTable, readTable, withoutRuns } from '../../study/table';
import { Findings, Mistake, WHOLE_TABLE, withoutRepeatedWarnings } from '../../study/table/findings';
import type { Disk, TableContext, TableReading } from '../../study/table/model';
import { decodeTable } from './text';

export interface TableFile extends TableReading {
  readonly path: string;
  /** What the problems' spans count in. A workbook has none. */
  readonly text: string;
  /** A workbook of the CSV file's name that was saved after it. A warning says so too. */
  readonly newerWorkbook?: string;
}

export const WORKBOOK_EXTENSIONS = ['.xlsx', '.xlsm', '.xls', '.ods'];

/** NAME.csv, or NAME.xlsx if only that exists. */
export async function defaultTablePath(macroPath: string): Promise<string> {
  const [csv, workbook] = await Promise.all([
    inAnyCase(`${stemOf(macroPath)}.csv`),
    inAnyCase(`${stemOf(macroPath)}.xlsx`),
  ]);
  return (await savedAt(csv)) === undefined && (await savedAt(workbook)) !== undefined ? workbook : csv;
}

/** A file that cannot be read is one of the problems. */
export async function readTableFile(
  macro: Macro,
  macroPath: string,
  path: string,
  encoding?: string,
  purpose?: Partial<Pick<TableContext, 'player' | 'skipsArgumentWarnings'>>,
): Promise<TableFile> {
  const findings = new Findings();
  try {
    const bytes = await bytesOf(path);
    const isWorkbook = WORKBOOK_EXTENSIONS.includes(extname(path).toLowerCase());
    const newerWorkbook = isWorkbook ? undefined : await newerWorkbookThan(path);
    if (newerWorkbook) findings.add('warning', WHOLE_TABLE, newerWorkbookWarning(newerWorkbook, path));
    const csv = isWorkbook ? undefined : decodeTable(bytes, encoding);
    if (csv?.mistake) {
      const { start, message } = csv.mistake;
      findings.add('error', { start, end: start }, message);
      return { ...withoutRuns(findings), path, text: csv.text };
    }
    const reading = await readTable(macro, csv?.text ?? bytes, {
      ...surroundingsOf(macroPath, path),
      ...purpose,
    });
    const problems = withoutRepeatedWarnings([...findings.problems, ...reading.problems]);
    return { ...reading, problems, path, text: csv?.text ?? '', newerWorkbook };
  } catch (thrown) {
    findings.addMistake(WHOLE_TABLE, thrown);
    return { ...withoutRuns(findings), path, text: '' };
  }
}

/** The one run of `--set name=value`, whose relative paths start in `folder`. */
export function readSettings(
  macro: Macro,
  macroPath: string,
  settings: Iterable<readonly [name: string, value: string]>,
  folder: string,
): Promise<TableReading> {
  return readSettingsAsTable(macro, settings, {
    ...surroundingsOf(macroPath, macroPath),
    folder,
    tablePath: undefined,
  });
}

export function surroundingsOf(macroPath: string, tablePath: string): TableContext {
  return { player: 'study', folder: dirname(tablePath), tablePath, macroPath, disk: diskAsItIsNow() };
}

export async function newerWorkbookThan(csvPath: string): Promise<string | undefined> {
  const csvSavedAt = (await savedAt(csvPath)) ?? Infinity;
  for (const extension of WORKBOOK_EXTENSIONS) {
    const workbook = await inAnyCase(csvPath.replace(/\.\w+$/, '') + extension);
    if (((await savedAt(workbook)) ?? 0) > csvSavedAt) return workbook;
  }
  return undefined;
}

export function newerWorkbookWarning(workbook: string, csvPath: string): string {
  return `${basename(workbook)} is newer than ${basename(csvPath)}, which is the table that is read. If you changed the workbook, save it as "CSV UTF-8" too.`;
}

export async function bytesOf(path: string): Promise<Buffer> {
  try {
    if ((await stat(path)).size <= MAX_FILE_BYTES) return await readUnlocked(path);
  } catch (thrown) {
    if (errorCode(thrown) === 'ENOENT') throw new Mistake('The table is missing.');
    throw new Mistake(explain(thrown, path, 'The table cannot be read').message);
  }
  throw new Mistake(FILE_TOO_LARGE);
}

async function savedAt(path: string): Promise<number | undefined> {
  return (await stat(path).catch(() => undefined))?.mtimeMs;
}

/** Asks once about each path, since many rows name the same files. */
function diskAsItIsNow(): Disk {
  const kinds = new Map<string, ReturnType<Disk['kindOf']>>();
  const listings = new Map<string, Promise<string[]>>();
  const realPaths = new Map<string, Promise<string>>();
  const realPathOf = (path: string): Promise<string> =>
    cached(realPaths, path, () =>
      fileKeyOf(path).catch(async () =>
        // A path such as D:/out is no full path on Linux, and has no links there.
        isAbsolute(path) && dirname(path) !== path
          ? join(await realPathOf(dirname(path)), basename(path))
          : path,
      ),
    );
  return {
    realPathOf,
    kindOf: (path) =>
      cached(kinds, path, () =>
        stat(path).then(
          (stats) => (stats.isDirectory() ? 'folder' : 'file'),
          () => undefined,
        ),
      ),
    namesIn: (folder) => cached(listings, folder, () => readdir(folder).catch(() => [])),
  };
}
