import { readdirSync } from 'node:fs';
import path from 'node:path';
import { projectRoot } from './paths';

/** The examples serve as samples too, so that the tests hold to what users are given. */
const FOLDERS = ['test/samples', 'examples', 'examples/scripts'].map((folder) =>
  path.join(projectRoot, folder),
);

const PATHS = new Map(
  FOLDERS.flatMap((folder) => readdirSync(folder).map((name) => [name, path.join(folder, name)] as const)),
);

export const SAMPLE_NAMES = [...PATHS.keys()].sort();

/** `name` can lead into a subfolder of test/samples, as in `faults/format_spec.py`. */
export function samplePath(name: string): string {
  return PATHS.get(name) ?? path.join(projectRoot, 'test', 'samples', name);
}
