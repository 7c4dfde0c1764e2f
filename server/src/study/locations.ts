/** Where each file that a run reads or writes lies. Paths here have `/`, as SimLab's do. */
import { posix, win32 } from 'node:path';
import { groupBy } from '../base/collections';
import { isCadFile, type StepFile } from '../guess/meaning/files';
import { ATTEMPT_FOLDER, RESERVED_NAMES } from './run-layout';
import type { RunFile } from './table/model';
import { pathFrom, withSlashes } from './table/paths';

export interface FileLocation {
  readonly source: StepFile;
  /**
   * An `input` exists before the run. The run writes its `own` files, and its `placed` ones, of which the row wants a
   * copy. A step that reads an export again has the kind of that export.
   */
  readonly kind: 'input' | 'own' | 'placed';
  /** In full, as the macro and the row name it. */
  readonly path: string;
  /**
   * Where SimLab is sent instead, from the run's folder. All exports go there. So does a copy of each doubtful input,
   * which is then safe whether its step reads it or writes it.
   */
  readonly inRun?: string;
  readonly isFolder: boolean;
  /** No step names this file as its export, but it seems to be written with one, as a.h3d is with a.fem. */
  readonly isGuessed?: boolean;
}

const SOLVER_RESULT = /\.(?:h3d|op2|xdb|pch|f06|res|out|odb|fil|rst|rth|frd)$/i;

/** A blank name has no location. The table's reader has refused `$expressions`. */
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
  const exports: FileLocation[] = [];
  const origins = named.map((location) => {
    if (location.kind !== 'input') exports.push(location);
    else return exportReadBy(location, exports) ?? (location.source.isDoubtful ? location : undefined);
    return location;
  });
  const moved = (['own', 'placed', 'input'] as const).flatMap((kind) =>
    origins.filter((origin): origin is FileLocation => origin?.kind === kind),
  );
  const subfolders = subfoldersFor([...new Set(moved)]);
  return named.map((location, index) => {
    const origin = origins[index];
    if (!origin) return location;
    const folder = folderOf(origin);
    const inRun = posix.join(subfolders.get(keyOf(folder)) ?? '.', `./${location.path.slice(folder.length)}`);
    const isGuessed = keyOf(origin.path) !== keyOf(location.path);
    return { ...location, kind: origin.kind, inRun: inRun.replace(/\/$/, ''), isGuessed };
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
function subfoldersFor(moved: readonly FileLocation[]): Map<string, string> {
  const taken = new Set(RESERVED_NAMES.map(keyOf));
  const subfolders = new Map<string, string>();
  for (const [folder, locations] of groupBy(moved, (location) => keyOf(folderOf(location)))) {
    // The files that go into an exported folder are unknown, so two such folders may clash.
    const names = locations.map(({ path, isFolder }) => (isFolder ? '' : keyOf(posix.basename(path))));
    // A folder that is copied in or out must hold nothing else.
    const isCopiedWhole = locations.some(({ isFolder, kind }) => isFolder && kind !== 'own');
    if (isCopiedWhole || names.some((name) => taken.has(name) || ATTEMPT_FOLDER.test(name)))
      subfolders.set(folder, `exports-${subfolders.size + 2}`);
    else for (const name of names) taken.add(name);
  }
  return subfolders;
}

export function folderOf({ path, isFolder }: { path: string; isFolder?: boolean }): string {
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
