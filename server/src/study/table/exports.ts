/** Whether each export can be written, and whether that would destroy another file. */
import { posix } from 'node:path';
import { groupBy, memoize } from '../../base/collections';
import { listed } from '../../base/text';
import { isCertainFile, parametersIn } from './columns';
import type { StepFile } from '../../guess/meaning/files';
import { quotedText, type Findings } from './findings';
import type { Disk, RunFile, TableContext, TablePlace } from './model';
import { fileIdentity, isAbsolute, pathFrom, shortPath, withSlashes } from './paths';
import { isUnknown } from './run-files';
import type { DraftRun } from './runs';

const MOST_RUNS_NAMED = 10;
/** A character or a device's name that Windows forbids, or a point or space that it drops from a name's end. */
const FORBIDDEN =
  /[<>:"|?*]|[^ -\uFFFF]|(?<=^|\/)(?:con|prn|aux|nul|com[1-9]|lpt[1-9])(?=[./]|$)|(?<=[^./])[. ](?=\/|$)/i;

/** One run's reading or writing of a file. */
interface Use extends RunFile {
  readonly run: DraftRun;
  readonly identity: string;
}

export interface ExportContext {
  readonly surroundings: TableContext;
  readonly findings: Findings;
  filesWith(given: ReadonlyMap<string, string>): RunFile[];
}

export async function checkExports(runs: readonly DraftRun[], context: ExportContext): Promise<void> {
  const { surroundings, findings } = context;
  const macroFolder = posix.dirname(withSlashes(surroundings.macroPath));
  const inputs: Use[] = [];
  const exports: Use[] = [];
  /** A study sends these into each run's folder. */
  const redirected: Use[] = [];
  const filesOf = memoize((run: DraftRun): RunFile[] =>
    context
      .filesWith(run.arguments)
      .filter((file) => isCertainFile(file.source) && !isUnknown(file, run.refused)),
  );
  // All at once, since waiting for the disk in turn takes seconds for a long table.
  const identities = new Map(
    await Promise.all(
      [...new Set(runs.flatMap(filesOf).map(({ path }) => path))].map(
        async (path) => [path, await identityOf(path, macroFolder, surroundings.disk)] as const,
      ),
    ),
  );
  for (const run of runs) {
    const written = new Set<string>();
    for (const file of filesOf(run)) {
      const use = { ...file, run, identity: identities.get(file.path) ?? '' };
      // A run may save one file twice, or read what it has exported, as its recording did.
      if (written.has(use.identity)) continue;
      if (file.source.access === 'read') inputs.push(use);
      else {
        written.add(use.identity);
        const goesToItsPath = surroundings.player === 'batch' || file.hasPlace;
        if (await hasSoundName(use, macroFolder, context)) (goesToItsPath ? exports : redirected).push(use);
      }
    }
  }
  const readers = groupBy(inputs, ({ identity }) => identity);
  for (const [identity, writers] of groupBy(redirected, (use) => use.identity)) {
    const reader = readers.get(identity)?.find(({ run }) => writers.every((writer) => writer.run !== run));
    if (reader && writers[0] && !(await surroundings.disk.kindOf(pathFrom(macroFolder, reader.path))))
      findings.add('error', placeOf(reader), readsExportOf(writers[0], reader));
  }
  const folders = new Map<string, Use>();
  for (const [identity, [first, ...others]] of groupBy(exports, (use) => use.identity)) {
    if (!first) continue;
    // A row that repeats another is the same run.
    reportClash(
      first,
      others.filter(({ run }) => run.arguments !== first.run.arguments),
      findings,
    );
    await reportOverwriting(first, readers.get(identity)?.[0], macroFolder, context);
    // A study makes the folder for its copy.
    if (surroundings.player === 'batch' && isAbsolute(first.path) && !folders.has(posix.dirname(first.path)))
      folders.set(posix.dirname(first.path), first);
  }
  for (const [folder, use] of folders) {
    if ((await surroundings.disk.kindOf(folder)) !== 'folder')
      findings.add('warning', placeOf(use), `The runs export to the folder ${folder}, which does not exist.`);
  }
}

/** Only what a cell puts into the path is a mistake. What was recorded has worked. */
async function hasSoundName(use: Use, macroFolder: string, context: ExportContext): Promise<boolean> {
  const { run, source, path } = use;
  if (!parametersIn(source).some((name) => run.arguments.has(name))) return true;
  const { folder, disk } = context.surroundings;
  const withoutStart = (full: string): string =>
    shortPath(folder, full).replace(/^(?:\/\/[?.]\/)?[a-z]:(?=\/)/i, '');
  const forbidden = FORBIDDEN.exec(withoutStart(path))?.[0];
  for (const name of parametersIn(source)) {
    const argument = withSlashes(run.arguments.get(name) ?? '');
    // A path is meant to have slashes. A label such as "1/2 inch" is not.
    const splitsName =
      /.\/./.test(argument) &&
      !isAbsolute(argument) &&
      argument !== path &&
      source.path.command.macro.parameters.get(name)?.type.name !== 'path' &&
      path.includes(argument) &&
      !path.slice(path.lastIndexOf(argument) + argument.length).includes('/');
    let complaint: string | undefined;
    if (forbidden && withoutStart(argument).includes(forbidden))
      complaint = `Windows forbids ${forbidden < ' ' ? 'a line break or tab' : quotedText(forbidden)} there in a file's name.`;
    else if (splitsName && (await disk.kindOf(pathFrom(macroFolder, posix.dirname(path)))) !== 'folder')
      complaint = "A file's name cannot hold a slash, and there is no such folder.";
    if (complaint === undefined) continue;
    context.findings.add(
      'error',
      run.placeOf(name),
      `${tagOf(source)} would export to ${path.replace(/\s/g, ' ')}. ${complaint}`,
    );
    return false;
  }
  return true;
}

function reportClash(first: Use, others: readonly Use[], findings: Findings): void {
  const [second] = others;
  if (!second) return;
  const names = [first, ...others].map(({ run }) => run.name);
  const columns = parametersIn(second.source).join(' or ');
  findings.add(
    'error',
    placeOf(second),
    `${listed(names, MOST_RUNS_NAMED)} would export to the same file, ${second.path}, so only the last result would be kept. ${columns ? `Give each run its own ${columns}, or add` : 'Add'} a parameter to the file's name in the macro's ${tagOf(second.source)}.`,
  );
}

async function reportOverwriting(
  writer: Use,
  reader: Use | undefined,
  macroFolder: string,
  context: ExportContext,
): Promise<void> {
  const { findings, surroundings } = context;
  const { tablePath, macroPath, disk } = surroundings;
  const overwriting = `${tagOf(writer.source)} would overwrite`;
  const isAt = async (path?: string): Promise<boolean> =>
    path !== undefined && (await identityOf(path, macroFolder, disk)) === writer.identity;
  if (await isAt(tablePath)) findings.add('error', placeOf(writer), `${overwriting} this table.`);
  if (await isAt(macroPath)) findings.add('error', placeOf(writer), `${overwriting} the macro.`);
  if (!reader) return;
  if (reader.run !== writer.run && !(await disk.kindOf(pathFrom(macroFolder, reader.path)))) {
    // A batch plays its rows in order, so a later row may read what this one makes.
    if (surroundings.player === 'study')
      findings.add('error', placeOf(reader), readsExportOf(writer, reader));
    if (surroundings.player === 'study' || reader.run.row > writer.run.row) return;
  }
  const recorded = context
    .filesWith(new Map())
    .filter(({ source }) => [reader.source, writer.source].includes(source));
  // Only a batch may save over its input. A study knows a run by its inputs, so the run would count as new each time.
  const savesInPlace =
    surroundings.player === 'batch' &&
    reader.run === writer.run &&
    new Set(recorded.map(({ path }) => fileIdentity(macroFolder, path))).size === 1;
  const message = `${overwriting} ${writer.path}, which ${reader.run.name} reads.`;
  if (savesInPlace)
    findings.add('warning', placeOf(writer), `${message} The recording saved over its input too.`);
  else findings.add('error', placeOf(writer), `${message} Export to another folder or name.`);
}

function readsExportOf(writer: Use, reader: Use): string {
  return `This row reads ${reader.path}, which ${writer.run.name} exports. A study's runs are played in any order, so one cannot read another's export. Put this row into a second table, and run that afterwards.`;
}

/** The same for each path that leads to one file, also through a link. */
async function identityOf(path: string, macroFolder: string, disk: Disk): Promise<string> {
  return fileIdentity(macroFolder, await disk.realPathOf(pathFrom(macroFolder, path)));
}

function placeOf({ run, source }: Use): TablePlace {
  return run.placeOf(...parametersIn(source));
}

function tagOf({ path }: StepFile): string {
  return path.value.command.tag;
}
