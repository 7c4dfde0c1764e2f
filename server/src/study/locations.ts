/** Where each file that a run reads or writes lies. Paths here have `/`, as SimLab's do. */
import { posix, win32 } from 'node:path';
import { groupBy } from '../base/collections';
import { isCadFile, type StepFile } from '../guess/meaning/files';
import { LAUNCHER_OUTPUT, RUN_LOGS, RUN_SCRIPT } from './run-layout';
import type { RunFile } from './table/model';
import { pathFrom, withSlashes } from './table/paths';

export interface FileLocation {
  readonly source: StepFile;
  /**
   * An `input` exists before the run. The run's `own` files lie in its folder, and `placed` ones where the row says.
   * A step that reads an export again has the kind of that export.
   */
  readonly kind: 'input' | 'own' | 'placed';
  /** A full path, or for `own` one that starts from the run's folder. */
  readonly path: string;
  readonly isFolder: boolean;
  /** No step names this file as its export, but it seems to be written with one, as a.h3d is with a.fem. */
  readonly isGuessed?: boolean;
}

const SOLVER_RESULT = /\.(?:h3d|op2|xdb|pch|f06|res|out|odb|fil|rst|rth|frd)$/i;
const RESERVED_NAMES = [RUN_SCRIPT, LAUNCHER_OUTPUT, ...RUN_LOGS].map((name) => name.toLowerCase());

/** Blank names and `$expressions` have no location, since only SimLab knows what it makes of them. */
export function locationsOf(files: readonly RunFile[], macroFolder: string): FileLocation[] {
  const named = files
    .filter(({ path }) => path !== '' && !path.startsWith('$'))
    .map(({ source, path, hasPlace }): FileLocation => {
      const kind = source.access === 'read' ? 'input' : hasPlace ? 'placed' : 'own';
      return {
        source,
        kind,
        path: fullPath(macroFolder, path),
        isFolder: source.isFolder || path.endsWith('/'),
      };
    });
  const subfolders = subfoldersFor(named.filter(({ kind }) => kind === 'own'));
  const exports: FileLocation[] = [];
  return named.map((location) => {
    const written = location.kind === 'input' ? exportReadBy(location, exports) : location;
    if (location.kind !== 'input') exports.push(location);
    if (!written) return location;
    const isGuessed = keyOf(written.path) !== keyOf(location.path);
    if (written.kind === 'placed') return { ...location, kind: 'placed', isGuessed };
    const folder = folderOf(written);
    const path = posix.join(subfolders.get(keyOf(folder)) ?? '.', `./${location.path.slice(folder.length)}`);
    return { ...location, kind: 'own', path: path.replace(/\/$/, ''), isGuessed };
  });
}

function exportReadBy(input: FileLocation, earlier: readonly FileLocation[]): FileLocation | undefined {
  const path = keyOf(input.path);
  const isWrittenWith = (written: FileLocation): boolean => {
    if (written.isFolder) return path.startsWith(`${keyOf(written.path)}/`) && !isCadFile(input.source.path);
    const hasSameStem = withoutExtension(path) === withoutExtension(keyOf(written.path));
    return hasSameStem && (SOLVER_RESULT.test(path) || posix.extname(written.path) === '');
  };
  return earlier.findLast((written) => keyOf(written.path) === path) ?? earlier.findLast(isWrittenWith);
}

/** coarse/tip.csv and fine/tip.csv both keep their names, so the second goes into a subfolder, `exports-2`. */
function subfoldersFor(exports: readonly FileLocation[]): Map<string, string> {
  const taken = new Set(RESERVED_NAMES);
  const subfolders = new Map<string, string>();
  for (const [folder, locations] of groupBy(exports, (location) => keyOf(folderOf(location)))) {
    // The files that go into an exported folder are unknown, so two such folders may clash.
    const names = locations.map(({ path, isFolder }) => (isFolder ? '' : keyOf(posix.basename(path))));
    if (names.some((name) => taken.has(name))) subfolders.set(folder, `exports-${subfolders.size + 2}`);
    else for (const name of names) taken.add(name);
  }
  return subfolders;
}

export function folderOf({ path, isFolder }: Pick<FileLocation, 'path' | 'isFolder'>): string {
  return isFolder ? path : posix.dirname(path);
}

/** Windows ignores letter case. */
function keyOf(path: string): string {
  return path.toLowerCase();
}

function withoutExtension(path: string): string {
  return path.slice(0, path.length - posix.extname(path).length);
}

/** Without `..`, and without a slash at its end. */
function fullPath(folder: string, path: string): string {
  const full = pathFrom(folder, path);
  return withSlashes((/^\/(?!\/)/.test(full) ? posix : win32).normalize(full)).replace(/(?<=[^/:])\/$/, '');
}
