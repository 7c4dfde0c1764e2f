/** Generates the wrappers of a macro file, alone or together with edits to it. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { applyEdits, type Edit } from '../base/text';
import { FileError } from '../disk/file-error';
import { editedBytes, type Source } from '../disk/source';
import { assertWritable, writeAll, type Write } from '../disk/write';
import { generate, obstaclesTo, TARGETS, type TargetName } from '../emit/generate';
import type { WrapperReport } from '../features/code-lenses';
import { analyze } from '../macro/analyze';
import { checkBatch, type CheckedBatch, type EncodingOf } from './batch';
import { openMacroFile, throwErrors, type OpenedMacroFile } from './macro-file';
import { requireRoomForMarks } from './size-limits';
import { defaultTablePath } from './table/read';
import { compareWrappers, existingWrappers, needsConsent, type Wrapper } from './wrappers';

/** `existing` are the wrappers that lie beside the macro file. With no choice, Python stands in for none. */
export type TargetChoice = readonly TargetName[] | 'existing' | undefined;

export interface GenerationOptions {
  readonly targets: TargetChoice;
  /** Whether the user has agreed to lose a file that holds someone's work. */
  readonly mayReplace: (path: string) => boolean;
  readonly encodingOf?: EncodingOf;
}

export interface Generated {
  readonly wrappers: readonly Wrapper[];
  /** The wrappers that lack consent. If there is one, nothing was written. */
  readonly blocked: readonly Wrapper[];
  readonly written: readonly string[];
  /** What checking the table of a batch script has found. A script with mistakes is written too, and sends nothing. */
  readonly table?: Pick<CheckedBatch, 'mistakes' | 'warnings'>;
}

/** What the macro file would generate, each beside the state of the file that it would replace. */
export async function planWrappers(
  own: OpenedMacroFile,
  choice: TargetChoice,
  encodingOf?: EncodingOf,
): Promise<Wrapper[]> {
  return (await planWithTable(own, choice, encodingOf)).wrappers;
}

/** The same, with what checking the table of a batch script has found. */
export async function planWithTable(
  own: OpenedMacroFile,
  choice: TargetChoice,
  encodingOf: EncodingOf | undefined,
): Promise<{ wrappers: Wrapper[]; table?: CheckedBatch }> {
  const targets = await targetsFor(own.path, choice);
  throwErrors(own, obstaclesTo(own.file, targets));
  const [macro] = own.file.macros;
  const table =
    macro && targets.includes('python-batch') ? await checkBatch(macro, own.path, encodingOf) : undefined;
  const generation = generate(own.file, basename(own.path), targets, table?.batch);
  const wrappers = await compareWrappers(own.path, generation.ok ? generation.files : []);
  if (!table) return { wrappers };
  const { tablePath: path, starter } = table;
  const state = starter === undefined ? 'current' : 'missing';
  wrappers.push({
    target: 'python-batch',
    path,
    content: starter ?? '',
    expected: undefined,
    state,
    isStarter: true,
  });
  return { wrappers, table };
}

/** The same after the edits, and it throws on whatever would stop the write. It changes nothing. */
export async function previewWrappers(
  own: OpenedMacroFile,
  edits: readonly Edit[],
  targets: TargetChoice,
): Promise<Wrapper[]> {
  let { file } = own;
  if (edits.length > 0) {
    const edited = applyEdits(file.text, edits);
    requireRoomForMarks(own.path, Buffer.byteLength(edited));
    await assertWritable(own.path);
    file = analyze(edited);
  }
  const wrappers = await planWrappers({ path: own.path, file }, targets);
  for (const { path, state } of wrappers) if (state !== 'current') await assertWritable(path);
  return wrappers;
}

/** Writes `first` and the wrappers that changed, or nothing at all. */
export async function generateWrappers(
  own: OpenedMacroFile,
  { targets, mayReplace, encodingOf }: GenerationOptions,
  first: readonly Write[] = [],
): Promise<Generated> {
  const { wrappers, table } = await planWithTable(own, targets, encodingOf);
  const blocked = wrappers.filter((wrapper) => needsConsent(wrapper) && !mayReplace(wrapper.path));
  if (blocked.length > 0) return { wrappers, blocked, written: [] };
  const writes = [...first, ...wrappers.filter(({ state }) => state !== 'current')];
  await writeAll(writes);
  return { wrappers, blocked, written: writes.map(({ path }) => path), table };
}

/** Brings a macro's batch script up to date with its table, if it has one, and neither script holds someone's work. Gives the table's mistakes. */
export async function renewBatchScript(
  macroPath: string,
  encodingOf?: EncodingOf,
): Promise<readonly FileError[]> {
  try {
    if (!(await existingWrappers(macroPath)).some(({ target }) => target === 'python-batch')) return [];
    // A script that was handed on without its table keeps its runs.
    if (!existsSync(await defaultTablePath(macroPath))) return [];
    const options = { targets: ['python-batch'] as const, mayReplace: () => false, encodingOf };
    return (await generateWrappers(await openMacroFile(macroPath), options)).table?.mistakes ?? [];
  } catch (thrown) {
    // The old script stays, and refuses to send a table that has changed.
    return noneOnFileError(thrown);
  }
}

/** Writes a macro file with the edits applied, and the wrappers of the result. */
export async function saveEdits(
  source: Source,
  edits: readonly Edit[],
  options: GenerationOptions,
): Promise<Generated> {
  const { path, text, bytes } = source;
  const writes = edits.length > 0 ? [{ path, content: editedBytes(source, edits), expected: bytes }] : [];
  for (const { content } of writes) requireRoomForMarks(path, content.length);
  return generateWrappers({ path, file: analyze(applyEdits(text, edits)) }, options, writes);
}

/** The state of each wrapper that exists, also where the macro file has errors. It never throws a `FileError`. */
export async function reportWrappers(own: OpenedMacroFile): Promise<WrapperReport[]> {
  const stateOf = async (target: TargetName): Promise<WrapperReport['state']> => {
    // While the user types, a batch script is as stale as the wrapper that it imports, and its table need not be read.
    const { imports } = TARGETS[target];
    if (imports && (await stateOf(imports)) === 'stale') return 'stale';
    const planned = await planWrappers(own, [target]).catch(noneOnFileError);
    return planned.find((wrapper) => wrapper.target === target && !wrapper.isStarter)?.state ?? 'blocked';
  };
  const existing = await existingWrappers(own.path).catch(noneOnFileError);
  return Promise.all(
    existing.map(async ({ target, path, isIntact }) => ({
      name: basename(path),
      state: isIntact ? await stateOf(target) : 'edited',
    })),
  );
}

async function targetsFor(path: string, choice: TargetChoice): Promise<readonly TargetName[]> {
  if (typeof choice === 'object') return choice;
  const existing = (await existingWrappers(path)).map(({ target }) => target);
  return existing.length > 0 || choice === 'existing' ? existing : ['python'];
}

function noneOnFileError(thrown: unknown): never[] {
  if (!(thrown instanceof FileError)) throw thrown;
  return [];
}
