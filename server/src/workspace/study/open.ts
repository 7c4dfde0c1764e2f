/** Reads a macro and its table, checks every row, and finds each run's folder. It writes nothing but the starter. */
import { existsSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { cached } from '../../base/collections';
import { FileError, fileErrorsIn } from '../../disk/file-error';
import { fileNamesIn } from '../../disk/names';
import { writeAll } from '../../disk/write';
import { starterTable } from '../../study/table/starter';
import type { Macro } from '../../macro/model';
import { cautionsAboutFiles, importsNothing } from '../../study/cautions';
import { folderNameOf, idIn, idOf, type RunBasis } from '../../study/identity';
import { locationsOf, type FileLocation } from '../../study/locations';
import type { TableProblem } from '../../study/table/model';
import { withSlashes } from '../../study/table/paths';
import { describeProblem } from '../../study/table/findings';
import { openMacroFile } from '../macro-file';
import { macroPathOfTable } from '../table/find';
import { defaultTablePath, readSettings, readTableFile } from '../table/read';
import { MISSING, readInput } from './inputs';
import { homeOf, outputsOf } from './places';

export interface StudyRequest {
  /** The macro file, or its table. */
  readonly path: string;
  /** Another table than NAME.csv. */
  readonly table?: string;
  /** Of a table that has no byte-order mark. It is UTF-8 otherwise. */
  readonly encoding?: string;
  /** One run, in place of the table. */
  readonly set?: ReadonlyMap<string, string>;
}

export interface Study {
  readonly macro: Macro;
  readonly macroPath: string;
  readonly tablePath: string;
  readonly runsFolder: string;
  /** Undefined for a run from `set`, which leaves the table's results alone. */
  readonly resultsPath: string | undefined;
  /** With any of these, there are no runs. */
  readonly mistakes: readonly FileError[];
  readonly warnings: readonly FileError[];
  readonly importsNothing: boolean;
  readonly runs: readonly Run[];
  readonly leftOut: number;
  /** Those that any run sets, in the macro's order. */
  readonly parameters: readonly string[];
  /** Of each input file, as it was when the runs got their ids. */
  readonly digests: ReadonlyMap<string, string>;
  /** From 1: the line of each step in the macro file. */
  readonly stepLines: readonly number[];
}

export interface Run extends RunBasis {
  readonly row: number;
  readonly id: string;
  readonly folder: string;
}

/** Reads neither file, and the table need not exist. */
export async function findStudy({
  path,
  table,
}: StudyRequest): Promise<Pick<Study, 'macroPath' | 'tablePath'>> {
  const isTable = /\.(?:csv|xlsx)$/i.test(path);
  const macroPath = isTable ? await macroPathOfTable(resolve(path)) : resolve(path);
  if (macroPath === undefined)
    throw new FileError(
      path,
      `There is no ${parse(path).name}.simlab.xml beside this table. Start from its macro file.`,
    );
  return { macroPath, tablePath: resolve(table ?? (isTable ? path : await defaultTablePath(macroPath))) };
}

/** Gives the path of the new table, if it wrote one. A missing table of another name than NAME.csv is a slip. */
export async function writeStarter(request: StudyRequest): Promise<string | undefined> {
  const { macroPath, tablePath } = await findStudy(request);
  if (request.set || existsSync(tablePath) || tablePath !== (await defaultTablePath(macroPath)))
    return undefined;
  const macro = await onlyMacroIn(macroPath);
  if (macro.parameters.size === 0)
    throw new FileError(
      macroPath,
      'A study needs a parameter to vary. Choose some with Extract Parameters first.',
    );
  await writeAll([{ path: tablePath, content: starterTable(macro), expected: undefined }]);
  return tablePath;
}

export async function openStudy(request: StudyRequest): Promise<Study> {
  const { macroPath, tablePath } = await findStudy(request);
  const macro = await onlyMacroIn(macroPath);
  if (!request.set && !existsSync(tablePath)) {
    const advice =
      tablePath === (await defaultTablePath(macroPath)) ? ' Run the study, which writes one to fill in.' : '';
    throw new FileError(tablePath, `This table does not exist.${advice}`);
  }
  const table = request.set
    ? { ...(await readSettings(macro, macroPath, request.set, process.cwd())), path: macroPath, text: '' }
    : await readTableFile(macro, macroPath, tablePath, request.encoding);
  const { runsFolder, resultsPath } = outputsOf(tablePath);
  const home = withSlashes(homeOf(runsFolder, dirname(macroPath)));
  const macroFolder = withSlashes(dirname(macroPath));
  const located = table.runs.map((run) => ({ ...run, locations: locationsOf(run.files, macroFolder) }));
  const digests = await digestsOf(located.flatMap(({ locations }) => locations));
  const digestOf = ({ path }: FileLocation): string => digests.get(path) ?? '';
  const folderNames = new Map((await fileNamesIn(runsFolder)).sort().map((name) => [idIn(name), name]));
  const inMacro = fileErrorsIn({ path: macroPath, text: macro.text });
  const inTable = fileErrorsIn(table);
  const placed = (areMistakes: boolean): FileError[] =>
    table.problems
      .filter(({ severity }) => (severity === 'error') === areMistakes)
      .map((problem) =>
        inTable({
          start: problem.start,
          message: request.set ? describeSetting(problem) : describeProblem(problem),
        }),
      );
  return {
    macro,
    macroPath,
    tablePath,
    runsFolder,
    resultsPath: request.set ? undefined : resultsPath,
    mistakes: placed(true),
    warnings: [
      ...placed(false),
      ...cautionsAboutFiles(macro, located, (path) => digests.get(path) === MISSING).map(inMacro),
    ],
    importsNothing: importsNothing(macro),
    runs: located.map((run) => {
      const id = idOf(macro, run, { macroFolder: home, digestOf });
      const name = cached(folderNames, id, () => folderNameOf(macro, run.arguments, id));
      return {
        row: run.row,
        arguments: run.arguments,
        locations: run.locations,
        id,
        folder: join(runsFolder, name),
      };
    }),
    leftOut: table.remarkRows,
    parameters: [...macro.parameters.keys()].filter(
      (name) => request.set?.has(name) === true || located.some((run) => run.arguments.has(name)),
    ),
    digests,
    stepLines: macro.steps.map(({ element }) => inMacro({ start: element.start, message: '' }).line),
  };
}

/** A run from `set` has no row, and the letter of an unknown name's column would mean nothing. */
function describeSetting({ column = '', message }: TableProblem): string {
  return /^[A-Z]?$/.test(column) ? message : `${column}: ${message}`;
}

async function onlyMacroIn(path: string): Promise<Macro> {
  const [macro, other] = (await openMacroFile(path)).file.macros;
  if (macro && !other) return macro;
  throw new FileError(path, 'A study is for a file with a single macro. Give the macro a file of its own.');
}

async function digestsOf(locations: readonly FileLocation[]): Promise<Map<string, string>> {
  const digests = new Map<string, string>();
  for (const { kind, path } of locations)
    if (kind === 'input' && !digests.has(path)) digests.set(path, (await readInput(path)).digest);
  return digests;
}
