/** Works out a conversion without touching a file, and then writes it. The command line and the editor share this. */
import { mkdir, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { applyEdits, type Edit } from '../../base/text';
import { convert, UNCHANGED, type ScriptChange } from '../../convert';
import { explain } from '../../disk/file-error';
import { editedBytes, type Source } from '../../disk/source';
import { readIfPresent, writeAll, type Write } from '../../disk/write';
import { gather, type ProgressListener } from './gather';
import { readLibrary, wrapperWrites } from './library-file';
import { SizeLimit } from './size-limit';
import { pythonParser, type ScriptFile } from './parser';
import { stepsBetween } from './paths';
import { reportOn, type ConversionOutcome, type ReportOnFiles } from './report';

export interface ConversionOptions {
  readonly library?: string;
  /** Converts only each script's command of this number, counted from 0. */
  readonly command?: number;
  readonly onProgress?: ProgressListener;
}

export interface FileChange extends Write {
  readonly before: string;
  readonly edits: readonly Edit[];
  readonly after: string;
}

interface ConversionWrites {
  readonly scripts: readonly FileChange[];
  /** Its `after` is its `before` where it serves as it is. */
  readonly library: FileChange;
  readonly wrappers: readonly Write[];
}

export interface ConversionPlan extends ConversionWrites {
  readonly report: ReportOnFiles;
  /** Writes the chosen scripts, and of the library only what they call. */
  readonly apply: (
    isChosen?: (path: string) => boolean,
  ) => Promise<{ written: string[]; report: ReportOnFiles }>;
}

export async function planConversion(
  given: readonly string[],
  { library: libraryPath, command, onProgress }: ConversionOptions = {},
): Promise<ConversionPlan> {
  const limit = new SizeLimit();
  const { paths, files, relatedScripts, errors } = await gather(given, limit, onProgress);
  const { source, exists, macros, module } = await readLibrary(libraryPath, paths, limit);
  const inputs = files.map((each) => ({
    ...each,
    command,
    library: { module, folder: stepsBetween(dirname(each.source.path), dirname(source.path)) },
  }));
  const conversion = convert(inputs, {
    parse: await pythonParser(),
    library: macros,
    related: relatedScripts,
  });

  const planFor = async (
    changes: typeof conversion.scripts,
  ): Promise<ConversionWrites & ConversionOutcome> => {
    const { libraryEdits, library, functionsMade } = conversion.libraryFor(changes);
    const scripts = changes.flatMap(({ input, edits }) =>
      edits.length > 0 ? [changeOf(input.source, edits)] : [],
    );
    return {
      scripts,
      library: { ...changeOf(source, libraryEdits), expected: exists ? source.bytes : undefined },
      wrappers: scripts.length > 0 ? await wrapperWrites(source.path, library) : [],
      changes,
      relatedScripts,
      functionsMade,
      skipped: errors,
      module,
    };
  };
  const whole = await planFor(conversion.scripts);
  return {
    ...whole,
    report: reportOn(whole, false),
    apply: async (isChosen = () => true) => {
      const changes = conversion.scripts.map((each) =>
        isChosen(each.input.source.path) ? each : unchosen(each),
      );
      const plan = whole.scripts.every(({ path }) => isChosen(path)) ? whole : await planFor(changes);
      return { written: await writePlan(plan), report: reportOn(plan, true) };
    },
  };
}

/**
 * The library and its wrappers go first, and only ever gain, so every script works at every moment in between.
 * Gives the paths that were written.
 */
export async function writePlan({ library, wrappers, scripts }: ConversionWrites): Promise<string[]> {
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

function unchosen<Input extends ScriptFile>(change: ScriptChange<Input>): ScriptChange<Input> {
  return { ...change, ...UNCHANGED, unchosen: change.unchosen + change.converted };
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
