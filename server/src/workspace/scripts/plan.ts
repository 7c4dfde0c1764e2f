/** Works out a conversion without touching a file, and then writes it. The command line and the editor share this. */
import { mkdir, rm } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { isMacroFileName, stemOf } from '../../base/file-names';
import { isError } from '../../base/problems';
import { applyEdits, type Edit } from '../../base/text';
import { explain, FileError, fileErrorsIn } from '../../disk/file-error';
import { inAnyCase, spelledAsOnDisk } from '../../disk/names';
import { decodeSource, editedBytes, type Source } from '../../disk/source';
import { readIfPresent, writeAll, type Write } from '../../disk/write';
import { generate } from '../../emit/generate';
import { pythonModuleName } from '../../emit/python';
import { analyze } from '../../macro/analyze';
import type { MacroFile } from '../../macro/model';
import { convert } from '../../convert';
import { compareWrappers, existingWrappers, needsConsent } from '../wrappers';
import { gather, type ProgressListener } from './gather';
import { pythonParser } from './parser';
import { commonFolder, scriptStem, stepsBetween } from './paths';
import { reportOn, type ConversionOutcome, type ReportOnFiles } from './report';

export interface PlanOptions {
  readonly library?: string;
  /** Converts only each script's command of this number, counted from 0. */
  readonly command?: number;
  readonly typed?: boolean;
  readonly onProgress?: ProgressListener;
}

export interface FileChange extends Write {
  readonly before: string;
  readonly edits: readonly Edit[];
  readonly after: string;
}

export interface ConversionPlan {
  readonly scripts: readonly FileChange[];
  /** Its `after` is its `before` where it serves as it is. */
  readonly library: FileChange;
  readonly wrappers: readonly Write[];
  readonly outcome: ConversionOutcome;
  readonly report: ReportOnFiles;
}

const DEFAULT_LIBRARY = 'commands.simlab.xml';

export async function planConversion(
  given: readonly string[],
  options: PlanOptions = {},
): Promise<ConversionPlan> {
  const { paths, files, relatedScripts, errors } = await gather(given, options.onProgress);
  // Python imports a module only as its file is spelled, even where the disk ignores case.
  const libraryPath = await (options.library
    ? spelledAsOnDisk(options.library)
    : inAnyCase(defaultLibrary(paths)));
  const { source, file, expected } = await readLibrary(libraryPath);
  const wrapperPath = join(dirname(libraryPath), `${pythonModuleName(stemOf(basename(libraryPath)))}.py`);
  const module = scriptStem(await spelledAsOnDisk(wrapperPath));
  const { command, typed = false } = options;
  const inputs = files.map((each) => ({
    ...each,
    command,
    library: { module, folder: stepsBetween(dirname(each.source.path), dirname(libraryPath)) },
  }));
  const conversion = convert(inputs, {
    parse: await pythonParser(),
    library: file,
    related: relatedScripts,
    typed,
  });
  const { scripts: changes, libraryEdits, library, functionsMade } = conversion;
  const scripts = changes.flatMap(({ input, edits }) =>
    edits.length > 0 ? [changeOf(input.source, edits)] : [],
  );
  const outcome = { changes, functionsMade, wrapper: `${module}.py`, skipped: errors };
  return {
    scripts,
    library: { ...changeOf(source, libraryEdits), expected },
    wrappers: scripts.length > 0 ? await planWrappers(libraryPath, library) : [],
    outcome,
    report: reportOn(outcome, false),
  };
}

/** Writes a plan, less the scripts that are not chosen. The library keeps their functions, which do no harm. */
export async function applyConversion(
  plan: ConversionPlan,
  isChosen: (path: string) => boolean = () => true,
): Promise<{ written: string[]; report: ReportOnFiles }> {
  const written = await writePlan({ ...plan, scripts: plan.scripts.filter(({ path }) => isChosen(path)) });
  const changes = plan.outcome.changes.map((change) =>
    isChosen(change.input.source.path)
      ? change
      : {
          ...change,
          edits: [],
          cautions: [],
          linesRemoved: 0,
          converted: 0,
          unchosen: change.unchosen + change.converted,
        },
  );
  return { written, report: reportOn({ ...plan.outcome, changes }, true) };
}

/**
 * The library and its wrappers go first, and only ever gain, so every script works at every moment in between.
 * Gives the paths that were written.
 */
export async function writePlan({
  library,
  wrappers,
  scripts,
}: Pick<ConversionPlan, 'library' | 'wrappers' | 'scripts'>): Promise<string[]> {
  if (scripts.length === 0) return [];
  const writes = [...(library.after === library.before ? [] : [library]), ...wrappers, ...scripts];
  const madeFolder = await mkdir(dirname(library.path), { recursive: true }).catch((thrown: unknown) => {
    throw explain(thrown, library.path, 'Cannot make the folder of this file');
  });
  await writeAll(writes, [library]).catch(async (thrown: unknown) => {
    // The library is still there only if a script that needs it could not be put back.
    if (madeFolder && !(await readIfPresent(library.path)))
      await rm(madeFolder, { recursive: true, force: true });
    throw thrown;
  });
  return writes.map(({ path }) => path);
}

/** Relative where the scripts' paths are, so that messages spell it as the user would. */
function defaultLibrary(scripts: readonly string[]): string {
  const path = join(commonFolder(scripts), DEFAULT_LIBRARY);
  return scripts.some((script) => isAbsolute(script)) ? path : relative('.', path);
}

async function readLibrary(path: string): Promise<{ source: Source; file?: MacroFile; expected?: Buffer }> {
  if (!isMacroFileName(path)) throw new FileError(path, 'The name of a library ends in .simlab.xml.');
  const expected = await readIfPresent(path);
  const source = decodeSource(path, expected ?? Buffer.alloc(0));
  if (source.text.trim() === '') return { source, expected };
  const file = analyze(source.text);
  const problem = file.problems.find(isError);
  if (problem) throw fileErrorsIn(source)(problem);
  return { source, file, expected };
}

async function planWrappers(path: string, library: MacroFile): Promise<Write[]> {
  const targets = (await existingWrappers(path)).map(({ target }) => target);
  const generation = generate(library, basename(path), ['python', ...targets]);
  if (!generation.ok) throw new FileError(path, generation.problems.map(({ message }) => message).join(' '));
  const planned: Write[] = [];
  for (const wrapper of await compareWrappers(path, generation.files)) {
    if (needsConsent(wrapper)) {
      const state = wrapper.state === 'edited' ? 'was edited by hand' : 'was not generated by SimLab Macros';
      throw new FileError(
        wrapper.path,
        `This file ${state}, and the library's functions would replace it. Move it away first.`,
      );
    }
    if (wrapper.state !== 'current') planned.push(wrapper);
  }
  return planned;
}

function changeOf(source: Source, edits: readonly Edit[]): FileChange {
  const { path, text, bytes } = source;
  return {
    path,
    before: text,
    edits,
    after: applyEdits(text, edits),
    content: editedBytes(source, edits),
    expected: bytes,
  };
}
