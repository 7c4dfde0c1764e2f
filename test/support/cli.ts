import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { chmodSync, cpSync } from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../../tooling/support/paths';
import { folderWith } from './folder';

export const CLI = path.join(projectRoot, 'dist', 'cli.js');
const NOBODY = 65534;

/** Runs the built command line in a folder, under the heap that the limits are stated for. */
export function cli(cwd: string, ...args: string[]) {
  return run(CLI, args, { cwd });
}

/** Nothing is read-only to root, so root runs a copy of the command line as an ordinary user. */
export function cliAsOrdinaryUser(cwd: string, ...args: string[]) {
  if (process.getuid?.() !== 0) return cli(cwd, ...args);
  const copy = folderWith();
  // The test of the installation builds again, through temporary files.
  cpSync(path.dirname(CLI), copy, { recursive: true, filter: (file) => !file.endsWith('.tmp') });
  chmodSync(copy, 0o755);
  return run(path.join(copy, 'cli.js'), args, { cwd, uid: NOBODY, gid: NOBODY });
}

export interface WindowsDisk {
  locks?: { call: string; file: string; code: string; after?: number; times?: number }[];
  /** The code of the error that fsync fails with. */
  fsync?: string;
  whileWriting?: { count: number; saves?: string; isKilled?: boolean };
  ignoresCase?: boolean;
  realpath?: 'fails' | 'gives a blocked path';
}

/** Runs the command line on a disk with some of the habits of Windows: see windows-disk.cjs. */
export function cliOnWindowsDisk(disk: WindowsDisk, cwd: string, ...args: string[]) {
  return run(CLI, args, {
    cwd,
    env: { ...preloading('windows-disk.cjs'), WINDOWS_DISK: JSON.stringify(disk) },
  });
}

/** Runs a study whose first run meets its time-out of 1,000 minutes as soon as the stand-in hangs. */
export function cliWithTimeOut(cwd: string, ...args: string[]) {
  return run(CLI, [...args, '--timeout', '1000'], { cwd, env: preloading('time-out-at-hang.cjs') });
}

function preloading(name: string) {
  return { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(path.join(__dirname, name))}` };
}

function run(script: string, args: string[], options: SpawnSyncOptions) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=512', script, ...args],
    { ...options, encoding: 'utf8', maxBuffer: 1 << 28 },
  );
  return { status, stdout, stderr };
}
