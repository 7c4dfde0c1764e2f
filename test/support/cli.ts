import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { projectRoot } from '../../scripts/support/paths';

export const CLI = path.join(projectRoot, 'dist', 'cli.js');

/** Runs the built command line in a folder, under the heap that the limits are stated for. */
export function cli(cwd: string, ...args: string[]) {
  const options = { cwd, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=512', CLI, ...args],
    options,
  );
  return { status, stdout, stderr };
}
