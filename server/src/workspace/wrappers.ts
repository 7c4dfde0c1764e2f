/** The overwrite rules: how the generated files beside a macro file compare with what it would give now. */
import { basename, dirname, join } from 'node:path';
import { isMacroFileName } from '../base/file-names';
import { explain, FileError } from '../disk/file-error';
import { findFiles, isFolder } from '../disk/find';
import { fileNamesIn } from '../disk/names';
import { readIfPresent, type Write } from '../disk/write';
import { TARGET_NAMES, TARGETS, wrapperName, type GeneratedFile, type TargetName } from '../emit/generate';
import { normalize, readHeader } from '../emit/header';

/** `edited` and `foreign` files hold someone's work, and are replaced only with consent. */
export type WrapperState = 'missing' | 'current' | 'stale' | 'edited' | 'foreign';

export interface Wrapper extends Write {
  readonly target: TargetName;
  readonly state: WrapperState;
  /** A batch's table. It is `current` whenever it exists, because it is the user's from then on. */
  readonly isStarter?: boolean;
}

export interface ExistingWrapper {
  readonly target: TargetName;
  readonly path: string;
  readonly isIntact: boolean;
}

export function needsConsent({ state }: Pick<Wrapper, 'state'>): boolean {
  return state === 'edited' || state === 'foreign';
}

/** The files beside a macro file that are its wrappers, hand-edited or not. */
export async function existingWrappers(sourcePath: string): Promise<ExistingWrapper[]> {
  const found: ExistingWrapper[] = [];
  for (const target of TARGET_NAMES) {
    const path = join(dirname(sourcePath), wrapperName(basename(sourcePath), target));
    const text = (await readIfPresent(path))?.toString();
    if (text === undefined) continue;
    const header = readHeader(text);
    if (header ?? !TARGETS[target].hasCommonName)
      found.push({ target, path, isIntact: header?.isIntact ?? false });
  }
  return found;
}

/** Throws if another macro file in the folder would generate one of the same files. */
export async function compareWrappers(
  sourcePath: string,
  files: readonly GeneratedFile[],
): Promise<Wrapper[]> {
  const neighbours = await fileNamesIn(dirname(sourcePath));
  const rivals = neighbours.filter(
    (name) => isMacroFileName(name) && !isSameName(name, basename(sourcePath)),
  );
  const wrappers: Wrapper[] = [];
  for (const { target, name, text } of files) {
    // Case is ignored everywhere, because the files are shared with people on Windows.
    const rival = rivals.find((other) => wrapperName(other, target).toLowerCase() === name.toLowerCase());
    if (rival)
      throw new FileError(
        sourcePath,
        `This file and ${rival} would both generate ${name}. Rename one of them.`,
      );
    const path = join(dirname(sourcePath), name);
    const expected = await readIfPresent(path);
    wrappers.push({ target, path, content: text, expected, state: stateOf(expected?.toString(), text) });
  }
  return wrappers;
}

/** Whether the name alone marks a file as generated. A user's own script may well be called run_batch.py. */
export function isWrapperName(name: string): boolean {
  return Object.values(TARGETS).some(
    ({ filePattern, hasCommonName }) => !hasCommonName && filePattern.test(name),
  );
}

/** Like `*_simlab.py`. The star goes in afterwards, because a Python file's name would turn it into `_`. */
export const WRAPPER_PATTERNS = TARGET_NAMES.map((target) =>
  wrapperName('x.simlab.xml', target).replace('x', '*'),
);

/** An error for each generated file in the folders among `paths` whose macro file is gone. */
export async function findOrphans(paths: readonly string[]): Promise<FileError[]> {
  const folders: string[] = [];
  for (const path of paths) if (await isFolder(path)) folders.push(path);
  const errors: FileError[] = [];
  for (const path of (await findFiles(folders, mayBeWrapperName)).files) {
    try {
      const source = await lostSourceOf(path);
      if (source === undefined) continue;
      const message = `This file is orphaned: its source ${source && `${source} `}is no longer beside it. Delete it, or restore the source.`;
      errors.push(new FileError(path, message));
    } catch (thrown) {
      errors.push(explain(thrown, path, 'Cannot read this file'));
    }
  }
  return errors;
}

function mayBeWrapperName(name: string): boolean {
  return TARGET_NAMES.some((target) => TARGETS[target].filePattern.test(name));
}

/** The source that a generated file names, if no macro file beside it gives that file any more. */
async function lostSourceOf(path: string): Promise<string | undefined> {
  const header = readHeader((await readIfPresent(path))?.toString() ?? '');
  if (!header) return undefined;
  const generates = (source: string): boolean =>
    TARGET_NAMES.some((target) => isSameName(wrapperName(source, target), basename(path)));
  return (await fileNamesIn(dirname(path))).filter(isMacroFileName).some(generates)
    ? undefined
    : header.source;
}

function stateOf(present: string | undefined, wanted: string): WrapperState {
  if (present === undefined) return 'missing';
  if (normalize(present) === wanted) return 'current';
  const header = readHeader(present);
  if (!header) return 'foreign';
  return header.isIntact ? 'stale' : 'edited';
}

/** Windows and macOS find a file under any case of its name. */
function isSameName(a: string, b: string): boolean {
  return process.platform === 'linux' ? a === b : a.normalize().toLowerCase() === b.normalize().toLowerCase();
}
