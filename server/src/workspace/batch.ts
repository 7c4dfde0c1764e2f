/** Checks a macro's table for its batch script. */
import { createHash } from 'node:crypto';
import { basename, dirname, join, resolve } from 'node:path';
import { stemOf } from '../base/file-names';
import { fileErrorsIn, type FileError } from '../disk/file-error';
import { inAnyCase } from '../disk/names';
import { readIfPresent } from '../disk/write';
import type { Batch } from '../emit/target';
import type { Macro } from '../macro/model';
import { sharesDocument } from '../study/cautions';
import { readTable } from '../study/table';
import { isCertainFile } from '../study/table/columns';
import { describeProblem, WHOLE_TABLE } from '../study/table/findings';
import type { TableProblem, TableRun } from '../study/table/model';
import { pathFrom, withSlashes } from '../study/table/paths';
import { runFilesFor } from '../study/table/run-files';
import { starterTable } from '../study/table/starter';
import { defaultTablePath, readTableFile, surroundingsOf } from './table/read';
import { describeRivals, rivalTablesOf } from './table/rivals';

/** Gives the encoding that the user has named for a table. */
export type EncodingOf = (tablePath: string) => Promise<string | undefined>;

export interface CheckedBatch {
  readonly batch: Batch;
  readonly tablePath: string;
  /** The table to write, where there is none yet. */
  readonly starter: string | undefined;
  readonly mistakes: readonly FileError[];
  readonly warnings: readonly FileError[];
}

export async function checkBatch(
  macro: Macro,
  macroPath: string,
  encodingOf?: EncodingOf,
): Promise<CheckedBatch> {
  const tablePath = await defaultTablePath(macroPath);
  const tableDigests = await digestsOfTables(macroPath);
  const starter = tableDigests.get(basename(tablePath)) === undefined ? starterTable(macro) : undefined;
  const paths = [resolve(macroPath), resolve(tablePath)] as const;
  const table =
    starter === undefined
      ? await readTableFile(macro, ...paths, await encodingOf?.(tablePath), { player: 'batch' })
      : {
          ...(await readTable(macro, starter, { ...surroundingsOf(...paths), player: 'batch' })),
          text: starter,
        };
  if (starter !== undefined) tableDigests.set(basename(tablePath), digestOf(Buffer.from(starter)));

  // The script must be the same on each computer that has the project, so it holds no path to the table's folder.
  const folder = pathFrom(withSlashes(resolve(dirname(tablePath))), './');
  const rivals = await rivalTablesOf(macro, paths[0], await encodingOf?.(tablePath));
  const mistakes = table.problems.filter(({ severity }) => severity === 'error');
  if (rivals)
    mistakes.push({
      ...WHOLE_TABLE,
      severity: 'error',
      message: `${describeRivals(rivals)} Rename one of them.`,
      fixes: [],
    });
  const warnings = table.problems.filter(({ severity }) => severity !== 'error');
  const inTable = fileErrorsIn({ path: tablePath, text: table.text });
  // A starter is yet to be filled in, so what it lacks is no news.
  const placed = (problems: readonly TableProblem[]): FileError[] =>
    (starter === undefined ? problems : []).map((problem) =>
      inTable({ ...problem, message: describeProblem(problem) }),
    );
  const exportsOf = exportListerFor(macro);
  return {
    tablePath,
    starter,
    mistakes: placed(mistakes),
    warnings: placed(warnings),
    batch: {
      tableName: basename(tablePath),
      tableDigests,
      startsNewDocuments: sharesDocument(macro),
      mistakes: mistakes.map(
        (problem) => `${basename(tablePath)}: ${describeProblem(problem).replaceAll(folder, '')}`,
      ),
      wildcards: table.wildcards,
      runs: (rivals ? [] : table.runs).map((run) => ({
        ...run,
        exports: exportsOf(run),
        warnings: run.warnings(),
      })),
    },
  };
}

/** By name. A workbook that appears beside the CSV file, or the other way round, is a change too. */
export async function digestsOfTables(macroPath: string): Promise<Map<string, string | undefined>> {
  const digests = new Map<string, string | undefined>();
  for (const extension of ['.csv', '.xlsx']) {
    const path = await inAnyCase(stemOf(macroPath) + extension);
    const bytes = await readIfPresent(path);
    digests.set(basename(path), bytes && digestOf(bytes));
  }
  return digests;
}

/** Whether this very version of a batch script was the last to be played, as the script's own note says. */
export async function wasPlayedLast(scriptPath: string): Promise<boolean> {
  const script = await readIfPresent(scriptPath);
  const note = await readIfPresent(join(dirname(scriptPath), `.${basename(scriptPath)}.played`));
  return script !== undefined && String(note) === digestOf(script);
}

/** As `_digest` in the script. */
function digestOf(bytes: Buffer): string {
  return createHash('sha256')
    .update(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')
    .digest('hex')
    .slice(0, 16);
}

function exportListerFor(macro: Macro): (run: TableRun) => string[] {
  const filesWith = runFilesFor(macro);
  return ({ arguments: given, relativePaths }) => {
    const exports = filesWith(new Map([...given, ...relativePaths])).filter(
      ({ source, path }) => source.access === 'write' && isCertainFile(source) && /^[^$]/.test(path),
    );
    return [...new Set(exports.map(({ path }) => path))];
  };
}
