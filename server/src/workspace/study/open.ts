/** Reads a macro and its table, checks every row, and finds each run's folder. It writes nothing but the starter. */
import { existsSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { cached, memoize } from '../../base/collections';
import { isMacroFileName, isTableName } from '../../base/file-names';
import { FileError, fileErrorsIn } from '../../disk/file-error';
import { writeAll } from '../../disk/write';
import { starterTable } from '../../study/table/starter';
import type { Macro } from '../../macro/model';
import { stepNameOf } from '../../macro/steps';
import { cautionsAboutFiles, importsNothing, mistakesAboutFiles } from '../../study/cautions';
import { describeRun, isInput, mayFailStepsOf } from '../../study/description';
import { folderNameOf } from '../../study/folder-name';
import { locationsOf } from '../../study/locations';
import type { Input } from '../../study/stored-run';
import { withoutRuns } from '../../study/table';
import { describeProblem, Findings } from '../../study/table/findings';
import type { CsvForm, RunFile, TableProblem, TableReading } from '../../study/table/model';
import { withSlashes } from '../../study/table/paths';
import { runFilesFor } from '../../study/table/run-files';
import { openMacroFile } from '../macro-file';
import { macroPathOfTable, tablePathsOf } from '../table/find';
import { defaultTablePath, readSettings, readTableFile } from '../table/read';
import { requireOneTable, rivalTablesOf } from '../table/rivals';
import { inputReader } from './inputs';
import { outputsOf } from './places';
import { foldersOf, type DescribedRun } from './run-folders';
import type { MayFail } from './run-state';

export interface StudyRequest {
  /** The macro file, or its table. */
  readonly path: string;
  /** Another table than NAME.csv. */
  readonly table?: string;
  /** Of a table that has no byte-order mark. It is UTF-8 otherwise. */
  readonly encoding?: string;
  /** One run, in place of the table. */
  readonly set?: ReadonlyMap<string, string>;
  /** For the run of `set`. */
  readonly remarks?: ReadonlyMap<string, string>;
}

export interface Study {
  readonly macro: Macro;
  readonly macroPath: string;
  readonly tablePath: string;
  readonly encoding: string | undefined;
  readonly runsFolder: string;
  readonly resultsPath: string;
  /** False for the run of `set`, which leaves the table's results file alone. */
  readonly isFromTable: boolean;
  /** With any of these, there are no runs. */
  readonly mistakes: readonly FileError[];
  readonly warnings: readonly FileError[];
  readonly importsNothing: boolean;
  readonly runs: readonly Run[];
  readonly leftOut: number;
  readonly form: CsvForm;
  /** Those that any run sets, in the macro's order. */
  readonly parameters: readonly string[];
  /** From 1: the line of each step in the macro file. */
  readonly stepLines: readonly number[];
  readonly mayFailIn: MayFail;
  /** The run that today's macro and inputs make of these arguments, which `render` must accept. */
  readonly runWith: (given: ReadonlyMap<string, string>) => Promise<DescribedRun>;
}

export interface Run extends DescribedRun {
  readonly row: number;
  readonly folder: string;
}

/** Reads neither file, and the table need not exist. */
export async function findStudy({
  path,
  table,
}: StudyRequest): Promise<Pick<Study, 'macroPath' | 'tablePath'>> {
  const isTable = isTableName(path);
  const macroPath = isTable ? await macroPathOfTable(resolve(path)) : resolve(path);
  if (macroPath === undefined)
    throw new FileError(
      path,
      `There is no ${parse(path).name}.simlab.xml beside this table. Start from its macro file.`,
    );
  return { macroPath, tablePath: resolve(table ?? (isTable ? path : await defaultTablePath(macroPath))) };
}

/**
 * The tables that the user must choose from, if the request names none: a CSV file and a workbook that differ, or, where
 * NAME.csv is missing, the macro's other tables that have runs, and NAME.csv. A macro with errors has none.
 */
export async function tableChoicesFor({ path, encoding }: StudyRequest): Promise<string[]> {
  const macro = isMacroFileName(path) ? await onlyMacroIn(path).catch(() => undefined) : undefined;
  if (!macro) return [];
  const first = await defaultTablePath(path);
  if (existsSync(first)) return (await rivalTablesOf(macro, path, encoding)) ?? [];
  const others = (await tablePathsOf(path)).filter((table) => existsSync(outputsOf(table).runsFolder));
  return others.length > 0 ? [...others, first] : [];
}

/** Gives the path of the new table, if it wrote one. A missing table of another name than NAME.csv is a slip. */
export async function writeStarter(request: StudyRequest): Promise<string | undefined> {
  const { macroPath, tablePath } = await findStudy(request);
  if (request.set || existsSync(tablePath) || tablePath !== (await defaultTablePath(macroPath)))
    return undefined;
  const macro = await macroToVary(macroPath);
  await writeAll([{ path: tablePath, content: starterTable(macro), expected: undefined }]);
  return tablePath;
}

export interface OpenOptions {
  /** A missing table is then one with no rows. */
  readonly mayLackTable?: boolean;
  /** Nothing will be played, so the warnings about each row's arguments are left to the runs' records. */
  readonly isForResults?: boolean;
}

export async function openStudy(request: StudyRequest, options: OpenOptions = {}): Promise<Study> {
  const { macroPath, tablePath } = await findStudy(request);
  const macro = await onlyMacroIn(macroPath);
  const { runsFolder, resultsPath } = outputsOf(tablePath);
  if (request.table === undefined && !request.set && macroPath === resolve(request.path))
    await requireOneTable(macro, macroPath, request.encoding);
  const table = await tableOf(macro, { ...request, path: macroPath, table: tablePath }, options);
  const runWith = runDescriberFor(macro, macroPath, tablePath);
  const remarks = Object.fromEntries(request.remarks ?? []);
  const described: Omit<Run, 'folder'>[] = [];
  for (const { row, arguments: given, files, remarks: rowRemarks, warnings } of table.runs) {
    const run = await runWith(given, files);
    described.push({ ...run, row, warnings, description: { ...run.description, rowRemarks, remarks } });
  }
  const inMacro = fileErrorsIn({ path: macroPath, text: macro.text });
  const inTable = fileErrorsIn(table);
  const problems = (areMistakes: boolean): FileError[] =>
    table.problems
      .filter(({ severity }) => (severity === 'error') === areMistakes)
      .map((problem) =>
        inTable({
          start: problem.start,
          message: request.set ? describeSetting(problem) : describeProblem(problem),
        }),
      );
  const mistakes = [...problems(true), ...mistakesAboutFiles(macro, table.runs, described).map(inMacro)];
  const runs = mistakes.length > 0 ? [] : described;
  const folders = await foldersOf(runs, { macro, macroPath, runsFolder });
  return {
    macro,
    macroPath,
    tablePath,
    encoding: request.encoding,
    runsFolder,
    resultsPath,
    isFromTable: !request.set,
    mistakes,
    warnings: [...problems(false), ...cautionsAboutFiles(macro, runs).map(inMacro)],
    importsNothing: importsNothing(macro),
    runs: runs.map((run) => {
      const { description } = run;
      const folder = cached(folders, description.id, () =>
        join(runsFolder, folderNameOf(macro, description, [...(request.set?.keys() ?? [])])),
      );
      return { ...run, folder };
    }),
    leftOut: table.remarkRows,
    form: table.form,
    parameters: [...macro.parameters.keys()].filter(
      (name) => request.set?.has(name) === true || runs.some((run) => run.arguments.has(name)),
    ),
    stepLines: macro.steps.map(({ element }) => inMacro({ start: element.start, message: '' }).line),
    mayFailIn: mayFailOf(macro),
    runWith,
  };
}

async function tableOf(
  macro: Macro,
  { path, table, set, encoding }: StudyRequest & { readonly table: string },
  { mayLackTable, isForResults }: OpenOptions,
): Promise<TableReading & { readonly path: string; readonly text: string }> {
  if (set) return { ...(await readSettings(macro, path, set, process.cwd())), path, text: '' };
  if (existsSync(table))
    return readTableFile(macro, path, table, encoding, { skipsArgumentWarnings: isForResults });
  if (mayLackTable) return { ...withoutRuns(new Findings()), path: table, text: '' };
  const advice = existsSync(outputsOf(table).runsFolder)
    ? ' To list the runs that were played without it, add --all.'
    : table === (await defaultTablePath(path)) && ' Run the study, which writes one to fill in.';
  throw new FileError(table, `This table does not exist.${advice || ''}`);
}

/** Each input is read once, so that all runs of a study name the same bytes. */
function runDescriberFor(
  macro: Macro,
  macroPath: string,
  tablePath: string,
): (given: ReadonlyMap<string, string>, files?: readonly RunFile[]) => Promise<DescribedRun> {
  const [readInput, filesWith] = [inputReader({ macroPath, tablePath }), runFilesFor(macro)];
  const locate = memoize(async (files: readonly RunFile[]) => {
    const locations = locationsOf(files, withSlashes(dirname(macroPath)));
    const inputs: Input[] = [];
    for (const path of new Set(locations.filter(isInput).map((location) => location.path)))
      inputs.push(await readInput(path));
    return { locations, inputs };
  });
  return async (given, files = filesWith(given)) => {
    const run = { arguments: given, ...(await locate(files)) };
    return { ...run, description: describeRun(macro, run), warnings: () => [] };
  };
}

function mayFailOf(macro: Macro): MayFail {
  const names = macro.steps.map(stepNameOf);
  const numbers = mayFailStepsOf(macro);
  return ({ steps, mayFail }) =>
    steps.length === names.length && steps.every(({ name }, index) => name === names[index])
      ? numbers
      : mayFail;
}

/** A run from `set` has no row, and the letter of an unknown name's column would mean nothing. */
function describeSetting({ column = '', message }: TableProblem): string {
  return /^[A-Z]?$/.test(column) ? message : `${column}: ${message}`;
}

export async function macroToVary(path: string): Promise<Macro> {
  const macro = await onlyMacroIn(path);
  if (macro.parameters.size > 0) return macro;
  throw new FileError(path, 'A study needs a parameter to vary. Choose some with Extract Parameters first.');
}

export async function onlyMacroIn(path: string): Promise<Macro> {
  const [macro, other] = (await openMacroFile(path)).file.macros;
  if (macro && !other) return macro;
  throw new FileError(path, 'A study is for a file with a single macro. Give the macro a file of its own.');
}
