import nodePath, { type PlatformPath } from 'node:path';

/** The deepest folder that holds all these files. Across drives or shares there is none, so the first file's is taken. */
export function commonFolder(files: readonly string[], path: PlatformPath = nodePath): string {
  const [first = '.', ...others] = files.map((file) => path.dirname(path.resolve(file)));
  return others.reduce((folder, other) => {
    const upwards = stepsBetween(folder, other, path).filter((step) => step === '..');
    return path.resolve(folder, ...upwards);
  }, first);
}

/**
 * The folder names that lead from one folder to another. `..` cannot leave a drive or a network share, so to
 * another of those the one step is the whole path.
 */
export function stepsBetween(from: string, to: string, path: PlatformPath = nodePath): string[] {
  const rootOf = (folder: string): string => path.parse(path.resolve(folder)).root.toLowerCase();
  if (rootOf(from) !== rootOf(to)) return [path.resolve(to).replaceAll(path.sep, '/')];
  return path.relative(from, to).split(path.sep).filter(Boolean);
}

/** The file name without `.py`, or without the `.py.tmpl` of a template. */
export function scriptStem(file: string): string {
  return nodePath.basename(file).replace(/\.py(?:\.\w+)?$/i, '');
}

/** The name by which Python imports a script. */
export function moduleOf(file: string): string {
  return scriptStem(file) === '__init__'
    ? nodePath.basename(nodePath.dirname(nodePath.resolve(file)))
    : scriptStem(file);
}
