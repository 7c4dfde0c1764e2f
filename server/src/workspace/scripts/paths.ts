import nodePath, { type PlatformPath } from 'node:path';

/** The deepest folder that holds all these files. On different drives there is none, and the first's will do. */
export function commonFolder(files: readonly string[], path: PlatformPath = nodePath): string {
  const [first = '.', ...others] = files.map((file) => path.dirname(path.resolve(file)));
  return others.reduce((folder, other) => {
    const upwards = stepsBetween(folder, other, path).filter((step) => step === '..');
    return path.resolve(folder, ...upwards);
  }, first);
}

/** The folder names that lead from one folder to another. To another drive, the one step is the whole path. */
export function stepsBetween(from: string, to: string, path: PlatformPath = nodePath): string[] {
  const steps = path.relative(from, to).split(path.sep);
  return path.isAbsolute(steps.join(path.sep)) ? [steps.join('/')] : steps.filter(Boolean);
}

/** The file name without `.py`. */
export function scriptStem(file: string): string {
  return nodePath.basename(file).replace(/\.py$/i, '');
}
